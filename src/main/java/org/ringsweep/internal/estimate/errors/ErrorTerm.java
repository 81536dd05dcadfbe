package org.ringsweep.internal.estimate.errors;

import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The estimate of one {@link ErrorShape}, with its prior {@code b ~ CN(0, variance)}.
 *
 * @param coefficients [1, coefficient]
 * @param stated the variance that a calibration states, below which the prior does not fall
 */
public record ErrorTerm(
        ErrorShape shape, ComplexMatrix coefficients, double variance, double stated, Posterior posterior) {
    /**
     * What the data have made of the prior.
     *
     * @param freedom the complex degrees of freedom that they determine
     * @param occam the logarithm of the factor by which they narrow the prior
     * @param evidence the log Bayes factor for the term against none, by the Savage-Dickey ratio
     * @param share of the signal's energy that the errors are expected to scatter
     */
    public record Posterior(double freedom, double occam, double evidence, double share) {
        static final Posterior UNTESTED = new Posterior(0, 0, Double.POSITIVE_INFINITY, 0);
    }

    /** At zero, before any step. */
    static ErrorTerm of(ErrorShape shape, int coefficients, double variance, double stated) {
        return new ErrorTerm(shape, new ComplexMatrix(1, coefficients), variance, stated, Posterior.UNTESTED);
    }

    public int count() {
        return coefficients.columns();
    }

    public ErrorFamily family() {
        return shape.family();
    }

    public ErrorTerm moved(double factor, ComplexMatrix step) {
        return new ErrorTerm(shape, coefficients.copy().addScaled(factor, step), variance, stated, posterior);
    }

    /**
     * MacKay's update: the variance becomes the energy of the coefficients over their effective degrees of freedom.
     *
     * @param variances the posterior one of each coefficient
     * @param gains the share of the signal's energy that a unit of each scatters
     */
    public ErrorTerm learnt(double[] variances, double[] gains) {
        double freedom = 0;
        double occam = 0;
        double wald = 0;
        double share = 0;
        for (int j = 0; j < count(); j++) {
            double narrowed = Math.min(1, variances[j] / variance);
            freedom += 1 - narrowed;
            occam -= Math.log(narrowed);
            wald += coefficients.energy(0, j) / variances[j];
            share += (coefficients.energy(0, j) + variances[j]) * gains[j];
        }
        double next = Math.max(
                        stated, Math.min(coefficients.energy() / Math.max(freedom, 1e-9), shape.mostVariance(gains[0])))
                + Double.MIN_NORMAL;
        return new ErrorTerm(shape, coefficients, next, stated, new Posterior(freedom, occam, wald - occam, share));
    }

    /** Whether the data show more of it than a calibration has stated. */
    public boolean isFound() {
        return variance > Thresholds.FAULTY * stated && !isBelow(Thresholds.ONE_MORE_GAIN / 2);
    }

    /** As opposed to the frequency response. */
    public boolean isOfArray() {
        return family() != ErrorFamily.FREQUENCY_RESPONSE;
    }

    /** Whether it has less than some log evidence, and no calibration states it. */
    public boolean isBelow(double least) {
        return stated == 0 && !(posterior.evidence > least);
    }
}
