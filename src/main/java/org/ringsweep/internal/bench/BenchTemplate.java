package org.ringsweep.internal.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;

/** The commented bench files that {@code ringsweep init} starts from. */
public enum BenchTemplate {
    PAPER,
    PATCHES,
    SUMMED,
    FREE_RUNNING,
    STEPPED,
    LISTED;

    /** What {@link #LISTED} names. */
    public static final String POSITIONS_FILE = "positions.csv";

    public static List<String> names() {
        return Arrays.stream(values()).map(Text::kebab).toList();
    }

    public static BenchTemplate named(String name) {
        int index = names().indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException(
                    "there is no template " + Spelling.quote(name) + "; " + Spelling.suggest(name, names()));
        }
        return values()[index];
    }

    public static String positionsText() {
        return resource(POSITIONS_FILE);
    }

    /** The bench, and a commented-out example of devices. */
    public String text() {
        return resource(Text.kebab(this) + ".toml") + resource("devices.toml");
    }

    private static String resource(String name) {
        try (InputStream in = BenchTemplate.class.getResourceAsStream("/org/ringsweep/benches/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
