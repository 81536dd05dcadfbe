package org.ringsweep.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.tensor.RandomMatrices.distance;
import static org.ringsweep.internal.tensor.RandomMatrices.gaussian;

import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;

class ComplexMatrixTest {
    @Property(tries = 60, seed = "1")
    void productsMatchTheirDefinition(
            @ForAll @IntRange(min = 1, max = 70) int rows,
            @ForAll @IntRange(min = 1, max = 140) int inner,
            @ForAll @IntRange(min = 1, max = 150) int columns,
            @ForAll long seed) {
        ComplexMatrix left = gaussian(rows, inner, seed);
        ComplexMatrix right = gaussian(inner, columns, seed + 1);
        ComplexMatrix expected = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            for (int k = 0; k < inner; k++) {
                Complex term = at(left, i / columns, k).multiply(at(right, k, i % columns));
                expected.add(i / columns, i % columns, term.getReal(), term.getImaginary());
            }
        }
        assertThat(distance(left.times(right), expected)).isLessThan(1e-11);
        assertThat(distance(left.timesAdjoint(right.adjoint()), expected)).isLessThan(1e-11);
        assertThat(distance(right.gram(), right.times(right.adjoint()))).isLessThan(1e-10);
    }

    private static Complex at(ComplexMatrix matrix, int row, int column) {
        return new Complex(matrix.re(row)[column], matrix.im(row)[column]);
    }

    @Property(tries = 40, seed = "2")
    void leastSquaresLeavesAResidualAtRightAnglesToTheDesign(
            @ForAll @IntRange(min = 1, max = 8) int unknowns, @ForAll long seed) {
        ComplexMatrix design = gaussian(20, unknowns, seed);
        ComplexMatrix right = gaussian(20, 3, seed + 1);
        ComplexMatrix residual =
                design.times(Linear.leastSquares(design, right)).addScaled(-1, right);
        assertThat(design.adjoint().times(residual).energy()).isLessThan(1e-18);
    }

    @Property(tries = 100, seed = "3")
    void eigenvectorsRebuildAHermitianMatrixOfAnyRank(
            @ForAll @IntRange(min = 1, max = 12) int size,
            @ForAll @IntRange(min = 1, max = 14) int rank,
            @ForAll @IntRange(max = 4095) int zeroRows,
            @ForAll long seed) {
        ComplexMatrix factor = gaussian(size, rank, seed);
        IntStream.range(0, size)
                .filter(i -> seed % 2 == 0 && (zeroRows >> i & 1) == 1)
                .forEach(i -> factor.scaleRow(i, 0));
        HermitianEigen eigen = HermitianEigen.of(factor.gram());
        ComplexMatrix scaled = eigen.vectors().copy();
        for (int i = 0; i < size; i++) {
            scaled.scaleRow(i, eigen.values()[i]);
        }
        assertThat(distance(eigen.vectors().adjoint().times(scaled), factor.gram()))
                .isLessThan(1e-10);
        assertThat(distance(eigen.vectors().gram(), ComplexMatrix.identity(size)))
                .isLessThan(1e-12);
        assertThat(eigen.values()).isSortedAccordingTo(Comparator.reverseOrder());
    }
}
