package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.tensor.Cholesky;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Linear;

/** How the atoms A of some rays overlap. It depends on no data. */
public final class Overlap {
    /** Relative to the diagonal. It keeps dependent atoms solvable, and is lost in rounding otherwise. */
    private static final double ROUNDING = 1e-13;

    private final ComplexMatrix gram;
    private final Cholesky factor;

    /** The diagonal of the inverse, computed on first use. */
    private double @Nullable [] variances;

    /** The ridge is added to the diagonal before inverting: it is a Gaussian prior on each amplitude. */
    Overlap(ComplexMatrix gram, double[] ridge) {
        this.gram = gram;
        ComplexMatrix ridged = gram.copy();
        double rounding = gram.trace() > 0 ? ROUNDING * gram.trace() / gram.rows() : 1;
        IntStream.range(0, ridge.length).forEach(k -> ridged.add(k, k, ridge[k] + rounding, 0));
        factor = new Cholesky(ridged);
    }

    /** {@code Aᴴ·A}. */
    public ComplexMatrix gram() {
        return gram;
    }

    /** The block of that for some of the rays. */
    public ComplexMatrix gram(int[] rays) {
        return gram.select(rays).adjoint().select(rays);
    }

    /** The least-squares symbols [ray, frame], from the correlations {@code Aᴴ·frames}. */
    public ComplexMatrix symbols(ComplexMatrix correlations) {
        return factor.backward(factor.forward(correlations.copy()));
    }

    /** The energy of the signal that some symbols [ray, frame] give. */
    public double energy(ComplexMatrix symbols) {
        return Arrays.stream(symbols.columnProducts(gram.times(symbols)).re(0)).sum();
    }

    /** The energy of a ray's atom. */
    public double gain(int ray) {
        return gram.re(ray)[ray];
    }

    /** The energy of the part of a ray's atom that no other atom can stand in for, plus its ridge. */
    public double ownGain(int ray) {
        if (variances == null) {
            ComplexMatrix whitener = factor.whitener();
            variances = whitener.columnProducts(whitener).re(0);
        }
        return 1 / variances[ray];
    }

    /** The squared correlation of two atoms: 1 if they are the same, 0 if they are orthogonal. */
    public double likeness(int one, int other) {
        return gram.energy(one, other) / (gain(one) * gain(other));
    }

    /** From the correlations {@code Aᴴ·frames}, those with an orthonormal basis of the atoms. */
    public ComplexMatrix orthonormal(ComplexMatrix correlations) {
        return Linear.whitened(gram, correlations);
    }
}
