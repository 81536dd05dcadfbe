package org.ringsweep.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.testing.Outcome;

/** Runs NumPy, SciPy and h5py: software that we did not write makes the files that we read, and reads ours. */
public final class Python {
    private Python() {}

    /** Runs a script in a folder, with {@code np} imported, and gives what it printed. */
    public static String run(Path folder, String script, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Outcome.PYTHON, "-c", "import sys, json, numpy as np\n" + script));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return Outcome.of(new ProcessBuilder(command).directory(folder.toFile()))
                .succeeded()
                .out()
                .strip();
    }
}
