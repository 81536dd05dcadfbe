package org.ringsweep.internal.tensor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decompose.hessenberg.TridiagonalDecompositionHouseholder_ZDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigendecomposition {@code A = vectorsᴴ · diag(values) · vectors} of a Hermitian matrix.
 *
 * @param values largest first
 * @param vectors row i is the adjoint of eigenvector i. If A is the Gram matrix of the rows of X, then
 *     {@code vectors · X} holds X's principal components.
 */
public record HermitianEigen(double[] values, ComplexMatrix vectors) {
    /** EJML reduces the matrix to a complex tridiagonal one, which a diagonal of phases makes real. */
    public static HermitianEigen of(ComplexMatrix hermitian) {
        int size = hermitian.rows();
        double scale = Math.sqrt(hermitian.energy());
        if (size < 2 || scale == 0) {
            double[] values = new double[size];
            Arrays.fill(values, hermitian.trace());
            return new HermitianEigen(values, ComplexMatrix.identity(size));
        }
        ComplexMatrix basis = ComplexMatrix.identity(size);
        ComplexMatrix tridiagonal = hermitian.copy().scale(1 / scale);
        // EJML's reduction overruns its buffers on a matrix of two rows, which needs none.
        if (size > 2) {
            var reduction = new TridiagonalDecompositionHouseholder_ZDRM();
            reduction.decompose(Linear.toEjml(tridiagonal));
            basis = Linear.fromEjml(reduction.getQ(null, false)).adjoint();
            tridiagonal = Linear.fromEjml(reduction.getT(null));
        }
        DMatrixRMaj real = new DMatrixRMaj(size, size);
        double[] phases = new double[size];
        for (int i = 0; i < size; i++) {
            real.set(i, i, tridiagonal.re(i)[i]);
            if (i > 0) {
                real.set(i - 1, i, Math.sqrt(tridiagonal.energy(i - 1, i)));
                real.set(i, i - 1, real.get(i - 1, i));
                phases[i] = phases[i - 1]
                        + Math.atan2(tridiagonal.im(i - 1)[i], tridiagonal.re(i - 1)[i]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, true, true);
        if (!solver.decompose(real)) {
            throw new ArithmeticException("the eigenvalues did not converge");
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
                .mapToInt(i -> i)
                .toArray();
        double[] values = new double[size];
        Arrays.setAll(values, i -> scale * solver.getEigenvalue(order[i]).real);
        return new HermitianEigen(values, turned(solver, phases).select(order).times(basis));
    }

    /** The real eigenvectors as rows, with each column turned by its phase. */
    private static ComplexMatrix turned(EigenDecomposition_F64<DMatrixRMaj> solver, double[] phases) {
        ComplexMatrix turned = new ComplexMatrix(phases.length, phases.length);
        for (int j = 0; j < phases.length; j++) {
            double cos = Math.cos(phases[j]);
            double sin = Math.sin(phases[j]);
            for (int i = 0; i < phases.length; i++) {
                double entry = Objects.requireNonNull(solver.getEigenVector(i)).get(j);
                turned.set(i, j, entry * cos, entry * sin);
            }
        }
        return turned;
    }

    /** The rows of the {@code count} largest eigenvalues, or all if there are fewer. */
    public ComplexMatrix leading(int count) {
        return vectors.rows(0, Math.min(count, values.length));
    }

    public int countAbove(double level) {
        int count = 0;
        while (count < values.length && values[count] > level) {
            count++;
        }
        return count;
    }
}
