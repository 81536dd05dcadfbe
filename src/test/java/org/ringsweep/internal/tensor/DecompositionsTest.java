package org.ringsweep.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.tensor.RandomMatrices.distance;
import static org.ringsweep.internal.tensor.RandomMatrices.gaussian;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DecompositionsTest {
    @Property(tries = 150, seed = "1")
    void eigenvectorsMakeAMatrixDiagonal(@ForAll @IntRange(min = 1, max = 16) int size, @ForAll long seed) {
        ComplexMatrix square = gaussian(size, size, seed);
        ComplexMatrix vectors = Decompositions.eigenvectors(square).orElseThrow();
        ComplexMatrix similar = Linear.solve(vectors, square.times(vectors));
        IntStream.range(0, size).forEach(i -> similar.set(i, i, 0, 0));
        assertThat(similar.energy()).isLessThan(1e-16);
    }

    @Property(tries = 40, seed = "2")
    void theNearestUnitaryMatrixLeavesAHermitianFactor(
            @ForAll @IntRange(min = 1, max = 10) int size, @ForAll long seed) {
        ComplexMatrix square = gaussian(size, size, seed);
        ComplexMatrix unitary = Decompositions.nearestUnitary(square);
        ComplexMatrix rest = unitary.adjoint().times(square);
        assertThat(distance(unitary.gram(), ComplexMatrix.identity(size))).isLessThan(1e-9);
        assertThat(distance(rest, rest.adjoint())).isLessThan(1e-8);
        assertThat(HermitianEigen.of(rest).countAbove(0)).isEqualTo(size);
    }

    @Property(tries = 15, seed = "3")
    void principalComponentsHoldAllOfAMatrixOfLowRank(
            @ForAll @IntRange(min = 3, max = 150) int rows, @ForAll long seed) {
        ComplexMatrix matrix = gaussian(rows, 3, seed).times(gaussian(3, 40, seed + 1));
        ComplexMatrix basis = Principal.components(List.of(matrix.columns(0, 25), matrix.columns(25, 15)), 3)
                .leading(3);
        assertThat(distance(basis.adjoint().times(basis.times(matrix)), matrix)).isLessThan(1e-6);
    }

    @Property(tries = 15, seed = "4")
    void truncationKeepsATensorOfLowRankAndTakesMostOfItsNoise(@ForAll long seed) {
        try (Scratch scratch = new Scratch()) {
            Tensor clean = Tensor.of(gaussian(4, 2, seed), scratch, 2, 2, 2)
                    .times(0, gaussian(9, 2, seed + 1))
                    .times(1, gaussian(11, 2, seed + 2))
                    .times(2, gaussian(10, 2, seed + 3));
            ComplexMatrix noise = gaussian(9, 110, seed + 4).scale(1e-3);
            Tensor noisy = Tensor.of(clean.unfold(0).addScaled(1, noise), scratch, 9, 11, 10);
            assertThat(distance(noisy.truncated(0, 2).unfold(1), clean.unfold(1)))
                    .isLessThan(0.4 * Math.sqrt(noise.energy()));
        }
    }
}
