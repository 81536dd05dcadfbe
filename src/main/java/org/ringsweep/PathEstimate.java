package org.ringsweep;

import org.jspecify.annotations.Nullable;

/**
 * One path. What the bench cannot tell is null, and so is a deviation that the method does not give.
 *
 * @param azimuthDeg counter-clockwise from +x, toward the source, in [0, 360)
 * @param zenithDeg from +z, in [0, 180]
 * @param delayNs in [0, 1 / subcarrier spacing)
 * @param powerDb relative to the strongest path
 * @param levelDb at one antenna, in the units of the input
 */
public record PathEstimate(
        @Nullable Double azimuthDeg,
        @Nullable Double zenithDeg,
        @Nullable Double delayNs,
        double powerDb,
        double levelDb,
        @Nullable Double azimuthStdDeg,
        @Nullable Double zenithStdDeg,
        @Nullable Double delayStdNs) {}
