package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ringsweep.internal.channel.Ray;

/** Moves rays to the nearest maximum of the likelihood: Levenberg-Marquardt, with the symbols projected out. */
public final class Refinement {
    /** The most that one step may change the phases across the array or the band, in radians RMS. */
    private static final double LONGEST_STEP = 0.7;

    private static final double FIRST_DAMPING = 1e-6;
    private static final double DAMPING_AFTER_FAILURE = 1e-3;

    private Refinement() {}

    /**
     * The best fit near a start.
     *
     * @param negligible a gain in explained energy that is not worth another step
     */
    public static Fit refine(SignalModel model, Fit start, Frames frames, double negligible, int mostSteps) {
        Fit best = start;
        double damping = FIRST_DAMPING;
        for (int i = 0; i < mostSteps && best.explained() > 0; i++) {
            double[] step = step(model, best, damping);
            if (!(gain(best, step) > negligible)) {
                break;
            }
            Fit tried = Fit.of(model, moved(model, best, step), frames);
            if (tried.explained() > best.explained()) {
                best = tried;
                damping /= 8;
            } else {
                damping = Math.max(10 * damping, DAMPING_AFTER_FAILURE);
            }
        }
        return best;
    }

    /** The energy that a first step from a fit is expected to gain. */
    public static double promise(SignalModel model, Fit fit) {
        return gain(fit, step(model, fit, FIRST_DAMPING));
    }

    private static double gain(Fit fit, double[] step) {
        double gain = 0;
        for (int p = 0; p < step.length; p++) {
            gain += step[p] * fit.gradient()[p];
        }
        return gain;
    }

    private static double[] step(SignalModel model, Fit fit, double damping) {
        ParameterList parameters = fit.information().parameters();
        double[] added = new double[fit.gradient().length];
        for (int p = 0; p < added.length; p++) {
            double spread = model.spread(parameters.kind(p));
            double energy = fit.energy(parameters.owner(p)) + 1e-15 * fit.explained();
            // The second term keeps each parameter within its longest step, without holding the others back.
            added[p] = (damping + 1e-10) * energy * spread * spread + restraint(fit, p, energy);
        }
        DMatrixRMaj hessian = fit.information().hessian(fit.symbols().gram());
        return Symmetric.solve(hessian, added, new DMatrixRMaj(fit.gradient())).data;
    }

    /** Grows with the square of the gradient, so that it does not slow the last steps. */
    private static double restraint(Fit fit, int parameter, double energy) {
        double gradient = fit.gradient()[parameter];
        return gradient * gradient / (4 * energy * LONGEST_STEP * LONGEST_STEP);
    }

    private static List<Ray> moved(SignalModel model, Fit fit, double[] step) {
        return IntStream.range(0, fit.count())
                .mapToObj(k -> model.moved(
                        fit.rays().get(k), fit.information().parameters().step(k, step)))
                .toList();
    }
}
