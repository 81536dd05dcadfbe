package org.ringsweep.internal.tensor;

import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares independent tasks between the cores. */
public final class Cores {
    private static final boolean SEVERAL = Runtime.getRuntime().availableProcessors() > 1;

    /** Half a millisecond or so. Less is done before another core has woken. */
    private static final long WORTH_SHARING = 1_500_000;

    private Cores() {}

    /**
     * Runs the tasks 0 to {@code count - 1}, in any order. Within a pool the cores are taken to be busy already.
     *
     * @param work of all tasks, in complex multiplications or what takes as long
     */
    public static void each(int count, long work, IntConsumer task) {
        if (SEVERAL && count > 1 && work >= WORTH_SHARING && !ForkJoinTask.inForkJoinPool()) {
            IntStream.range(0, count).parallel().forEach(task);
            return;
        }
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }
}
