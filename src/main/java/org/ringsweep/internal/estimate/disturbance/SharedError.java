package org.ringsweep.internal.estimate.disturbance;

import org.ringsweep.internal.estimate.model.Thresholds;

/**
 * What a fit leaves of a path in an error that the rows of each ring share, or those of each step.
 *
 * @param parts how many independent errors that makes
 * @param left its energy, noise included
 * @param excess the part of that which is surely more than the rows' own errors would give
 */
public record SharedError(double parts, double left, double excess) {
    /** By the analysis of variance. */
    static SharedError of(Votes rows, Votes pooled, double noise) {
        Votes.Scatter all = rows.scatter(1);
        Votes.Scatter between = pooled.scatter(1);
        double others = all.freedom() - between.freedom();
        double within = Math.max(noise, (all.power() * all.freedom() - between.power() * between.freedom()) / others);
        boolean sure = others > 1
                && between.freedom() > 0.5
                && between.power()
                        > within * Thresholds.quantile(1 / (1 / between.freedom() + 1 / others), Thresholds.SURE);
        return new SharedError(
                between.parts(),
                Math.max(noise, between.power()) * Math.max(1, between.freedom()),
                sure ? (between.power() - within) * between.parts() : 0);
    }
}
