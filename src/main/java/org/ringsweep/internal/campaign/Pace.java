package org.ringsweep.internal.campaign;

import java.time.Duration;
import org.ringsweep.internal.station.Operator;

/** Tells the time left from the points since this start. Waits for the operator do not count. */
final class Pace {
    private long startedAt = System.nanoTime();
    private int done;

    /** The operator, with the clock stopped while it waits for them. */
    Operator without(Operator operator) {
        return instruction -> {
            long askedAt = System.nanoTime();
            operator.ask(instruction);
            skip(System.nanoTime() - askedAt);
        };
    }

    synchronized Duration afterAPoint(int pointsLeft) {
        return Duration.ofNanos(System.nanoTime() - startedAt).dividedBy(++done).multipliedBy(pointsLeft);
    }

    private synchronized void skip(long nanos) {
        startedAt += nanos;
    }
}
