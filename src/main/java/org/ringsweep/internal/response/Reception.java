package org.ringsweep.internal.response;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.Corrections;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The responses of a sweep, row by row and not yet calibrated, with what the receiver noticed on the way.
 *
 * @param frames [frame, row * subcarriers + subcarrier]
 */
public record Reception(Bench bench, Rows rows, ComplexMatrix frames, List<String> warnings) {
    /** How far a row's residual must stand above the median before it is called out. */
    private static final double OUTLIER = 10;

    public static Reception of(Sweep sweep) {
        Bench bench = sweep.bench();
        Responses responses = new Responses(sweep);
        Rows rows = new Rows(bench, sweep.plan(), responses.shifterModel());
        int subcarriers = bench.band().subcarriers();
        ComplexMatrix frames = new ComplexMatrix(rows.repeats() * sweep.plan().frames(), rows.count() * subcarriers);
        List<String> warnings = responses.deliver((state, chain, piece, heard) -> {
            Rows.Place place = rows.place(state, chain);
            Phasors.divideRows(heard, Collections.nCopies(piece.tones(), place.steering()));
            frames.rows(place.repeat() * heard.rows(), heard.rows())
                    .paste(place.row() * subcarriers + piece.firstSubcarrier(), heard, 0, piece.tones());
        });
        return new Reception(bench, rows, frames, warnings);
    }

    /** The chains' responses are divided out, and the shifters' errors go into the weights. */
    public Observation observation(@Nullable Corrections corrections) {
        ComplexMatrix corrected = frames;
        if (corrections != null) {
            corrected = frames.copy();
            Phasors.divideRows(
                    corrected,
                    IntStream.range(0, rows.count())
                            .boxed()
                            .flatMap(row -> corrections.chainResponses().get(rows.chain(row)).stream())
                            .toList());
        }
        return new Observation(bench.manifold(), bench.band(), rows.weights(corrections), corrected);
    }

    /** Warns of rows that the paths explain far worse than the rest: a shifter that is stuck, or a spoilt step. */
    public List<String> outliers(double[] rowResiduals) {
        double median = Median.of(Arrays.stream(rowResiduals));
        List<Integer> outliers = IntStream.range(0, rowResiduals.length)
                .filter(row -> rowResiduals[row] > OUTLIER * median)
                .boxed()
                .toList();
        if (outliers.isEmpty()) {
            return List.of();
        }
        int worst = Collections.max(outliers, Comparator.comparingDouble(row -> rowResiduals[row]));
        return List.of(Text.format(
                "The paths fit %d of %d beams far worse than the rest, worst %s by %.0f dB. "
                        + "Suspect its shifters, its cable or interference; or weak paths were left out.",
                outliers.size(),
                rowResiduals.length,
                rows.describe(worst),
                10 * Math.log10(rowResiduals[worst] / median)));
    }
}
