package org.ringsweep.internal.support;

import java.util.stream.DoubleStream;

/** The middle value, which a few faulty ones do not move. */
public final class Median {
    private Median() {}

    public static double of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
