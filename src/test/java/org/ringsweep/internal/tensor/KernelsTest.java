package org.ringsweep.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.tensor.RandomMatrices.gaussian;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The vector kernels give the plain ones' results, bit for bit. */
class KernelsTest {
    private final Kernels plain = KernelChoice.PLAIN;
    private final Kernels vector = KernelChoice.forWork(Long.MAX_VALUE / 2);

    @Test
    void theVectorKernelsAreLoaded() {
        assertThat(vector.getClass().getSimpleName()).isEqualTo("VectorKernels");
    }

    @Property(tries = 40, seed = "1")
    void productsAreEqual(
            @ForAll @IntRange(min = 1, max = 7) int rows,
            @ForAll @IntRange(min = 4, max = 300) int depth,
            @ForAll @IntRange(min = 1, max = 150) int columns,
            @ForAll long seed) {
        ComplexMatrix left = gaussian(rows, depth, seed);
        ComplexMatrix right = gaussian(depth, columns, seed + 1);
        ComplexMatrix expected = gaussian(rows, columns, 1);
        ComplexMatrix actual = expected.copy();
        plain.addProduct(left, right, expected, columns / 3, columns);
        vector.addProduct(left, right, actual, columns / 3, columns);
        assertThat(actual.hasValuesOf(expected)).isTrue();

        double[] expectedSums = new double[4 * Kernels.DOUBLE_LANES];
        double[] actualSums = new double[expectedSums.length];
        plain.inner(right, 0, right, 2, 3, expectedSums);
        vector.inner(right, 0, right, 2, 3, actualSums);
        assertThat(actualSums).isEqualTo(expectedSums);
    }

    @Property(tries = 30, seed = "2")
    void beamsAreEqual(
            @ForAll @IntRange(min = 1, max = 9) int points, @ForAll @IntRange(max = 1) int pass, @ForAll long seed) {
        assertThat(beamPower(vector, points, 1 << pass, seed)).isEqualTo(beamPower(plain, points, 1 << pass, seed));
    }

    private static float[] beamPower(Kernels kernels, int points, int quarter, long seed) {
        Random random = new Random(seed);
        float[] packs = floats(8 * Kernels.PACK, random);
        float[] steering = floats(points * Kernels.PACK, random);
        kernels.beam(floats(2 * points + 4, random), 4, steering, floats(2 * Kernels.PACK, random), 1, packs, 3);
        kernels.butterflies(packs, 8, quarter, floats(16, random));
        kernels.sumsAndDifferences(packs, 8);
        float[] power = floats(9 * Kernels.LANES, random);
        kernels.addPower(packs, 8, power, Kernels.LANES);
        return power;
    }

    private static float[] floats(int count, Random random) {
        float[] floats = new float[count];
        for (int i = 0; i < count; i++) {
            floats[i] = (float) random.nextGaussian();
        }
        return floats;
    }
}
