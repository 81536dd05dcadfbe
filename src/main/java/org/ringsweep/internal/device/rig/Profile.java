package org.ringsweep.internal.device.rig;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.device.iio.AdarBoard;
import org.ringsweep.internal.device.iio.IioSetup;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.format.text.TomlTable;

/**
 * A kind of board, as a file of firmware-config/ describes it. The firmware's build reads the same file.
 *
 * @param name what a bench file calls it: the name of one that is built in, or a path
 * @param elements for each channel, which of the board's elements it feeds, or {@link ChannelMap#UNUSED}
 * @param iio for a board of ADAR1000 chips; null for one that speaks Ringsweep's protocol
 */
public record Profile(
        String name,
        int bits,
        List<Integer> elements,
        Duration settling,
        int tableStates,
        int baud,
        boolean calibrationOutput,
        @Nullable IioSetup iio) {
    static final List<String> BUILT_IN = List.of("pe44820-uno", "cn0566");
    static final int USUAL_BAUD = 115_200;
    static final int MOST_SHIFTERS = 1 << 20;

    private static final int FORMAT = 1;

    /** The profile that the key {@code profile} of a board names. */
    static Profile of(TomlTable board) {
        String name = board.string("profile").strip();
        if (name.toLowerCase(Locale.ROOT).endsWith(".toml")) {
            Path file = board.path("profile");
            return read(file.toAbsolutePath().toString(), TomlTable.read(file));
        }
        return builtIn(name.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> board.problem(
                        "profile",
                        Spelling.quote(name) + " is neither a .toml file nor built in; "
                                + Spelling.suggest(name, BUILT_IN)));
    }

    public static Optional<Profile> builtIn(String name) {
        if (!BUILT_IN.contains(name)) {
            return Optional.empty();
        }
        try (InputStream in = Profile.class.getResourceAsStream("/org/ringsweep/profiles/" + name + ".toml")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Optional.of(read(name, TomlTable.parse(text, "profile " + name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Profile read(String name, TomlTable table) {
        if (table.integer("format", 1, Integer.MAX_VALUE) != FORMAT) {
            throw table.problem("format", "is from a later Ringsweep; this one reads format " + FORMAT);
        }
        table.allow("format", "chip", "bits", "elements", "settling_us", "table_states", "baud", "firmware", "iio");
        TomlTable firmware = table.table("firmware")
                .allow("model", "mcu", "clock_hz", "data_pin", "clock_pin", "latch_pin", "calibration_pin");
        Profile profile = new Profile(
                name,
                table.integer("bits", 1, 16),
                table.integers("elements", ChannelMap.UNUSED, MOST_SHIFTERS),
                settling(table),
                table.integer("table_states", 1, 1 << 20),
                baud(table, USUAL_BAUD),
                firmware.has("calibration_pin"),
                table.string("chip").equalsIgnoreCase("ADAR1000") ? IioSetup.read(table.table("iio")) : null);
        profile.check(table);
        return profile;
    }

    private void check(TomlTable table) {
        List<Integer> used =
                elements.stream().filter(element -> element >= 0).sorted().toList();
        if (used.isEmpty() || !used.equals(ChannelMap.inOrder(0, used.size()).shifters())) {
            throw table.problem("elements", "must hold each number from 0 up once, and -1 for a spare channel");
        }
        if (iio != null && (bits != AdarBoard.BITS || elements.size() != iio.channels())) {
            throw table.problem("an ADAR1000 has 7 bits, and needs 4 elements for each of the names in [iio]");
        }
    }

    static Duration settling(TomlTable table) {
        return Duration.ofNanos(Math.round(1e3 * table.number("settling_us", 0, 1e6, 0)));
    }

    static int baud(TomlTable table, int fallback) {
        return table.integer("baud", 300, 12_000_000, fallback);
    }
}
