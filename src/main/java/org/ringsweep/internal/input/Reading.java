package org.ringsweep.internal.input;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * What was read from a user's file.
 *
 * @param warnings doubts that belong beside the result
 * @param layout null where the frames only stand for a covariance
 */
public record Reading(
        Observation observation,
        List<Warning> warnings,
        Set<Trait> traits,
        @Nullable Layout layout) {
    /** What may be known of a file beside its values. */
    public enum Trait {
        /** The source shared no clock with the recorder, so only relative delays mean anything. */
        FREE_RUNNING,
        /** Nothing says in which order its subcarriers are. */
        ORDER_UNKNOWN,
        /** It is a sweep's, with the weights that made its rows. */
        EXPORT,
        /** That sweep was of a mock. */
        MOCK
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public Reading with(Observation other) {
        return new Reading(other, warnings, traits, layout);
    }

    /** Once a calibration has divided each frame by some gains, which holds its subcarriers to their order. */
    public Reading calibrated(Observation corrected, ComplexMatrix gains, List<Warning> more) {
        return new Reading(
                corrected,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                traits.stream().filter(trait -> trait != Trait.ORDER_UNKNOWN).collect(Collectors.toSet()),
                layout == null ? null : layout.behind(gains));
    }
}
