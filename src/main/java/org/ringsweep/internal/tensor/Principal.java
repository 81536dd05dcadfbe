package org.ringsweep.internal.tensor;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** The leading left singular vectors of a matrix, at a cost that grows only linearly with each of its sizes. */
public final class Principal {
    /** Up to so many rows, the whole Gram matrix is the cheaper way. */
    private static final int EXACT_ROWS = 48;

    private static final int SPARE_VECTORS = 6;
    private static final int ITERATIONS = 3;

    private Principal() {}

    /**
     * The eigendecomposition of the rows' Gram matrix; for many rows, only its leading part, by subspace iteration.
     *
     * @param blocks the matrix, cut into groups of columns
     * @param count how many vectors are needed
     */
    public static HermitianEigen components(List<ComplexMatrix> blocks, int count) {
        int rows = blocks.get(0).rows();
        if (rows <= Math.max(EXACT_ROWS, 3 * count)) {
            return HermitianEigen.of(sum(blocks, ComplexMatrix::gram));
        }
        ComplexMatrix basis = orthonormal(start(count + SPARE_VECTORS, rows));
        for (int i = 1; i < ITERATIONS; i++) {
            basis = orthonormal(timesGram(basis, blocks));
        }
        HermitianEigen within = HermitianEigen.of(gramWithin(basis, blocks));
        return new HermitianEigen(within.values(), within.vectors().times(basis));
    }

    private static ComplexMatrix start(int count, int rows) {
        SplittableRandom random = new SplittableRandom(rows);
        ComplexMatrix start = new ComplexMatrix(count, rows);
        for (int i = 0; i < count * rows; i++) {
            start.set(i / rows, i % rows, random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        }
        return start;
    }

    private static ComplexMatrix timesGram(ComplexMatrix basis, List<ComplexMatrix> blocks) {
        ComplexMatrix product = sum(blocks, block -> basis.times(block).timesAdjoint(block));
        // A trace of the old basis keeps the rows independent where the matrix has a lower rank.
        return product.addScaled(1e-9 * Math.sqrt(product.energy()) + 1e-150, basis);
    }

    private static ComplexMatrix gramWithin(ComplexMatrix basis, List<ComplexMatrix> blocks) {
        return sum(blocks, block -> basis.times(block).gram());
    }

    private static ComplexMatrix sum(List<ComplexMatrix> blocks, UnaryOperator<ComplexMatrix> term) {
        return blocks.stream()
                .map(term)
                .reduce((sum, next) -> sum.addScaled(1, next))
                .orElseThrow();
    }

    /** Gram-Schmidt in place, twice over for its rounding. */
    private static ComplexMatrix orthonormal(ComplexMatrix matrix) {
        for (int i = 0; i < matrix.rows(); i++) {
            ComplexMatrix row = matrix.rows(i, 1);
            ComplexMatrix done = matrix.rows(0, i);
            for (int pass = 0; pass < 2; pass++) {
                row.addScaled(-1, row.timesAdjoint(done).times(done));
            }
            row.scale(1 / Math.sqrt(row.energy()));
        }
        return matrix;
    }
}
