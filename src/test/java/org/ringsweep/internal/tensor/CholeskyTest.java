package org.ringsweep.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.tensor.RandomMatrices.distance;
import static org.ringsweep.internal.tensor.RandomMatrices.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CholeskyTest {
    @Property(tries = 40, seed = "1")
    void theFactorSolvesAndWhitens(@ForAll @IntRange(min = 1, max = 80) int size, @ForAll long seed) {
        ComplexMatrix matrix = gaussian(size, 3 * size, seed).gram();
        ComplexMatrix right = gaussian(size, 2, seed + 1);
        Cholesky factor = new Cholesky(matrix);

        assertThat(distance(matrix.times(factor.backward(factor.forward(right.copy()))), right))
                .isLessThan(1e-9);
        assertThat(distance(
                        factor.whitener().times(matrix).timesAdjoint(factor.whitener()), ComplexMatrix.identity(size)))
                .isLessThan(1e-9);
        assertThat(factor.logDeterminant())
                .isCloseTo(
                        Arrays.stream(HermitianEigen.of(matrix).values())
                                .map(Math::log)
                                .sum(),
                        within(1e-8));
    }

    @Property(tries = 10, seed = "4")
    void aBlockDiagonalMatrixIsSolved(@ForAll @IntRange(min = 1, max = 40) int block, @ForAll long seed) {
        ComplexMatrix matrix = new ComplexMatrix(3 * block, 3 * block);
        for (int b = 0; b < 3; b++) {
            matrix.rows(b * block, block)
                    .paste(b * block, gaussian(block, 3 * block, seed + b).gram(), 0, block);
        }

        assertThat(distance(matrix.times(new Cholesky(matrix).inverse()), ComplexMatrix.identity(3 * block)))
                .isLessThan(1e-9);
    }

    @Property(tries = 20, seed = "2")
    void aSingularMatrixGivesFiniteValues(@ForAll @IntRange(min = 2, max = 12) int size, @ForAll long seed) {
        ComplexMatrix matrix = gaussian(size, 1, seed).gram();

        assertThat(new Cholesky(matrix).whitener().energy()).isFinite();
    }

    @Property(tries = 40, seed = "3")
    void theRealFactorSolvesWithItsDamping(@ForAll @IntRange(min = 1, max = 20) int size, @ForAll long seed) {
        ComplexMatrix matrix = gaussian(size, 3 * size, seed).gram();
        double[] right = gaussian(1, size, seed + 1).re(0);
        double[] damping = IntStream.range(0, size).asDoubleStream().toArray();
        RealCholesky factor =
                new RealCholesky(IntStream.range(0, size).mapToObj(matrix::re).toArray(double[][]::new), damping);
        double[] solved = factor.solve(right);
        RealCholesky.Inverse inverse = factor.inverse();

        for (int i = 0; i < size; i++) {
            int row = i;
            assertThat(IntStream.range(0, size)
                                    .mapToDouble(j -> matrix.re(row)[j] * solved[j])
                                    .sum()
                            + damping[i] * solved[i])
                    .isCloseTo(right[i], within(1e-9));
            assertThat(IntStream.range(0, size)
                            .mapToDouble(j -> inverse.at(row, j) * right[j])
                            .sum())
                    .isCloseTo(solved[i], within(1e-9));
        }
    }
}
