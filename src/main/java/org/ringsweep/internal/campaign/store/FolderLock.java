package org.ringsweep.internal.campaign.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.Folders;

/** Keeps other processes out of a folder. The system frees it however its holder ends, so it never goes stale. */
public final class FolderLock implements AutoCloseable {
    /** Closing any handle on a file drops the whole process's lock on it, so no second one is ever opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Makes the folder if it is absent. */
    public static FolderLock take(Path folder) {
        try {
            Path file = Folders.create(folder).toRealPath().resolve(".lock");
            if (HELD.add(file)) {
                Optional<FolderLock> lock = Optional.empty();
                try {
                    lock = tryLock(file);
                } finally {
                    if (lock.isEmpty()) {
                        HELD.remove(file);
                    }
                }
                if (lock.isPresent()) {
                    return lock.get();
                }
            }
        } catch (IOException e) {
            throw FileProblem.writing(folder, e);
        }
        throw FileProblem.of(folder, "is locked by another Ringsweep that is still running. Wait for it, or stop it");
    }

    private static Optional<FolderLock> tryLock(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock lock = null;
        try {
            lock = channel.tryLock();
            return lock == null ? Optional.empty() : Optional.of(new FolderLock(file, channel));
        } finally {
            if (lock == null) {
                channel.close();
            }
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileProblem.writing(file, e);
        } finally {
            HELD.remove(file);
        }
    }
}
