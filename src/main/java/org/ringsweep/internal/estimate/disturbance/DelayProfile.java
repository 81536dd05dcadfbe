package org.ringsweep.internal.estimate.disturbance;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The power of a residual by delay, as the mean of its rows and the sum of its frames. White noise adds its power for each frame. */
final class DelayProfile {
    /** With fewer subcarriers, the window's main lobe and its neighbours fill the range. */
    private static final int FEWEST_SUBCARRIERS = 12;

    /** So many rows give a level within 0.5 dB. */
    private static final int MOST_ROWS = 64;

    private static final int MOST_FRAMES = 4;

    /** A Hann window's main lobe ends so many cells from its peak. */
    private static final int MAIN_LOBE = 2;

    private final double rangeNs;
    private final int cells;
    private final int frames;
    private final int rows;

    /** Two or more for each cell; none if the band is too narrow. */
    private final double[] powers;

    DelayProfile(SignalModel model, Frames residual) {
        cells = residual.subcarriers();
        frames = Math.min(MOST_FRAMES, residual.count());
        rows = Math.min(MOST_ROWS, residual.rows());
        rangeNs = model.band().tellsDelay() ? model.band().delayRangeNs() : 1;
        powers = new double
                [model.measuredSubcarriers() < FEWEST_SUBCARRIERS ? 0 : 2 * Integer.highestOneBit(2 * cells - 1)];
        if (isKnown()) {
            add(residual, (double) model.measuredSubcarriers() / cells * model.measuredRows() / model.rows());
        }
    }

    private void add(Frames residual, double measuredShare) {
        double[] window = IntStream.range(0, cells)
                .mapToDouble(f -> Math.pow(Math.sin(Math.PI * (f + 0.5) / cells), 2))
                .toArray();
        double scale = 1 / (0.375 * cells * rows * measuredShare);
        DoubleFFT_1D transform = new DoubleFFT_1D(powers.length);
        double[] line = new double[2 * powers.length];
        for (int i = 0; i < frames * rows; i++) {
            ComplexMatrix frame = residual.frame(i / rows);
            int row = i % rows * residual.rows() / rows;
            Arrays.fill(line, 0);
            for (int f = 0; f < cells; f++) {
                line[2 * f] = window[f] * frame.re(f)[row];
                line[2 * f + 1] = -window[f] * frame.im(f)[row];
            }
            transform.complexForward(line);
            for (int d = 0; d < powers.length; d++) {
                powers[d] += scale * (line[2 * d] * line[2 * d] + line[2 * d + 1] * line[2 * d + 1]);
            }
        }
    }

    boolean isKnown() {
        return powers.length > 0;
    }

    /** The noise at the quietest quarter of the delays, if that is surely less than their mean. */
    OptionalDouble quiet() {
        if (!isKnown()) {
            return OptionalDouble.empty();
        }
        double[] sorted = Arrays.stream(powers).sorted().toArray();
        double quiet = sorted[sorted.length / 4] / Thresholds.quantile(rows * frames, -NoiseMap.QUARTILE);
        // The window halves the number of independent cells, and a quartile is half as efficient as a mean.
        return Arrays.stream(powers).average().orElse(0)
                        > quiet * Thresholds.quantile(rows * frames * cells / 4.0, Thresholds.OUTLIER)
                ? OptionalDouble.of(quiet / frames)
                : OptionalDouble.empty();
    }

    /** What stands out of a noise at a delay. */
    double excess(double delayNs, double noise) {
        if (!isKnown()) {
            return 0;
        }
        double power = powers[Math.floorMod(Math.round(delayNs / rangeNs * powers.length), powers.length)];
        return power > frames * noise * Thresholds.quantile(rows * frames, Thresholds.SURE)
                ? power - frames * noise
                : 0;
    }

    /** What stands out all along either side of a delay. Diffuse multipath does; the error of a path there does not. */
    double beside(double delayNs, double noise) {
        return IntStream.of(-1, 1)
                .mapToDouble(side -> IntStream.rangeClosed(MAIN_LOBE, 2 * MAIN_LOBE)
                        .mapToDouble(cell -> excess(delayNs + side * cell * rangeNs / cells, noise))
                        .min()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    /** The part that is wider than a peak. For {@code exp(-τ / decay)}, neighbouring subcarriers are correlated by {@code 1 / (1 + j·2π·spacing·decay)}. */
    Optional<Disturbance.Diffuse> diffuse(double noise, int values) {
        int bins = powers.length;
        double[] excess = IntStream.range(0, bins)
                .mapToDouble(d -> excess(rangeNs * d / bins, noise))
                .toArray();
        int width = 2 * MAIN_LOBE * bins / cells;
        double[] floors = IntStream.range(0, bins)
                .mapToDouble(d -> around(excess, d, width).min().orElse(0))
                .toArray();
        double sum = 0;
        Complex turned = Complex.ZERO;
        for (int d = 0; d < bins; d++) {
            double power = Math.min(
                    excess[d],
                    Thresholds.PEAKED * around(floors, d - width, width).max().orElse(0));
            sum += power;
            turned = turned.add(Phasors.unit(2 * Math.PI * d / bins).multiply(power));
        }
        double decayNs = rangeNs / (2 * Math.PI) * Math.sqrt(Math.max(0, sum * sum / Phasors.power(turned) - 1));
        return sum > Thresholds.SKIRTS * Arrays.stream(excess).sum()
                ? Optional.of(new Disturbance.Diffuse(sum / bins * values, Math.min(decayNs, rangeNs)))
                : Optional.empty();
    }

    private static DoubleStream around(double[] circle, int first, int width) {
        return IntStream.rangeClosed(first, first + width).mapToDouble(i -> circle[Math.floorMod(i, circle.length)]);
    }
}
