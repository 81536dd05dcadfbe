package org.ringsweep.internal.live;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.http.Broadcast;
import org.slf4j.LoggerFactory;

/** Makes the page's frames on a thread of its own, only while a page is open, and no faster than an eye can follow. */
final class Painter implements AutoCloseable {
    private static final long SHORTEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(60);
    /** A page that hears nothing for several of these knows that the server has gone. */
    private static final long HEARTBEAT_MS = 400;

    /** Half of what Ctrl-C allows for all cleaning up. */
    private static final Duration LAST_FRAME = Duration.ofSeconds(5);

    private final LiveState state;
    private final Broadcast frames;
    private final Semaphore changes = new Semaphore(0);
    private final Thread thread = new Thread(this::paintUntilClosed, "ringsweep-page");
    private volatile boolean closed;
    private @Nullable Picture picture;

    Painter(LiveState state, Broadcast frames) {
        this.state = state;
        this.frames = frames;
        thread.setDaemon(true);
        thread.start();
    }

    void wake() {
        changes.release();
    }

    private void paintUntilClosed() {
        try {
            for (boolean last = false; !last; ) {
                if (changes.tryAcquire(HEARTBEAT_MS, TimeUnit.MILLISECONDS)) {
                    changes.drainPermits();
                }
                last = closed;
                long next = System.nanoTime() + SHORTEST_GAP_NANOS;
                if (frames.hasClients()) {
                    paint();
                }
                LockSupport.parkNanos(next - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A picture that cannot be made must not end a measurement. Without frames, the page marks itself stale. */
    private void paint() {
        try {
            LiveState.Moment now = state.now();
            Shown shown = now.shown();
            if (shown != null && (picture == null || picture.number() != shown.number())) {
                picture = Picture.of(shown);
            }
            frames.publish("data: " + Json.line(Frame.of(now, picture)) + "\n\n");
        } catch (RuntimeException bug) {
            closed = true;
            LoggerFactory.getLogger(Painter.class).error("The page stopped at a bug in Ringsweep", bug);
        }
    }

    /** Sends a last frame, so that the page of a campaign shows its end, after Ctrl-C too. */
    @Override
    public void close() {
        closed = true;
        wake();
        Waits.join(thread, LAST_FRAME);
    }
}
