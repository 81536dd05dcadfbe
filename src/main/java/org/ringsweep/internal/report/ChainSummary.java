package org.ringsweep.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ringsweep.internal.campaign.store.ChainHealth;

/** The levels of each radio channel over all points. */
final class ChainSummary {
    private final List<DoubleSummaryStatistics> rmsDbfs = new ArrayList<>();
    private final List<DoubleSummaryStatistics> peakDbfs = new ArrayList<>();
    private int clippedPoints;
    private long retakenSteps;

    void add(ChainHealth health) {
        accumulate(rmsDbfs, health.rmsDbfs());
        accumulate(peakDbfs, health.peakDbfs());
        clippedPoints += health.clippedShare() > 0 ? 1 : 0;
        retakenSteps += health.retakenSteps();
    }

    List<DoubleSummaryStatistics> rmsDbfs() {
        return rmsDbfs;
    }

    double[] peakDbfs() {
        return peakDbfs.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray();
    }

    int clippedPoints() {
        return clippedPoints;
    }

    long retakenSteps() {
        return retakenSteps;
    }

    private static void accumulate(List<DoubleSummaryStatistics> channels, double[] levels) {
        for (int channel = 0; channel < levels.length; channel++) {
            if (channel == channels.size()) {
                channels.add(new DoubleSummaryStatistics());
            }
            channels.get(channel).accept(levels[channel]);
        }
    }
}
