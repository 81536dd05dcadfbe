package org.ringsweep.internal.campaign.store;

import java.util.Arrays;
import org.ringsweep.internal.device.ChainLevel;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.sweep.Sweep;

/**
 * The level of each radio channel over a whole sweep, to a tenth of a decibel.
 *
 * @param clippedShare of the samples of the worst channel in its worst step
 * @param retakenSteps steps that were spoilt, and taken again
 */
public record ChainHealth(double[] rmsDbfs, double[] peakDbfs, double clippedShare, int retakenSteps) {
    public static ChainHealth of(Sweep sweep) {
        int channels = sweep.bench().channels();
        double[] power = new double[channels];
        double[] peakDbfs = new double[channels];
        Arrays.fill(peakDbfs, Double.NEGATIVE_INFINITY);
        double clipped = 0;
        for (Iq step : sweep.captures()) {
            for (int channel = 0; channel < channels; channel++) {
                ChainLevel level = ChainLevel.of(step.channels()[channel]);
                power[channel] +=
                        Math.pow(10, level.rmsDbfs() / 10) / sweep.captures().size();
                peakDbfs[channel] = Math.max(peakDbfs[channel], level.peakDbfs());
                clipped = Math.max(clipped, level.clippedShare());
            }
        }
        return new ChainHealth(
                Arrays.stream(power)
                        .map(mean -> Math.rint(100 * Math.log10(mean)) / 10)
                        .toArray(),
                Arrays.stream(peakDbfs).map(peak -> Math.rint(10 * peak) / 10).toArray(),
                clipped,
                sweep.notes().size());
    }
}
