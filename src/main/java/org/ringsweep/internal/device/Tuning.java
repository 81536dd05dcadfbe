package org.ringsweep.internal.device;

import java.util.OptionalDouble;

/** The settings of a radio, the same on every channel. Without a gain, the bench file's or the driver's stands. */
public record Tuning(double centerHz, double sampleRateHz, OptionalDouble gainDb) {}
