package org.ringsweep.internal.format.array;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.ringsweep.InputException;

/** Runs a library on a user's file. Libraries trust the sizes and offsets in it, and fail in any way on damage. */
final class Foreign {
    private Foreign() {}

    static <T> T reading(Path file, Callable<T> work) {
        try {
            return work.call();
        } catch (InputException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    file + ": it is damaged, or needs a larger Java heap (RINGSWEEP_JAVA_OPTS=-Xmx8g)", e);
        } catch (Exception | StackOverflowError e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            throw new InputException(file + ": it is cut short or damaged; copy or save it again", e);
        }
    }
}
