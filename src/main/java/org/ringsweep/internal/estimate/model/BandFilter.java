package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Whitens a disturbance that is correlated over the subcarriers. A wide band is cut into blocks that count as independent.
 *
 * @param whiteners [subcarrier, subcarrier] of each block in turn; none for white noise
 */
public record BandFilter(List<ComplexMatrix> whiteners) {
    public static final BandFilter NONE = new BandFilter(List.of());

    public boolean isNone() {
        return whiteners.isEmpty();
    }

    public Frames applied(Frames frames) {
        if (isNone()) {
            return frames;
        }
        Frames product = frames.blank(Scratch.unpooled());
        for (int t = 0; t < frames.count(); t++) {
            int first = 0;
            for (ComplexMatrix block : whiteners) {
                block.times(
                        frames.frame(t).rows(first, block.rows()),
                        product.frame(t).rows(first, block.rows()));
                first += block.rows();
            }
        }
        return product;
    }

    /** In place, on the conjugates [any, subcarrier] of some vectors. */
    void applyToConjugates(ComplexMatrix conjugates) {
        int first = 0;
        for (ComplexMatrix block : whiteners) {
            conjugates.paste(first, conjugates.columns(first, block.rows()).timesAdjoint(block), 0, block.rows());
            first += block.rows();
        }
    }
}
