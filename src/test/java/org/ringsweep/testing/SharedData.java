package org.ringsweep.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data beside the checkout. A test that asks for it is skipped where it is absent. */
public final class SharedData {
    private SharedData() {}

    public static Path path(String relative) {
        Path path = Path.of("../shared/data").resolve(relative).toAbsolutePath().normalize();
        assumeTrue(Files.exists(path), "needs ../shared/data/" + relative);
        return path;
    }
}
