package org.ringsweep.internal.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;

/** Finds an even grid for some frequencies, since the search over delay is an FFT. What they leave empty of it are gaps. */
final class FrequencyGrid {
    private static final int MOST_STEPS = 16_383;

    /** Memory and time grow with the grid, so it has at most so many steps for each frequency. */
    private static final int MOST_SPARSE = 16;

    /**
     * A grid so many times finer than their usual step has them within an eighth of that step. At a delay as far from
     * the middle as such a step tells, they are then off by at most 45 degrees, and the search sees 0.8 of a path's energy.
     */
    private static final int FINER = 4;

    private final double[] hertz;
    private final double[] sorted;
    private final double widthHz;

    /** Of two or more that differ. */
    FrequencyGrid(double[] hertz) {
        this.hertz = hertz;
        sorted = Arrays.stream(hertz).sorted().toArray();
        widthHz = sorted[sorted.length - 1] - sorted[0];
    }

    /** The band to write in a bench file for some frequencies. */
    static String advice(double[] hertz) {
        DoubleSummaryStatistics range = Arrays.stream(hertz).summaryStatistics();
        return Text.format(
                        "its own sweep is [band] center_hz = %.0f, subcarriers = %d",
                        (range.getMin() + range.getMax()) / 2, hertz.length)
                + (hertz.length == 1
                        ? ""
                        : Text.format(", spacing_hz = %.3f", (range.getMax() - range.getMin()) / (hertz.length - 1)));
    }

    /** Empty unless each is a subcarrier of the band, and they are on no coarser grid, on which delays would repeat sooner. */
    Optional<Subcarriers> on(Band band) {
        DoubleUnaryOperator place = hz -> (hz - band.frequencyHz(0)) / band.spacingHz();
        if (Arrays.stream(hertz).map(place).anyMatch(at -> Math.abs(at - Math.rint(at)) > Subcarriers.TOLERANCE)) {
            return Optional.empty();
        }
        int[] places = Arrays.stream(hertz)
                .mapToInt(hz -> (int) Math.rint(place.applyAsDouble(hz)))
                .toArray();
        return IntStream.of(places).distinct().count() == places.length
                        && IntStream.of(places).map(at -> at - places[0]).reduce(0, ArithmeticUtils::gcd) == 1
                ? Optional.of(new Subcarriers(places, band))
                : Optional.empty();
    }

    /** The coarsest grid that has them all. */
    Optional<Subcarriers> even() {
        return IntStream.rangeClosed(hertz.length - 1, mostSteps())
                .mapToObj(steps -> on(band(steps, List.of())))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Each takes the nearest free place of a fine grid, which is then shifted onto it. Empty if that moves them by over half a step RMS. */
    Optional<Subcarriers> shifted() {
        double usualHz = Median.of(IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]));
        int steps = (int) Math.min(mostSteps(), Math.ceil(FINER * widthHz / usualHz));
        if (steps < sorted.length) {
            return Optional.empty();
        }
        double stepHz = widthHz / steps;
        int[] rising = new int[sorted.length];
        Double[] shiftsHz = new Double[steps + 1];
        Arrays.fill(shiftsHz, 0.0);
        double squares = 0;
        for (int i = 1; i < sorted.length; i++) {
            double place = (sorted[i] - sorted[0]) / stepHz;
            rising[i] = Math.min(Math.max(rising[i - 1] + 1, (int) Math.rint(place)), steps - (sorted.length - 1 - i));
            shiftsHz[rising[i]] = (place - rising[i]) * stepHz;
            squares += Math.pow(place - rising[i], 2);
        }
        return squares > sorted.length / 4.0
                ? Optional.empty()
                : Optional.of(new Subcarriers(
                        Arrays.stream(hertz)
                                .mapToInt(hz -> rising[Arrays.binarySearch(sorted, hz)])
                                .toArray(),
                        band(steps, List.of(shiftsHz))));
    }

    private int mostSteps() {
        return Math.min(MOST_STEPS, MOST_SPARSE * hertz.length);
    }

    private Band band(int steps, List<Double> shiftsHz) {
        return new Band(sorted[0] + widthHz / 2, steps + 1, widthHz / steps, shiftsHz, 0);
    }
}
