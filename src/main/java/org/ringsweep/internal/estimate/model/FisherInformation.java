package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** How the atoms A of some rays and their derivatives D overlap. It depends on no data. */
public final class FisherInformation {
    private final List<Ray> rays;
    private final ParameterList parameters;
    private final Overlap overlap;

    /** {@code Dᴴ·A}. */
    private final ComplexMatrix slopesByAtoms;

    /** {@code Dᴴ·D - Dᴴ·A·(Aᴴ·A)⁻¹·Aᴴ·D}: what is left of the derivatives once the symbols are free. */
    private final ComplexMatrix projected;

    FisherInformation(List<Ray> rays, Jacobian jacobian) {
        this.rays = List.copyOf(rays);
        int count = rays.size();
        parameters = jacobian.parameters();
        ComplexMatrix products = jacobian.products();
        overlap = new Overlap(products.rows(0, count).columns(0, count), new double[count]);
        slopesByAtoms = products.rows(count, parameters.size()).columns(0, count);
        projected = products.rows(count, parameters.size())
                .columns(count, parameters.size())
                .addScaled(-1, slopesByAtoms.times(overlap.symbols(slopesByAtoms.adjoint())));
    }

    public List<Ray> rays() {
        return rays;
    }

    public ParameterList parameters() {
        return parameters;
    }

    public Overlap overlap() {
        return overlap;
    }

    ComplexMatrix slopesByAtoms() {
        return slopesByAtoms;
    }

    /**
     * The Gauss-Newton Hessian {@code Re(projected ∘ Pᵀ)}. Times 2 / σ² it is the Fisher information of the
     * deterministic model (Stoica and Nehorai).
     *
     * @param symbolGram {@code P = S·Sᴴ}
     */
    public double[][] hessian(ComplexMatrix symbolGram) {
        double[][] hessian = new double[projected.rows()][projected.rows()];
        for (int i = 0; i < projected.rows(); i++) {
            double[] re = symbolGram.re(parameters.owner(i));
            double[] im = symbolGram.im(parameters.owner(i));
            for (int j = 0; j <= i; j++) {
                double entry =
                        projected.re(i)[j] * re[parameters.owner(j)] + projected.im(i)[j] * im[parameters.owner(j)];
                hessian[i][j] = entry;
                hessian[j][i] = entry;
            }
        }
        return hessian;
    }
}
