package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.List;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Some frames as a sum of rays, with the symbols that fit them best.
 *
 * @param symbols [ray, frame]
 * @param explained the energy of the fitted signal
 * @param gradient half the slope of that energy by each parameter
 */
public record Fit(FisherInformation information, ComplexMatrix symbols, double explained, double[] gradient) {
    public static Fit of(SignalModel model, List<Ray> rays, Frames frames) {
        try (Scratch scratch = new Scratch()) {
            Jacobian jacobian = model.jacobian(rays, scratch);
            FisherInformation information = new FisherInformation(rays, jacobian);
            int count = rays.size();
            ParameterList parameters = information.parameters();
            ComplexMatrix correlations = jacobian.correlate(frames);
            ComplexMatrix symbols = information.overlap().symbols(correlations.rows(0, count));
            ComplexMatrix slopesByResidual = correlations
                    .rows(count, parameters.size())
                    .addScaled(-1, information.slopesByAtoms().times(symbols));
            double[] gradient = new double[parameters.size()];
            Arrays.setAll(gradient, i -> realProduct(slopesByResidual, i, symbols, parameters.owner(i)));
            double explained = 0;
            for (int k = 0; k < count; k++) {
                explained += realProduct(correlations, k, symbols, k);
            }
            return new Fit(information, symbols, explained, gradient);
        }
    }

    private static double realProduct(ComplexMatrix left, int i, ComplexMatrix right, int j) {
        double sum = 0;
        for (int t = 0; t < left.columns(); t++) {
            sum += left.re(i)[t] * right.re(j)[t] + left.im(i)[t] * right.im(j)[t];
        }
        return sum;
    }

    public List<Ray> rays() {
        return information.rays();
    }

    public Overlap overlap() {
        return information.overlap();
    }

    public int count() {
        return rays().size();
    }

    /** The energy that a ray brings to the frames. */
    public double energy(int ray) {
        return symbols.energy(ray) * overlap().gain(ray);
    }
}
