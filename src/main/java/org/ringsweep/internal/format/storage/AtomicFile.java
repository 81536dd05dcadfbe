package org.ringsweep.internal.format.storage;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.ringsweep.internal.format.FileProblem;

/**
 * Writes files whole or not at all: to a hidden neighbour, synced, then renamed. An interrupt does not stop a write,
 * so that results can still be saved after Ctrl-C.
 */
public final class AtomicFile {
    private static final String SUFFIX = ".partial";
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes the bytes of a file, and leaves the stream open. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Refuses a file that exists. */
    public static void create(Path file, String text) {
        create(file, utf8(text));
    }

    public static void create(Path file, Content content) {
        write(file, content, false);
    }

    public static void replace(Path file, String text) {
        replace(file, utf8(text));
    }

    public static void replace(Path file, Content content) {
        write(file, content, true);
    }

    /** Makes the names in a folder outlast a power cut, on the systems that can sync a folder. */
    public static void syncFolder(Path folder) {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network file systems cannot, and keep names safe by other means.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static Content utf8(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static void write(Path file, Content content, boolean replace) {
        Path partial = file.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + SUFFIX);
        try {
            Files.createFile(partial);
            try {
                fill(partial, content);
                if (replace) {
                    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                } else {
                    publish(partial, file);
                }
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw FileProblem.writing(file, e);
        }
        syncFolder(partial.resolveSibling("."));
    }

    private static void fill(Path file, Content content) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            OutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
            content.writeTo(buffered);
            buffered.flush();
            out.getFD().sync();
        }
    }

    /** A link fails atomically where the name is taken. File systems without links get a check and a rename. */
    private static void publish(Path partial, Path file) throws IOException {
        try {
            Files.createLink(file, partial);
        } catch (IOException | UnsupportedOperationException e) {
            Files.move(partial, file);
        }
    }
}
