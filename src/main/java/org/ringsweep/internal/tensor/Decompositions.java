package org.ringsweep.internal.tensor;

import java.util.Optional;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_ZDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** Factors of small square complex matrices that are not Hermitian. */
public final class Decompositions {
    private static final int MOST_POLAR_STEPS = 40;
    private static final int MOST_QR_STEPS = 80;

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

    /**
     * The eigenvectors as columns of unit length, by shifted QR steps toward the Schur form. Empty if those do not
     * converge. Hipparchus has this form too, but its boxed arithmetic keeps the JIT compiler busy for seconds.
     */
    public static Optional<ComplexMatrix> eigenvectors(ComplexMatrix square) {
        ComplexMatrix triangle = square;
        ComplexMatrix basis = ComplexMatrix.identity(square.rows());
        for (int last = square.rows() - 1; last > 0; last--) {
            for (int step = 0; !(triangle.rows(last, 1).columns(0, last).energy() <= 1e-26 * square.energy()); step++) {
                if (step == MOST_QR_STEPS) {
                    return Optional.empty();
                }
                ComplexMatrix rotation = rotation(triangle, last, step);
                triangle = rotation.adjoint().times(triangle).times(rotation);
                basis = basis.times(rotation);
            }
        }
        ComplexMatrix vectors = ofTriangle(triangle).times(basis.transpose());
        for (int k = 0; k < vectors.rows(); k++) {
            vectors.scaleRow(k, 1 / Math.sqrt(vectors.energy(k)));
        }
        return Optional.of(vectors.transpose());
    }

    /** The Q of the rows and columns up to the last, shifted by their corner; the identity beyond them. */
    private static ComplexMatrix rotation(ComplexMatrix matrix, int last, int step) {
        // Now and then the shift is pushed aside, since it can stall between two eigenvalues.
        double push =
                step % 8 == 7 ? Math.sqrt(matrix.rows(last, 1).columns(0, last).energy()) : 0;
        QRDecomposition<ZMatrixRMaj> qr = DecompositionFactory_ZDRM.qr(last + 1, last + 1);
        qr.decompose(Linear.toEjml(shifted(matrix, last + 1, last, push)));
        ComplexMatrix rotation = ComplexMatrix.identity(matrix.rows());
        rotation.rows(0, last + 1).paste(0, Linear.fromEjml(qr.getQ(null, false)), 0, last + 1);
        return rotation;
    }

    /** The eigenvectors of an upper triangle, as rows. */
    private static ComplexMatrix ofTriangle(ComplexMatrix triangle) {
        ComplexMatrix vectors = ComplexMatrix.identity(triangle.rows());
        for (int k = 1; k < triangle.rows(); k++) {
            ComplexMatrix above = Linear.solve(
                    shifted(triangle, k, k, 1e-14), triangle.rows(0, k).columns(k, 1));
            vectors.rows(k, 1).paste(0, above.transpose().scale(-1), 0, k);
        }
        return vectors;
    }

    /** The leading square of a size, with one entry of the diagonal and a little more taken off its own diagonal. */
    private static ComplexMatrix shifted(ComplexMatrix matrix, int size, int entry, double more) {
        ComplexMatrix shifted = matrix.rows(0, size).columns(0, size);
        for (int i = 0; i < size; i++) {
            shifted.add(i, i, -matrix.re(entry)[entry] - 0.8 * more, -matrix.im(entry)[entry] - 0.6 * more);
        }
        return shifted;
    }
}
