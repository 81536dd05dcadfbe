package org.ringsweep.internal.tensor;

import java.util.SplittableRandom;

final class RandomMatrices {
    private RandomMatrices() {}

    static ComplexMatrix gaussian(int rows, int columns, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ComplexMatrix matrix = new ComplexMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.set(i / columns, i % columns, random.nextGaussian(), random.nextGaussian());
        }
        return matrix;
    }

    static double distance(ComplexMatrix one, ComplexMatrix other) {
        return Math.sqrt(one.copy().addScaled(-1, other).energy());
    }
}
