package org.ringsweep.internal.campaign;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.ringsweep.internal.station.Operator;

/** Keeps a campaign's time: the interval between its points, and the time left. Waits for the operator do not count for that. */
final class Pace {
    private final LongSupplier clockNanos;
    private final Consumer<Duration> pause;
    private long startedAt;
    private long nextPointAt;
    private int done;

    Pace(LongSupplier clockNanos, Consumer<Duration> pause) {
        this.clockNanos = clockNanos;
        this.pause = pause;
        startedAt = clockNanos.getAsLong();
        nextPointAt = startedAt;
    }

    /** The operator, with the clock stopped while it waits for them. */
    Operator without(Operator operator) {
        return instruction -> {
            long askedAt = clockNanos.getAsLong();
            operator.ask(instruction);
            skip(clockNanos.getAsLong() - askedAt);
        };
    }

    /** Returns once the last point's interval is over, and begins this one's. */
    void awaitTurn(Duration interval) {
        pause.accept(Duration.ofNanos(Math.max(0, nextPointAt - clockNanos.getAsLong())));
        nextPointAt = clockNanos.getAsLong() + interval.toNanos();
    }

    synchronized Duration afterAPoint(int pointsLeft) {
        return Duration.ofNanos(clockNanos.getAsLong() - startedAt)
                .dividedBy(++done)
                .multipliedBy(pointsLeft);
    }

    private synchronized void skip(long nanos) {
        startedAt += nanos;
    }
}
