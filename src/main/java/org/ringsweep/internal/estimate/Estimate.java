package org.ringsweep.internal.estimate;

import java.util.List;
import org.ringsweep.PathEstimate;

/**
 * What an estimator found.
 *
 * @param paths strongest first
 * @param residualDb the power that the paths leave unexplained, noise included, over all power
 * @param rowResiduals the mean unexplained power in each row of the observation, which shows a spoilt chain or step
 * @param elapsedMs from the responses in memory to the paths
 */
public record Estimate(
        String method,
        List<PathEstimate> paths,
        double residualDb,
        double[] rowResiduals,
        List<String> warnings,
        double elapsedMs) {}
