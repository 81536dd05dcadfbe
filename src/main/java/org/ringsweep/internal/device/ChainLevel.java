package org.ringsweep.internal.device;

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
        int clipped = 0;
        boolean same = true;
        for (int i = 0; i < samples.length; i += 2) {
            float re = samples[i];
            float im = samples[i + 1];
            float larger = Math.abs(re) > Math.abs(im) ? Math.abs(re) : Math.abs(im);
            energy += re * re + im * im;
            peak = larger > peak ? larger : peak;
            clipped += larger >= FULL_SCALE ? 1 : 0;
            same = same && re == samples[0] && im == samples[1];
        }
        int count = samples.length / 2;
        return new ChainLevel(
                decibels(energy / count),
                decibels(peak * peak),
                (double) clipped / count,
                same && count >= FEWEST_TO_BE_STUCK);
    }

    public boolean spoiltByClipping() {
        return clippedShare > MOST_CLIPPED_ENERGY * Math.pow(10, rmsDbfs / 10);
    }

    private static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, FLOOR));
    }
}
