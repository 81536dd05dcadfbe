package org.ringsweep.internal.tensor;

import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares independent tasks between the cores. */
public final class Cores {
    private static final boolean SEVERAL = Runtime.getRuntime().availableProcessors() > 1;

    private Cores() {}

    /** Runs the tasks 0 to {@code count - 1}, in any order. Within a pool the cores are taken to be busy already. */
    public static void each(int count, IntConsumer task) {
        if (SEVERAL && count > 1 && !ForkJoinTask.inForkJoinPool()) {
            IntStream.range(0, count).parallel().forEach(task);
            return;
        }
        for (int i = 0; i < count; i++) {
            task.accept(i);
        }
    }
}
