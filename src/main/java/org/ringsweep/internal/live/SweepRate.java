package org.ringsweep.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

/** The rhythm of results: how many come in a second, and when the next is overdue. Times are in nanoseconds. */
final class SweepRate {
    private static final long SHORTEST_PATIENCE = TimeUnit.SECONDS.toNanos(2);
    private static final long RATE_WINDOW = TimeUnit.SECONDS.toNanos(3);
    private static final int INTERVALS_OF_PATIENCE = 3;

    /** The start, or a result, and every result since. */
    private final Deque<Long> times = new ArrayDeque<>();

    private long patience = SHORTEST_PATIENCE;

    SweepRate(long now) {
        times.add(now);
    }

    void count(long now) {
        patience = Math.max(SHORTEST_PATIENCE, INTERVALS_OF_PATIENCE * (now - times.getLast()));
        times.addLast(now);
        while (times.size() > 2 && now - times.getFirst() > RATE_WINDOW) {
            times.removeFirst();
        }
    }

    boolean isOverdue(long now) {
        return now - times.getLast() > patience;
    }

    double perSecond(long now) {
        long span = times.getLast() - times.getFirst();
        return span == 0 || isOverdue(now) ? 0 : (times.size() - 1) * 1e9 / span;
    }
}
