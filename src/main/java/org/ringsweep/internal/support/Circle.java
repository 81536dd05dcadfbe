package org.ringsweep.internal.support;

/** Arithmetic on quantities that wrap: azimuth, phase and delay. */
public final class Circle {
    private Circle() {}

    /** The value in [0, period). */
    public static double wrap(double value, double period) {
        double wrapped = value - period * Math.floor(value / period);
        return wrapped >= 0 && wrapped < period ? wrapped : 0;
    }

    /** The shorter way from {@code from} to {@code to}, within half a period of zero. */
    public static double difference(double to, double from, double period) {
        return Math.IEEEremainder(to - from, period);
    }
}
