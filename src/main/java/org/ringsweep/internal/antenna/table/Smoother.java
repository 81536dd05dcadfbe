package org.ringsweep.internal.antenna.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.EigenOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Fits splines to samples along one axis, with a penalty on their fourth differences (Eilers and Marx, 1996). The
 * penalty is the one that best predicts each sample from the others, by generalised cross-validation. So a solver's
 * table is interpolated, and a chamber's noise is smoothed.
 *
 * @param matrix [function, sample]
 * @param error the power by which a sample that is left out is missed, over the power of the samples
 */
record Smoother(DMatrixRMaj matrix, double error) {
    private static final int PENALISED_DIFFERENCE = 4;

    /** Powers of ten: from as good as none to one that leaves a handful of functions. */
    private static final int LEAST_PENALTY = -6;

    private static final int MOST_PENALTY = 8;

    /** {@code lines}: [sample, line]: some of the real sequences that are to be fitted. */
    static Smoother of(SplineAxis axis, double[] angles, DMatrixRMaj lines) {
        if (angles.length == 1) {
            return new Smoother(CommonOps_DDRM.identity(1), 0);
        }
        DMatrixRMaj basis = basis(axis, angles);
        DMatrixRMaj both = penalty(axis, Math.min(PENALISED_DIFFERENCE, angles.length));
        CommonOps_DDRM.multAddTransA(basis, basis, both);
        DMatrixRMaj whitening = inverseRoot(both);
        DMatrixRMaj whitened = CommonOps_DDRM.multTransB(whitening, basis, null);
        // In these modes, fit and penalty are both diagonal: μ and 1 - μ.
        int size = axis.functions();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(CommonOps_DDRM.multTransB(whitened, whitened, null))) {
            throw new ArithmeticException("the eigenvalues did not converge");
        }
        DMatrixRMaj modes = EigenOps_DDRM.createMatrixV(eigen);
        double[] fits = new double[size];
        Arrays.setAll(fits, k -> Math.max(0, Math.min(1, eigen.getEigenvalue(k).real)));
        DMatrixRMaj projection = CommonOps_DDRM.multTransA(modes, whitened, null);
        Validation validation = Validation.of(fits, CommonOps_DDRM.mult(projection, lines, null), lines);
        double penalty = IntStream.rangeClosed(2 * LEAST_PENALTY, 2 * MOST_PENALTY)
                .mapToObj(halves -> Math.pow(10, halves / 2.0))
                .min(Comparator.comparingDouble(validation::error))
                .orElseThrow();
        CommonOps_DDRM.divideRows(
                Arrays.stream(fits).map(fit -> fit + penalty * (1 - fit)).toArray(), projection);
        return new Smoother(
                CommonOps_DDRM.multTransA(whitening, CommonOps_DDRM.mult(modes, projection, null), null),
                validation.error(penalty));
    }

    /** {@code shares}: of the samples' power, in each mode. */
    private record Validation(int samples, double[] fits, double[] shares) {
        static Validation of(double[] fits, DMatrixRMaj inModes, DMatrixRMaj lines) {
            double all = Math.pow(NormOps_DDRM.fastNormF(lines), 2) + Double.MIN_NORMAL;
            double[] shares = new double[fits.length];
            Arrays.setAll(
                    shares,
                    k -> fits[k] < 1e-10
                            ? 0
                            : Math.pow(NormOps_DDRM.fastNormF(CommonOps_DDRM.extractRow(inModes, k, null)), 2)
                                    / fits[k]
                                    / all);
            return new Validation(lines.numRows, fits, shares);
        }

        /** Zero where there are too few samples to leave one out. */
        double error(double penalty) {
            double outside = 1 - Arrays.stream(shares).sum();
            double left = outside > 1e-11 ? outside : 0;
            double freedom = samples;
            for (int k = 0; k < fits.length; k++) {
                double kept = fits[k] < 1e-10 ? 0 : fits[k] / (fits[k] + penalty * (1 - fits[k]));
                left += (1 - kept) * (1 - kept) * shares[k];
                freedom -= kept;
            }
            return samples <= PENALISED_DIFFERENCE && freedom < 1e-6 ? 0 : left * Math.pow(samples / freedom, 2);
        }
    }

    private static DMatrixRMaj basis(SplineAxis axis, double[] angles) {
        DMatrixRMaj basis = new DMatrixRMaj(angles.length, axis.functions());
        int[] functions = new int[SplineAxis.SUPPORT];
        double[] values = new double[SplineAxis.SUPPORT];
        for (int i = 0; i < angles.length; i++) {
            axis.evaluate(angles[i], functions, values);
            for (int n = 0; n < values.length; n++) {
                basis.add(i, functions[n], values[n]);
            }
        }
        return basis;
    }

    private static DMatrixRMaj penalty(SplineAxis axis, int order) {
        int size = axis.functions();
        DMatrixRMaj differences = new DMatrixRMaj(axis.closed() ? size : size - order, size);
        for (int row = 0; row < differences.numRows; row++) {
            for (int i = 0; i <= order; i++) {
                differences.add(
                        row,
                        (row + i) % size,
                        Math.pow(-1, i) * CombinatoricsUtils.binomialCoefficientDouble(order, i));
            }
        }
        return CommonOps_DDRM.multTransA(differences, differences, null);
    }

    /** L⁻¹, where {@code matrix = L·Lᵀ}. */
    private static DMatrixRMaj inverseRoot(DMatrixRMaj matrix) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(matrix.numRows, true);
        if (!cholesky.decompose(CommonOps_DDRM.add(matrix, 1e-12, CommonOps_DDRM.identity(matrix.numRows), null))) {
            throw new ArithmeticException("the samples determine no spline");
        }
        DMatrixRMaj root = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(root.data, root.numRows);
        return root;
    }

    /** The coefficient of one function, from the rows of all samples. */
    double[] coefficient(int function, IntFunction<double[]> samples) {
        double[] sum = new double[samples.apply(0).length];
        for (int i = 0; i < matrix.numCols; i++) {
            double share = matrix.get(function, i);
            // The shares die away quickly, and the values are of single precision.
            if (Math.abs(share) > 1e-9) {
                Interpolant.add(sum, share, samples.apply(i), 0, sum.length);
            }
        }
        return sum;
    }
}
