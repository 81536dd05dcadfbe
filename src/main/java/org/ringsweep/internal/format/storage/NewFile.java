package org.ringsweep.internal.format.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.ringsweep.internal.format.FileProblem;

/** Makes sure of an output file before the work that fills it. */
public final class NewFile {
    private NewFile() {}

    /** Refuses a file that exists or cannot be written, and makes its folder. */
    public static void check(Path file) {
        if (Files.exists(file)) {
            throw FileProblem.of(file, "exists, and nothing is ever overwritten. Name a new file");
        }
        Path folder =
                Folders.create(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        if (!Files.isWritable(folder)) {
            throw FileProblem.of(file, "its folder cannot be written to. Name a file elsewhere");
        }
    }
}
