package org.ringsweep.internal.antenna;

import java.util.List;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** How element signals were combined into the rows of a measurement: {@code row = Σ weight · element}. */
public sealed interface Weights {
    int rows(Geometry geometry);

    /** A row for each element, as it is. */
    record Direct() implements Weights {
        @Override
        public int rows(Geometry geometry) {
            return geometry.elements();
        }
    }

    /**
     * The same Q-DFT on every ring of a {@link Cylinder}. The rows run through the modes of ring 0, then of ring 1.
     *
     * @param matrix [mode -P…P, element in ring]: the exact Q-DFT, or what quantised shifters make of it
     */
    record RingModes(ComplexMatrix matrix) implements Weights {
        /** Mode p is {@code Σ x_m · exp(-j·p·2πm/M) / √M}. */
        public static RingModes exact(int elementsPerRing, int highestMode) {
            ComplexMatrix matrix = new ComplexMatrix(2 * highestMode + 1, elementsPerRing);
            double gain = 1 / Math.sqrt(elementsPerRing);
            for (int p = -highestMode; p <= highestMode; p++) {
                for (int m = 0; m < elementsPerRing; m++) {
                    double phase = -2 * Math.PI * p * m / elementsPerRing;
                    matrix.set(p + highestMode, m, gain * Math.cos(phase), gain * Math.sin(phase));
                }
            }
            return new RingModes(matrix);
        }

        public int highestMode() {
            return matrix.rows() / 2;
        }

        @Override
        public int rows(Geometry geometry) {
            return geometry.elements() / matrix.columns() * matrix.rows();
        }
    }

    /**
     * Any weights, smooth over the band. Row r sums {@code terms.get(0).columns()} consecutive elements from
     * {@code firstElement[r]} on. Its weights at a subcarrier are {@code Σ_q terms.get(q)[r, ·] · x^q}, where x is
     * {@link Band#place}.
     */
    record General(int[] firstElement, List<ComplexMatrix> terms) implements Weights {
        @Override
        public int rows(Geometry geometry) {
            return firstElement.length;
        }
    }
}
