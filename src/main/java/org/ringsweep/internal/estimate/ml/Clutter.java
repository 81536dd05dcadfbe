package org.ringsweep.internal.estimate.ml;

import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * What a fit leaves at one delay. Errors of the elements' gains and phases scatter part of a path over all directions,
 * but keep its delay and its symbols. There the residual stands far above the noise, and its peaks are not paths.
 */
final class Clutter {
    /** No error of the bench is taken to make a ghost stronger than this share of the paths at its delay. */
    static final double STRONGEST_GHOST = 0.06;

    /** [frame, element], scaled so that its Gram matrix is the covariance of what a matched filter sees. */
    private final ComplexMatrix seen;

    private final double freedom;
    private final double parents;

    /** Of a residual, at a delay. It lives as long as the scratch. */
    Clutter(SignalModel model, Frames residual, Fit fit, double delayNs, Scratch scratch) {
        double overlapping = 0;
        double energy = 0;
        for (int k = 0; k < fit.count(); k++) {
            double cells = model.delayCells(delayNs, fit.rays().get(k).delayNs());
            overlapping += Math.max(0, 1 - cells * cells);
            energy += fit.energy(k) / Math.max(1, cells * cells);
        }
        parents = energy;
        int independent = independentRows(model);
        freedom = Math.max(
                1,
                independent
                        - overlapping
                                * (1
                                        + model.aperture().angles()
                                                / 2.0
                                                / fit.symbols().columns()));
        ComplexMatrix atRows = model.atDelay(residual, delayNs, scratch);
        boolean orthonormal = !(model.weights() instanceof Weights.General);
        seen = orthonormal ? atRows : model.beamformer().backProject(atRows, 0, scratch);
        seen.scale(Math.sqrt(independent
                / freedom
                / (orthonormal ? model.rows() : model.beamformer().energy())));
    }

    static int independentRows(SignalModel model) {
        return Math.min(model.rows(), model.geometry().elements());
    }

    /** The energy of the known paths that reaches this delay. */
    double parents() {
        return parents;
    }

    /** The power that disturbs a path with these symbols: that of the noise, unless clearly more is there. */
    double power(ComplexMatrix symbols, double noise) {
        double power = powerAlong(symbols);
        // Noise passes this bound on a gamma variable once in 100 000 times at most.
        return power > noise * (1 + 4.3 / Math.sqrt(freedom) + 6 / freedom) ? power : noise;
    }

    private double powerAlong(ComplexMatrix symbols) {
        double energy = symbols.energy();
        return energy > 0 ? symbols.conjugate().times(seen).energy() / energy : 0;
    }

    /**
     * The energy below which a peak with these symbols may be a ghost. A peak of clutter is a weighted sum of
     * exponential variables, whose tail Laurent and Massart bound by {@code Σλ + √(2x·Σλ²) + x·max λ}.
     */
    double ghostLevel(ComplexMatrix symbols, double noise, Detector detector) {
        double sum = seen.energy();
        int frames = seen.rows();
        if (sum <= frames * noise * (1 + 3 / Math.sqrt(freedom * frames))) {
            return 0;
        }
        double x = detector.thresholdAtOneDelay(freedom);
        ComplexMatrix gram =
                frames <= seen.columns() ? seen.gram() : seen.transpose().gram();
        double squares = Math.max(sum * sum / frames, gram.energy() - sum * sum / freedom);
        double tail = frames == 1 ? x * sum : sum + Math.sqrt(2 * x * squares) + x * powerAlong(symbols);
        return Math.min(tail, STRONGEST_GHOST * parents);
    }
}
