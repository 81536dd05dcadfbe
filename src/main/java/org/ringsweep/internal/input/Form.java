package org.ringsweep.internal.input;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * How a user's responses differ from what the model takes, apart from the order of their axes.
 *
 * @param mirrored whether the converter mirrored the spectrum, or I and Q were swapped before the FFT
 * @param conjugated whether phases have the other sign
 * @param covarianceOf how many snapshots a covariance matrix sums up
 * @param export the weights that made the rows
 */
public record Form(
        boolean mirrored,
        boolean conjugated,
        Optional<FrequencyList> frequencies,
        Mask mask,
        OptionalLong covarianceOf,
        Optional<ExportInput> export) {
    public static final Form PLAIN =
            new Form(false, false, Optional.empty(), Mask.NONE, OptionalLong.empty(), Optional.empty());

    /** Behind a converter that may mirror the spectrum once more. */
    public Form behind(boolean inverted) {
        return new Form(mirrored != inverted, conjugated, frequencies, mask, covarianceOf, export);
    }

    /** With those of these that are given. */
    public Form with(Optional<FrequencyList> listed, Optional<ExportInput> weights) {
        return new Form(
                mirrored, conjugated, listed.or(() -> frequencies), mask, covarianceOf, weights.or(() -> export));
    }
}
