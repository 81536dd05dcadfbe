package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Linear;

/** How the atoms A of some rays and their derivatives D overlap. It depends on no data. */
public final class Coupling {
    private final List<Ray> rays;
    private final ComplexMatrix gram;
    private final ComplexMatrix inverseGram;

    /** {@code Dᴴ·A}. */
    private final ComplexMatrix slopesByAtoms;

    /** {@code Dᴴ·D - Dᴴ·A·(Aᴴ·A)⁻¹·Aᴴ·D}: what is left of the derivatives once the symbols are free. */
    private final ComplexMatrix curvature;

    public Coupling(Atoms atoms) {
        rays = atoms.rays();
        int count = rays.size();
        int parameters = Ray.PARAMETERS * count;
        ComplexMatrix products = atoms.products();
        gram = products.rows(0, count).columns(0, count);
        inverseGram = Linear.inverseOfGram(gram);
        slopesByAtoms = products.rows(count, parameters).columns(0, count);
        curvature = products.rows(count, parameters)
                .columns(count, parameters)
                .addScaled(-1, slopesByAtoms.times(inverseGram).timesAdjoint(slopesByAtoms));
    }

    public List<Ray> rays() {
        return rays;
    }

    /** {@code Aᴴ·A}. */
    public ComplexMatrix gram() {
        return gram;
    }

    /** The least-squares symbols [ray, frame], from the correlations {@code Aᴴ·frames}. */
    public ComplexMatrix symbols(ComplexMatrix correlations) {
        return inverseGram.times(correlations);
    }

    /** The energy of a ray's atom. */
    public double gain(int ray) {
        return gram.re(ray)[ray];
    }

    /** The energy of the part of a ray's atom that no other atom can stand in for. */
    public double ownGain(int ray) {
        return 1 / inverseGram.re(ray)[ray];
    }

    /** The squared correlation of two atoms: 1 if they are the same, 0 if they are orthogonal. */
    public double likeness(int one, int other) {
        return gram.energy(one, other) / (gain(one) * gain(other));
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
