package org.ringsweep.internal.live;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Station;

/** Sweeps without end. Each sweep is estimated on a second thread while the next is taken. */
public final class LiveLoop {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(4);

    private final LivePage page;
    private final Analysis analysis;
    private final Consumer<String> log;
    private final AtomicBoolean failing = new AtomicBoolean();
    private Future<?> estimating = CompletableFuture.completedFuture(null);
    private Duration pause = FIRST_PAUSE;

    /** The log hears of failures, recoveries and recordings. */
    public LiveLoop(LivePage page, Analysis analysis, Consumer<String> log) {
        this.page = page;
        this.analysis = analysis;
        this.log = log;
    }

    /**
     * Ends only by throwing: when the thread is interrupted, or at what no further try can mend.
     *
     * @param opener is called at the start, and again after a device has failed
     * @param recordings the folder in which each recording gets one of its own
     * @param ready is run once the bench is open
     */
    public void run(Supplier<Station> opener, Path recordings, Runnable ready) throws InterruptedException {
        ExecutorService estimator = Executors.newSingleThreadExecutor(LiveLoop::daemon);
        try (Archive archive = new Archive(recordings, log);
                Capture capture = new Capture(opener, page)) {
            page.state().offer(archive);
            ready.run();
            while (!Thread.interrupted()) {
                sweep(capture, estimator);
            }
            throw new InterruptedException();
        } finally {
            estimator.shutdownNow();
        }
    }

    /** Outcomes are shown in order: each waits for the estimate before it. */
    private void sweep(Capture capture, ExecutorService estimator) throws InterruptedException {
        try {
            Measurement measurement = capture.sweep();
            long takenAtNanos = System.nanoTime();
            awaitEstimate();
            estimating = estimator.submit(() -> estimate(measurement, takenAtNanos));
            pause = FIRST_PAUSE;
        } catch (DeviceException failure) {
            awaitEstimate();
            report(failure);
            Thread.sleep(pause.toMillis());
            pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        }
    }

    /** Some faults, such as a source that is off, show only once the samples are demodulated. */
    private void estimate(Measurement measurement, long takenAtNanos) {
        try {
            Analysis.Analysed analysed = analysis.of(measurement, "live");
            if (failing.getAndSet(false)) {
                log.accept("The bench works again.");
            }
            page.show(measurement, analysed, takenAtNanos);
        } catch (DeviceException failure) {
            report(failure);
        }
    }

    private void report(DeviceException failure) {
        if (!failing.getAndSet(true)) {
            log.accept(failure.getMessage() + " Trying again until it works.");
        }
        page.fail(String.valueOf(failure.getMessage()));
    }

    private void awaitEstimate() throws InterruptedException {
        try {
            estimating.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "ringsweep-estimate");
        thread.setDaemon(true);
        return thread;
    }
}
