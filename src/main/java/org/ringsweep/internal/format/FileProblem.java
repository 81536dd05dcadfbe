package org.ringsweep.internal.format;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.ringsweep.InputException;

/** Turns the failures of a file system into messages for users. */
public final class FileProblem {
    private FileProblem() {}

    public static InputException of(Path file, String problem) {
        return new InputException(file + ": " + problem);
    }

    public static RuntimeException reading(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(file + ": no such file", cause);
        }
        if (Files.isDirectory(file) && !(cause instanceof AccessDeniedException)) {
            return new InputException(file + ": this is a folder, and a file is needed", cause);
        }
        return failure(file + ": cannot be read: ", cause);
    }

    public static RuntimeException writing(Path file, IOException cause) {
        return failure(file + ": cannot be written: ", cause);
    }

    private static RuntimeException failure(String lead, IOException cause) {
        if (cause instanceof ClosedByInterruptException) {
            return new CancellationException("interrupted");
        }
        return new InputException(lead + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof NoSuchFileException) {
            return "its folder does not exist";
        } else if (cause instanceof FileAlreadyExistsException) {
            return "it exists already, and is never overwritten; choose another name";
        } else if (cause instanceof NotDirectoryException) {
            return "not a folder";
        } else if (cause instanceof EOFException) {
            return "it is cut short; copy or save it again";
        } else if (cause instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return Objects.requireNonNullElse(cause.getMessage(), "input/output error");
    }
}
