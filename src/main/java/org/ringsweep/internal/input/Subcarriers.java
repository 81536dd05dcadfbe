package org.ringsweep.internal.input;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.SubcarrierOrder;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Which subcarrier of a band each one of a file is. The band is the bench's, unless the file's frequencies are off that. */
record Subcarriers(int[] places, Band band) {
    /** A frequency that is off by this share of the spacing turns the longest delay by under 2 degrees. */
    static final double TOLERANCE = 0.005;

    static Subcarriers of(Band band, InputOptions options) {
        Form form = options.form();
        int count = band.subcarriers();
        if (form.frequencies().isPresent()) {
            if (options.order().isPresent() || form.mirrored()) {
                throw new InputException(
                        "--frequencies says where each subcarrier is. Leave out --subcarrier-order; for a mirrored spectrum, list the true frequencies, leave out inverted and --swap-iq, and give --conjugate.");
            }
            return listed(form.frequencies().get(), band);
        }
        return new Subcarriers(
                IntStream.of(options.order().orElse(SubcarrierOrder.RISING).places(count))
                        .map(place -> form.mirrored() ? count - 1 - place : place)
                        .toArray(),
                band);
    }

    static Subcarriers listed(FrequencyList list, Band band) {
        double[] hertz = list.hertz();
        Set<Double> seen = new HashSet<>();
        for (int i = 0; i < hertz.length; i++) {
            if (!isWithin(band, hertz[i])) {
                throw list.problem()
                        .apply(
                                i,
                                "lies outside the bench's band; "
                                        + (hertz[i] < band.centerHz() / 100
                                                ? "give radio frequencies in hertz, such as 28e9"
                                                : FrequencyGrid.advice(hertz)));
            }
            if (!seen.add(hertz[i]) || (i > 0 && !band.tellsDelay())) {
                throw list.problem().apply(i, "repeats a frequency; leave one of them out, here and in the array");
            }
        }
        if (!band.tellsDelay()) {
            return new Subcarriers(new int[1], band);
        }
        if (hertz.length < 2) {
            throw list.problem().apply(0, "is the only frequency, and tells no delay; " + FrequencyGrid.advice(hertz));
        }
        FrequencyGrid grid = new FrequencyGrid(hertz);
        return grid.on(band)
                .or(grid::even)
                .or(grid::shifted)
                .orElseThrow(
                        () -> list.problem()
                                .apply(
                                        0,
                                        "begins frequencies that are too crowded in places for their width; leave some of those out, here and in the array"));
    }

    /** The patterns of a bench are made for its band, and hold no further than this. */
    static boolean isWithin(Band band, double hertz) {
        return Math.abs(hertz - band.centerHz())
                <= (band.tellsDelay() ? band.widthHz() / 2 : TOLERANCE * band.centerHz());
    }

    int count() {
        return places.length;
    }

    /** From frames [frame, row * count + subcarrier of the file] to those of the band, with zeros where the file has none. */
    ComplexMatrix onBand(ComplexMatrix frames) {
        if (Arrays.equals(places, IntStream.range(0, band.subcarriers()).toArray())) {
            return frames;
        }
        int rows = frames.columns() / count();
        ComplexArray.checkSize(
                "the input, on the grid of its frequencies", frames.rows(), (double) rows * band.subcarriers());
        ComplexMatrix placed = new ComplexMatrix(frames.rows(), rows * band.subcarriers());
        for (int i = 0; i < frames.columns(); i++) {
            placed.paste(i / count() * band.subcarriers() + places[i % count()], frames, i, 1);
        }
        return placed;
    }
}
