package org.ringsweep.internal.estimate.disturbance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.Search;

/** The power delay profile of a residual through a Hann window, as the mean of its rows and frames. White noise reads as its power. */
public final class DelayProfile {
    /** With fewer subcarriers, the window's main lobe and its neighbours fill the range. */
    private static final int FEWEST_FOR_DIFFUSE = 12;

    /** The window's main lobe ends two cells from its peak, which is four points of the grid. */
    private static final int MAIN_LOBE = 4;

    /** The window's noise bandwidth, in cells. */
    private static final double NOISE_BANDWIDTH = 1.5;

    private final SignalModel model;
    private final double samples;
    private final int blocks;
    private final DelayGrid grid;
    private final double[] powers;

    /**
     * Diffuse multipath.
     *
     * @param energies at each of the delays, in all rows and frames together
     * @param decayNs the time in which it falls by 1 / e
     */
    public record Diffuse(double[] delaysNs, double[] energies, double decayNs) {
        public Diffuse over(double reference) {
            return new Diffuse(
                    delaysNs,
                    Arrays.stream(energies).map(energy -> energy / reference).toArray(),
                    decayNs);
        }

        public double energy() {
            return Arrays.stream(energies).sum();
        }
    }

    /** From this many rows and frames together. */
    DelayProfile(SignalModel model, List<BandBlock> ofBand, double samples) {
        this.model = model;
        this.samples = samples;
        blocks = ofBand.size();
        grid = DelayGrid.of(model.band(), ofBand.get(0));
        powers = new double[grid.size()];
        double gain = Double.MIN_NORMAL;
        for (BandBlock block : ofBand) {
            double[] window = block.mask();
            Arrays.setAll(window, f -> window[f] * Math.pow(Math.sin(Math.PI * (f + 0.5) / window.length), 2));
            double[] ofBlock = BandBlock.quadratic(block.phasors(grid.delaysNs(), window), block.scatter());
            Arrays.setAll(powers, d -> powers[d] + ofBlock[d]);
            gain += samples
                    * Arrays.stream(window).map(weight -> weight * weight).sum();
        }
        double total = gain;
        Arrays.setAll(powers, d -> powers[d] / total);
    }

    DelayGrid grid() {
        return grid;
    }

    /**
     * A start for the covariance, from the points above a limit. A narrow peak gets a delay of its own: shared out on the grid, it
     * would count several times in a whitened fit.
     */
    DelayPowers start(double noise, double limit) {
        double[] left = Arrays.stream(powers).map(power -> power - noise).toArray();
        double[] wide = wide(noise);
        List<double[]> parts = new ArrayList<>();
        for (int d = 0; d < left.length && left.length > 2 * MAIN_LOBE; d++) {
            double before = powers[grid.wrapped(d - 1)] - noise;
            double height = powers[d] - noise;
            double after = powers[grid.wrapped(d + 1)] - noise;
            if (powers[d] > limit(noise, Thresholds.SURE)
                    && height > Math.max(before, after)
                    && Math.min(before, after) > 0
                    && wide[d] < height / 2) {
                // The logarithm of the window's main lobe is nearly a parabola.
                double offset = Search.vertex(Math.log(before), Math.log(height), Math.log(after));
                double peak = (height - wide[d]) / window(offset);
                parts.add(new double[] {grid.delayNs(d + offset), peak * NOISE_BANDWIDTH * 2 / left.length});
                for (int side = -2 * MAIN_LOBE; side <= 2 * MAIN_LOBE; side++) {
                    left[grid.wrapped(d + side)] -= peak * window(side - offset);
                }
            }
        }
        int peaks = parts.size();
        IntStream.range(0, left.length)
                .filter(d -> Math.abs(left[d]) > limit - noise && powers[d] > limit)
                .forEach(d -> parts.add(new double[] {grid.delayNs(d), Math.abs(left[d]) / left.length}));
        return new DelayPowers(
                noise,
                parts.stream().mapToDouble(part -> part[0]).toArray(),
                parts.stream().mapToDouble(part -> part[1]).toArray(),
                peaks);
    }

