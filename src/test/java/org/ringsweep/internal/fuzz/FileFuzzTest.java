package org.ringsweep.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.support.Text;

/** A spoilt file is read or refused with a message: no other exception, and no hang. {@code testbench/fuzz} runs more cases. */
class FileFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 40);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final Duration HANG = Duration.ofSeconds(60);

    @TempDir
    static Path folder;

    static List<Targets.Target> targets() {
        return Targets.in(folder);
    }

    @ParameterizedTest
    @MethodSource("targets")
    void aSpoiltFileIsReadOrRefused(Targets.Target target) throws IOException {
        target.reader().accept(target.file());
        byte[] valid = Files.readAllBytes(target.file());
        Mutator mutator = new Mutator(SEED + target.name().hashCode());
        int refused = 0;
        // Spoilt files draw warnings by the thousand.
        PrintStream err = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        try {
            for (int i = 0; i < CASES; i++) {
                Files.write(target.file(), mutator.spoil(valid));
                refused += isRefused(target) ? 1 : 0;
            }
        } finally {
            System.setErr(err);
            Files.write(target.file(), valid);
        }
        if (System.getProperty("fuzz.cases") != null) {
            System.out.println(Text.format("%-48s %d cases, %d refused", target, CASES, refused));
        }
    }

    private static boolean isRefused(Targets.Target target) throws IOException {
        try {
            assertTimeoutPreemptively(HANG, () -> target.reader().accept(target.file()));
            return false;
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .as("a message names a file, and is short")
                    .contains(folder.toString())
                    .hasSizeLessThan(1500);
            return true;
        } catch (RuntimeException | Error failure) {
            Path kept = Files.createDirectories(Path.of("target/fuzz"))
                    .resolve(target.file().getFileName());
            Files.copy(target.file(), kept, StandardCopyOption.REPLACE_EXISTING);
            throw new AssertionError(target + " fails on " + kept + ": " + failure, failure);
        }
    }
}
