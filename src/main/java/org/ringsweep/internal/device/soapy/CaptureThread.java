package org.ringsweep.internal.device.soapy;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.Waits;
import org.slf4j.LoggerFactory;

/** The one thread that calls the drivers. A driver that hangs then costs its caller a deadline and no more. */
final class CaptureThread {
    private static final int SILENT_SPANS = 2;

    private final String radio;
    private final ExecutorService executor = Executors.newSingleThreadExecutor(work -> Waits.daemon("capture", work));
    private final AtomicLong signsOfLife = new AtomicLong();
    private volatile boolean hung;
    private boolean idling;

    CaptureThread(String radio) {
        this.radio = radio;
    }

    /** Does {@code meanwhile}, and then waits for as long as the work shows life in each span of {@code patience} or the next. */
    <T> T call(Supplier<T> work, Duration patience, Runnable meanwhile) {
        if (hung) {
            throw hang(patience);
        }
        Future<T> result = executor.submit(work::get);
        try {
            meanwhile.run();
            // One silent span may only mean that the whole process stood still.
            for (int silent = 0; silent < SILENT_SPANS; ) {
                long seen = signsOfLife.get();
                try {
                    return Waits.result(result, patience);
                } catch (TimeoutException e) {
                    silent = signsOfLife.get() == seen ? silent + 1 : 0;
                }
            }
            hung = true;
            throw hang(patience);
        } finally {
            result.cancel(true);
        }
    }

    void run(Runnable work, Duration patience) {
        call(
                () -> {
                    work.run();
                    return true;
                },
                patience,
                () -> {});
    }

    private DeviceException hang(Duration patience) {
        return new DeviceException(
                radio,
                "its driver has not returned for " + Deadline.after(patience.multipliedBy(SILENT_SPANS))
                        + ". Switch the radio off and on.");
    }

    void showLife() {
        signsOfLife.incrementAndGet();
    }

    /** Repeats a short task between calls for as long as it returns true. To be called on this thread. */
    void idle(BooleanSupplier task) {
        if (!idling) {
            repeat(task);
        }
    }

    private synchronized void repeat(BooleanSupplier task) {
        idling = !executor.isShutdown();
        if (idling) {
            executor.execute(() -> {
                idling = false;
                if (task.getAsBoolean()) {
                    repeat(task);
                }
            });
        }
    }

    /** The cleanup runs after whatever is under way. If that never ends, neither does the wait for it. */
    void close(Runnable cleanup, Duration patience) {
        Future<?> done;
        synchronized (this) {
            if (executor.isShutdown()) {
                return;
            }
            done = executor.submit(cleanup);
            executor.shutdown();
        }
        Waits.despiteInterrupt(() -> {
            try {
                Waits.result(done, hung ? Duration.ZERO : patience);
            } catch (TimeoutException e) {
                LoggerFactory.getLogger(CaptureThread.class).warn("{} is left open, because its driver is busy", radio);
            }
        });
    }
}
