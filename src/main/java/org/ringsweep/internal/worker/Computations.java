package org.ringsweep.internal.worker;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.ringsweep.internal.device.Waits;

/**
 * Runs work that touches no device on a thread of its own. Ctrl-C then closes the benches without waiting for it, however seldom it looks
 * for an interrupt.
 */
public final class Computations {
    /** For work that does notice the interrupt to finish its files. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** Always the same, since the estimator keeps its scratch arrays by thread. */
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> Waits.daemon("estimate", work));

    /** After an interrupt it takes no more work. */
    public <T> T run(Supplier<T> work) {
        try {
            return Waits.result(thread.submit(work::get));
        } catch (CancellationException interrupted) {
            Waits.stop(thread, GRACE);
            throw interrupted;
        }
    }
}
