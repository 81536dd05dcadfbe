package org.ringsweep.internal.mock.physics;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The phase of the source's carrier against the radio's: an offset, and the noise of a locked loop. */
final class Oscillator {
    private static final double LOOP_MEMORY_FRAMES = 50;

    private final SplittableRandom random;
    private final double noiseRadians;
    private double wander;

    Oscillator(double noiseRadians, long seed) {
        this.random = Dice.PHASE_NOISE.roll(seed);
        this.noiseRadians = noiseRadians;
    }

    /** The next phasors as I, Q, I, Q…, or null if they are all 1. The noise is an Ornstein-Uhlenbeck process. */
    double @Nullable [] next(long time, int count, double cyclesPerSample, int frameSamples) {
        if (noiseRadians == 0 && cyclesPerSample == 0) {
            return null;
        }
        double keep = Math.exp(-1 / (LOOP_MEMORY_FRAMES * frameSamples));
        double kick = noiseRadians * Math.sqrt(1 - keep * keep);
        double[] phasors = new double[2 * count];
        for (int n = 0; n < count; n++) {
            wander = keep * wander + kick * random.nextGaussian();
            double radians = wander + 2 * Math.PI * ((time + n) * cyclesPerSample % 1);
            phasors[2 * n] = Math.cos(radians);
            phasors[2 * n + 1] = Math.sin(radians);
        }
        return phasors;
    }
}
