package org.ringsweep.internal.response;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.Naming;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.Corrections;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The responses of a sweep, row by row and not yet calibrated, with what the receiver noticed on the way.
 *
 * @param frames [frame, row * subcarriers + subcarrier]
 * @param noise what dividing by a reference, the cable and the shifters has multiplied the noise by
 * @param unsteady why they are worthless, unless paths with different Dopplers turn out to be the cause
 */
public record Reception(
        Bench bench,
        Rows rows,
        ComplexMatrix frames,
        Variances noise,
        List<Warning> warnings,
        Timing timing,
        @Nullable DeviceException unsteady) {
    /** Of a scene that is taken to be at rest. */
    public static Reception of(Sweep sweep) {
        Reception reception = ofAnyScene(sweep, /* fold= */ true);
        if (reception.unsteady != null) {
            throw reception.unsteady;
        }
        return reception;
    }

    /** Repeats of a row are folded into frames, which is quicker, or are rows with times of their own. */
    public static Reception ofAnyScene(Sweep sweep, boolean fold) {
        Bench bench = sweep.bench();
        Responses responses = new Responses(sweep);
        Rows rows = new Rows(bench, sweep.plan(), responses.shifterModel(), fold);
        int subcarriers = bench.band().subcarriers();
        ComplexMatrix frames = new ComplexMatrix(rows.repeats() * sweep.plan().frames(), rows.count() * subcarriers);
        List<Warning> warnings = responses.deliver((state, chain, piece, heard) -> {
            Rows.Place place = rows.place(state, chain);
            Phasors.divideRows(heard, Collections.nCopies(piece.tones(), place.steering()));
            frames.rows(place.repeat() * heard.rows(), heard.rows())
                    .paste(place.row() * subcarriers + piece.firstSubcarrier(), heard, 0, piece.tones());
        });

        return new Reception(
                bench,
                rows,
                frames,
                new Variances(responses.noiseOfRows(rows), responses.noiseOfTones()),
                warnings,
                StepTimes.of(sweep.plan(), rows, state -> sweep.seconds(0, state), responses.commonTurn())
                        .withDelayStd(responses.alignmentStdNs()),
                responses.unsteady());
    }

    /** The chains' responses are divided out, which scales their noise too. The shifters' errors go into the weights. */
    public Observation observation(@Nullable Corrections corrections) {
        ComplexMatrix corrected = frames;
        Variances variances = noise;
        if (corrections != null) {
            List<List<Complex>> responses = IntStream.range(0, rows.count())
                    .mapToObj(row -> corrections.chainResponses().get(rows.chain(row)))
                    .toList();
            corrected = frames.copy();
            Phasors.divideRows(
                    corrected, responses.stream().flatMap(List::stream).toList());
            variances = variances.times(Variances.behind(responses));
        }
        return new Observation(
                bench.manifold(),
                bench.band(),
                rows.weights(corrections),
                corrected,
                variances,
                corrected.rows(),
                new Naming(rows::describe),
                // A calibration holds the error of its own alignment too.
                corrections == null ? timing : timing.withDelayStd(Math.sqrt(2) * timing.delayStdNs()),
                0,
                rows.groups());
    }
}
