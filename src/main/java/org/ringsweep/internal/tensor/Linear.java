package org.ringsweep.internal.tensor;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Small dense complex systems, solved by EJML. */
public final class Linear {
    /** Relative to the diagonal. It keeps dependent columns solvable and is lost in rounding otherwise. */
    private static final double RIDGE = 1e-13;

    private Linear() {}

    /** The X of {@code square · X = right}. It is not finite if the matrix is singular. */
    public static ComplexMatrix solve(ComplexMatrix square, ComplexMatrix right) {
        ZMatrixRMaj solution = new ZMatrixRMaj(square.columns(), right.columns());
        if (square.rows() > 0) {
            LinearSolverDense<ZMatrixRMaj> solver = LinearSolverFactory_ZDRM.lu(square.rows());
            if (solver.setA(toEjml(square))) {
                solver.solve(toEjml(right), solution);
            } else {
                Arrays.fill(solution.data, Double.NaN);
            }
        }
        return fromEjml(solution);
    }

    public static ComplexMatrix inverse(ComplexMatrix square) {
        return solve(square, ComplexMatrix.identity(square.rows()));
    }

    /** The inverse of a Gram matrix. It stays finite when the vectors are dependent or zero. */
    public static ComplexMatrix inverseOfGram(ComplexMatrix gram) {
        return inverse(ridged(gram, RIDGE));
    }

    private static ComplexMatrix ridged(ComplexMatrix gram, double share) {
        ComplexMatrix ridged = gram.copy();
        double ridge = share * gram.trace() / gram.rows();
        for (int i = 0; i < gram.rows(); i++) {
            ridged.add(i, i, ridge > 0 ? ridge : 1, 0);
        }
        return ridged;
    }

    /** {@code L⁻¹ · right}, where {@code L·Lᴴ} is a Gram matrix. */
    public static ComplexMatrix whitened(ComplexMatrix gram, ComplexMatrix right) {
        for (double share = RIDGE; ; share *= 1000) {
            CholeskyDecomposition_F64<ZMatrixRMaj> cholesky = DecompositionFactory_ZDRM.chol(gram.rows(), true);
            if (cholesky.decompose(toEjml(ridged(gram, share))) || share > 1) {
                return inverse(fromEjml(cholesky.getT(null))).times(right);
            }
        }
    }

    /** The X that minimises {@code ‖design · X - right‖}, by the normal equations. */
    public static ComplexMatrix leastSquares(ComplexMatrix design, ComplexMatrix right) {
        ComplexMatrix adjoint = design.adjoint();
        return inverseOfGram(adjoint.gram()).times(adjoint.times(right));
    }

    static ZMatrixRMaj toEjml(ComplexMatrix matrix) {
        ZMatrixRMaj copy = new ZMatrixRMaj(matrix.rows(), matrix.columns());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                copy.set(i, j, matrix.re(i)[j], matrix.im(i)[j]);
            }
        }
        return copy;
    }

    static ComplexMatrix fromEjml(ZMatrixRMaj matrix) {
        ComplexMatrix copy = new ComplexMatrix(matrix.numRows, matrix.numCols);
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < matrix.numCols; j++) {
                copy.set(i, j, matrix.getReal(i, j), matrix.getImag(i, j));
            }
        }
        return copy;
    }
}
