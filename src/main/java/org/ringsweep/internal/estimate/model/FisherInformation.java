package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** How the atoms A of some rays and their derivatives D overlap. It depends on no data. */
public final class FisherInformation {
    private final List<Ray> rays;
    private final Overlap overlap;

    /** {@code Dᴴ·A}. */
    private final ComplexMatrix slopesByAtoms;

    /** {@code Dᴴ·D - Dᴴ·A·(Aᴴ·A)⁻¹·Aᴴ·D}: what is left of the derivatives once the symbols are free. */
    private final ComplexMatrix curvature;

    FisherInformation(List<Ray> rays, Jacobian jacobian) {
        this.rays = List.copyOf(rays);
        int count = rays.size();
        int parameters = Ray.PARAMETERS * count;
        ComplexMatrix products = jacobian.products();
        overlap = new Overlap(products.rows(0, count).columns(0, count));
        slopesByAtoms = products.rows(count, parameters).columns(0, count);
        curvature = products.rows(count, parameters)
                .columns(count, parameters)
                .addScaled(-1, slopesByAtoms.times(overlap.inverse()).timesAdjoint(slopesByAtoms));
    }

    public List<Ray> rays() {
        return rays;
    }

    public Overlap overlap() {
        return overlap;
    }

    ComplexMatrix slopesByAtoms() {
        return slopesByAtoms;
    }

    /**
     * The Gauss-Newton Hessian {@code Re(curvature ∘ Pᵀ)}. Times 2 / σ² it is the Fisher information of the
     * deterministic model (Stoica and Nehorai).
     *
     * @param symbolGram {@code P = S·Sᴴ}
     */
    public DMatrixRMaj hessian(ComplexMatrix symbolGram) {
        DMatrixRMaj hessian = new DMatrixRMaj(curvature.rows(), curvature.rows());
        for (int i = 0; i < curvature.rows(); i++) {
            double[] re = symbolGram.re(i / Ray.PARAMETERS);
            double[] im = symbolGram.im(i / Ray.PARAMETERS);
            for (int j = 0; j <= i; j++) {
                double entry =
                        curvature.re(i)[j] * re[j / Ray.PARAMETERS] + curvature.im(i)[j] * im[j / Ray.PARAMETERS];
                hessian.unsafe_set(i, j, entry);
                hessian.unsafe_set(j, i, entry);
            }
        }
        return hessian;
    }
}