    /** The power of the window's transform, some points of the grid from its peak. */
    private static double window(double points) {
        double cells = points / 2 + 1e-6;
        return Math.pow(Math.sin(Math.PI * cells) / (Math.PI * cells * (1 - cells * cells)), 2);
    }

    double[] powers() {
        return powers;
    }

    /** The power that white noise stays below at a delay, as surely as a normal variable stays below some deviations. */
    double limit(double noise, double deviations) {
        return noise * Thresholds.quantile(samples * blocks, deviations);
    }

    /** The noise that the quietest quarter of the delays implies. */
    double floor() {
        return Arrays.stream(powers).sorted().toArray()[powers.length / 4] / limit(1, -NoiseMap.QUARTILE);
    }

    private double[] excess(double noise) {
        double limit = limit(noise, Thresholds.SURE);
        return Arrays.stream(powers)
                .map(power -> power > limit ? power - noise : 0)
                .toArray();
    }

    /** The part of the excess over a noise that is wider than a peak: a morphological opening. */
    private double[] wide(double noise) {
        double[] excess = excess(noise);
        if (model.measuredSubcarriers() < FEWEST_FOR_DIFFUSE) {
            return new double[powers.length];
        }
        double[] floors = IntStream.range(0, powers.length)
                .mapToDouble(d -> around(excess, d).min().orElse(0))
                .toArray();
        return IntStream.range(0, powers.length)
                .mapToDouble(d -> Math.min(
                        excess[d],
                        Thresholds.PEAKED
                                * around(floors, d - 2 * MAIN_LOBE).max().orElse(0)))
                .toArray();
    }

    private static DoubleStream around(double[] circle, int first) {
        return IntStream.rangeClosed(first, first + 2 * MAIN_LOBE)
                .mapToDouble(i -> circle[Math.floorMod(i, circle.length)]);
    }

    /** The energy, in all rows and frames, of a peak over the noise and over the delays to either side of it. */
    double peak(double delayNs, double noise) {
        double[] excess = excess(noise);
        int at = grid.index(delayNs);
        double beside = IntStream.of(-1, 1)
                .mapToDouble(side -> IntStream.rangeClosed(MAIN_LOBE, 2 * MAIN_LOBE)
                        .mapToDouble(d -> excess[Math.floorMod(at + side * d, powers.length)])
                        .min()
                        .orElse(0))
                .max()
                .orElse(0);
        boolean diffuse = model.measuredSubcarriers() >= FEWEST_FOR_DIFFUSE && excess[at] < Thresholds.PEAKED * beside;
        return diffuse ? 0 : excess[at] * samples * blocks * Math.min(powers.length, NOISE_BANDWIDTH);
    }

    /** For {@code exp(-τ / decay)}, neighbouring subcarriers are correlated by {@code 1 / (1 + j·2π·spacing·decay)}. */
    Optional<Diffuse> diffuse(double ofReceiver) {
        // Multipath decays. A flat floor is noise that only the source has, such as its phase noise or a calibration's.
        double[] sorted = Arrays.stream(powers).sorted().toArray();
        boolean flat = sorted[sorted.length / 4] < limit(sorted[sorted.length / 16], Thresholds.SURE);
        double noise = flat ? Math.max(ofReceiver, floor()) : ofReceiver;
        double[] wide = wide(noise);
        double sum = Arrays.stream(wide).sum();
        if (!(sum > Thresholds.SKIRTS * Arrays.stream(excess(noise)).sum())) {
            return Optional.empty();
        }
        Complex lagged = IntStream.range(0, wide.length)
                .mapToObj(d -> Phasors.unit(2 * Math.PI * d / wide.length).multiply(wide[d]))
                .reduce(Complex.ZERO, Complex::add);
        double rangeNs = model.band().delayRangeNs();
        double decayNs = rangeNs / (2 * Math.PI) * Math.sqrt(Math.max(0, sum * sum / Phasors.power(lagged) - 1));
        return Optional.of(new Diffuse(
                grid.delaysNs(),
                Arrays.stream(wide)
                        .map(power -> power / wide.length * samples * model.measuredSubcarriers())
                        .toArray(),
                Math.min(decayNs, rangeNs)));
    }
}
