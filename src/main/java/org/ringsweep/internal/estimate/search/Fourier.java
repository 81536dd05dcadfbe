package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import org.ringsweep.internal.tensor.Kernels;

/**
 * The transform {@code Σ_n x[n] · exp(+j2π·n·bin / size)} of sixteen signals at once, one in each lane of the packs. A
 * library transform takes one signal at a time, which leaves the vector units idle at these small sizes.
 */
final class Fourier {
    private final int size;
    private final float[] twiddles;

    Fourier(int size) {
        this.size = size;
        twiddles = new float[2 * size];
        for (int i = 0; i < size; i++) {
            twiddles[2 * i] = (float) Math.cos(2 * Math.PI * i / size);
            twiddles[2 * i + 1] = (float) Math.sin(2 * Math.PI * i / size);
        }
    }

    /** The least power of two that holds so many values. */
    static int sizeFor(int values) {
        return values <= 1 ? 1 : 2 * Integer.highestOneBit(values - 1);
    }

    int size() {
        return size;
    }

    /** Transforms in place the first {@code filled} packs, padded with zeros. Each bin ends up at its {@link #slot}. */
    void transform(Kernels kernels, float[] packs, int filled) {
        Arrays.fill(packs, filled * Kernels.PACK, size * Kernels.PACK, 0);
        int left = size;
        for (; left >= 4; left /= 4) {
            kernels.butterflies(packs, size, left / 4, twiddles);
        }
        if (left == 2) {
            kernels.sumsAndDifferences(packs, size);
        }
    }

    /** Where a bin is stored, and the other way round: its bits in reverse. Bins wrap. */
    int slot(int bin) {
        return size == 1 ? 0 : Integer.reverse(bin) >>> (Integer.numberOfLeadingZeros(size) + 1);
    }
}
