package org.ringsweep.internal.channel;

import java.util.stream.IntStream;

/** How the subcarriers of an array follow each other. */
public enum SubcarrierOrder {
    RISING,
    DESCENDING,
    /** The centre first, then upward, then from the lowest upward. */
    FFT;

    /** For each of so many subcarriers in this order, its place among them as they rise. */
    public int[] places(int count) {
        return IntStream.range(0, count)
                .map(i -> switch (this) {
                    case RISING -> i;
                    case DESCENDING -> count - 1 - i;
                    case FFT -> (i + count / 2) % count;
                })
                .toArray();
    }
}
