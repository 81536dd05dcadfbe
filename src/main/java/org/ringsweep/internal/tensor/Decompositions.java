package org.ringsweep.internal.tensor;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ComplexSchurTransformer;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;

/** Factors of small square complex matrices that are not Hermitian. */
public final class Decompositions {
    private static final int MOST_POLAR_STEPS = 40;

    private Decompositions() {}

    /** The unitary matrix nearest to an invertible one, by Newton's iteration with scaling (Higham, 1986). */
    public static ComplexMatrix nearestUnitary(ComplexMatrix invertible) {
        ComplexMatrix current = invertible;
        for (int i = 0; i < MOST_POLAR_STEPS; i++) {
            ComplexMatrix inverse = Linear.inverse(current).adjoint();
            double scale = Math.pow(inverse.energy() / current.energy(), 0.25);
            ComplexMatrix next = inverse.scale(0.5 / scale).addScaled(0.5 * scale, current);
            // The error of the next iterate is the square of this change.
            if (next.copy().addScaled(-1, current).energy() < 1e-10) {
                return next;
            }
            current = next;
        }
        return current;
    }

    /** The eigenvectors as columns of unit length, from Hipparchus's Schur form. Empty if that does not converge. */
    public static Optional<ComplexMatrix> eigenvectors(ComplexMatrix square) {
        int size = square.rows();
        if (size == 1) {
            return Optional.of(ComplexMatrix.identity(1));
        }
        Complex[][] entries = new Complex[size][size];
        for (int i = 0; i < size * size; i++) {
            entries[i / size][i % size] = new Complex(square.re(i / size)[i % size], square.im(i / size)[i % size]);
        }
        try {
            var schur = new ComplexSchurTransformer(MatrixUtils.createFieldMatrix(entries));
            ComplexMatrix vectors = ofTriangle(schur.getT())
                    .times(matrix(schur.getP().getData()).transpose());
            for (int k = 0; k < size; k++) {
                vectors.scaleRow(k, 1 / Math.sqrt(vectors.energy(k)));
            }
            return Optional.of(vectors.transpose());
        } catch (MathRuntimeException e) {
            return Optional.empty();
        }
    }

    /** The eigenvectors of an upper triangle as rows, by back substitution. */
    private static ComplexMatrix ofTriangle(FieldMatrix<Complex> triangle) {
        int size = triangle.getRowDimension();
        Complex[][] vectors = new Complex[size][size];
        for (int k = 0; k < size; k++) {
            Arrays.fill(vectors[k], Complex.ZERO);
            vectors[k][k] = Complex.ONE;
            for (int i = k - 1; i >= 0; i--) {
                Complex sum = Complex.ZERO;
                for (int j = i + 1; j <= k; j++) {
                    sum = sum.add(triangle.getEntry(i, j).multiply(vectors[k][j]));
                }
                Complex gap = triangle.getEntry(k, k).subtract(triangle.getEntry(i, i));
                vectors[k][i] = sum.divide(gap.norm() < 1e-14 ? new Complex(1e-14) : gap);
            }
        }
        return matrix(vectors);
    }

    private static ComplexMatrix matrix(Complex[][] entries) {
        ComplexMatrix matrix = new ComplexMatrix(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j < entries.length; j++) {
                matrix.set(i, j, entries[i][j].getReal(), entries[i][j].getImaginary());
            }
        }
        return matrix;
    }
}
