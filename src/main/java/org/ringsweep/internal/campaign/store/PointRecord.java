package org.ringsweep.internal.campaign.store;

import java.util.List;
import org.ringsweep.Result;
import org.ringsweep.internal.campaign.verdict.Comparison;

/**
 * All that is kept of a point, apart from its IQ: a line of the journal.
 *
 * @param comparisons one for each path of the expected scene
 * @param delayProfileDb from zero to the unambiguous delay; empty with one subcarrier
 */
public record PointRecord(
        Circumstances circumstances,
        Result result,
        List<Comparison> comparisons,
        ChainHealth chains,
        double[] delayProfileDb) {
    public int number() {
        return circumstances.point();
    }
}
