package org.ringsweep.internal.input;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.model.Gaps;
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

    /** An estimate's warning, as it bears on the file: the places of a grid that its frequencies leave empty are no gaps of its own. */
    public Optional<Warning> inItsTerms(Warning warning) {
        if (warning.code() != Warning.Code.BAND_GAPS
                || layout == null
                || layout.places().length == observation.band().subcarriers()) {
            return Optional.of(warning);
        }
        int[] places = layout.places();
        BitSet gaps = Gaps.in(observation.frames(), observation.band()).empty();
        BitSet own = new BitSet();
        IntStream.range(0, places.length).forEach(f -> own.set(f, gaps.get(places[f])));
        return own.isEmpty() ? Optional.empty() : Optional.of(new Gaps(own).warning());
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
