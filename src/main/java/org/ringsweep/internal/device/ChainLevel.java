package org.ringsweep.internal.device;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The level of one chain in one capture.
 *
 * @param rmsDbfs against a tone at full scale, and no lower than -200
 * @param clippedShare of the samples, those with I or Q at full scale
 * @param stuck whether every sample is the same
 */
public record ChainLevel(double rmsDbfs, double peakDbfs, double clippedShare, boolean stuck) {
    /** Just under the top code of an 8-bit converter. */
    private static final float FULL_SCALE = 0.99f;

    /** The share of the energy that clipped samples may hold: 1 % of noise-like samples, but no burst in a weak signal. */
    private static final double MOST_CLIPPED_ENERGY = 0.04;

    private static final double FLOOR = 1e-20;

    /** Fewer samples of a weak signal may be equal by chance. */
    private static final int FEWEST_TO_BE_STUCK = 16;

    /** The level is NaN or infinite if a sample is. */
    public static ChainLevel of(float[] samples) {
        double energy = 0;
        float peak = 0;
        for (int i = 0; i < samples.length; i += 2) {
            float re = samples[i];
            float im = samples[i + 1];
            energy += re * re + im * im;
            // Rarely true, so well predicted.
            if (Math.abs(re) > peak || Math.abs(im) > peak) {
                peak = Math.max(Math.abs(re), Math.abs(im));
            }
        }
        int count = samples.length / 2;
        return new ChainLevel(
                decibels(energy / count),
                decibels(peak * peak),
                peak >= FULL_SCALE ? (double) clipped(samples) / count : 0,
                count >= FEWEST_TO_BE_STUCK
                        && (peak == 0 || Arrays.equals(samples, 0, samples.length - 2, samples, 2, samples.length)));
    }

    private static long clipped(float[] samples) {
        return IntStream.range(0, samples.length / 2)
                .filter(n -> Math.abs(samples[2 * n]) >= FULL_SCALE || Math.abs(samples[2 * n + 1]) >= FULL_SCALE)
                .count();
    }

    public boolean spoiltByClipping() {
        return clippedShare > MOST_CLIPPED_ENERGY * Math.pow(10, rmsDbfs / 10);
    }

    private static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, FLOOR));
    }
}
