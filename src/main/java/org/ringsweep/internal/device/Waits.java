package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waiting that ends at once on an interrupt, with a {@link CancellationException} and the thread's flag left set. */
public final class Waits {
    private Waits() {}

    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw cancelled();
        }
    }

    /** What to throw on catching an {@link InterruptedException}. */
    public static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("interrupted");
    }

    public static void pause(Duration time) {
        try {
            TimeUnit.NANOSECONDS.sleep(time.toNanos());
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    /** The result of work on another thread. An unchecked exception there is thrown here. */
    public static <T> T result(Future<T> work, Duration patience) throws TimeoutException {
        try {
            return work.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            throw cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }

    /** The same, however long it takes. */
    public static <T> T result(Future<T> work) {
        try {
            return result(work, Duration.ofNanos(Long.MAX_VALUE));
        } catch (TimeoutException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Runs cleanup that has to wait for something, even on a thread that has been interrupted. */
    public static void despiteInterrupt(Runnable cleanup) {
        boolean interrupted = Thread.interrupted();
        try {
            cleanup.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Waits for a thread to end, even on a thread that has been interrupted. Says whether it did. */
    public static boolean join(Thread thread, Duration patience) {
        despiteInterrupt(() -> {
            try {
                thread.join(patience.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        return !thread.isAlive();
    }

    /** Interrupts the threads of a pool and waits for them, even on a thread that has been interrupted. */
    public static void stop(ExecutorService pool, Duration patience) {
        pool.shutdownNow();
        despiteInterrupt(() -> {
            try {
                pool.awaitTermination(patience.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Threads that never keep the program alive, as one stuck in a driver otherwise would. */
    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, "ringsweep-" + name);
        thread.setDaemon(true);
        return thread;
    }
}
