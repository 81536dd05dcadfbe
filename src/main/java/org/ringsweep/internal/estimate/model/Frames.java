package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Scratch;

/** Measured values, laid out for the fit. Once filled, they are never changed. */
public final class Frames {
    private final ComplexMatrix values;
    private final int subcarriers;
    private final double snapshots;

    /** These are kept, since a pass over many frames is dear. */
    private double energy = Double.NaN;

    private double @Nullable [] rowPowers;
    private double @Nullable [] lineEnergies;

    /** From values [frame * subcarriers + subcarrier, row]. */
    public Frames(ComplexMatrix values, int subcarriers) {
        this(values, subcarriers, (double) values.rows() / subcarriers);
    }

    private Frames(ComplexMatrix values, int subcarriers, double snapshots) {
        this.snapshots = snapshots;
        this.values = values;
        this.subcarriers = subcarriers;
    }

    /** Unfilled, in the shape of these. */
    Frames blank(Scratch scratch) {
        return new Frames(scratch.matrix(values.rows(), rows()), subcarriers, snapshots);
    }

    public static Frames borrow(int frames, int subcarriers, int rows, Scratch scratch) {
        return new Frames(scratch.matrix(frames * subcarriers, rows), subcarriers);
    }

    /** A copy of a matrix [frame, row * subcarriers + subcarrier], brought from an RMS to unit power. */
    public static Frames of(ComplexMatrix source, int subcarriers, double snapshots, double rms, Scratch scratch) {
        double gain = rms > 0 ? 1 / rms : 0;
        Frames frames = new Frames(
                scratch.matrix(source.rows() * subcarriers, source.columns() / subcarriers), subcarriers, snapshots);
        Cores.each(frames.count(), 4L * frames.count() * frames.size(), t -> {
            for (int f = 0; f < subcarriers; f++) {
                gather(source.re(t), f, subcarriers, gain, frames.values.re(t * subcarriers + f));
                gather(source.im(t), f, subcarriers, gain, frames.values.im(t * subcarriers + f));
            }
        });
        frames.energy = rms > 0 ? (double) source.rows() * source.columns() : 0;
        return frames;
    }

    private static void gather(double[] source, int first, int step, double gain, double[] target) {
        for (int r = 0; r < target.length; r++) {
            target[r] = gain * source[first + r * step];
        }
    }

    public ComplexMatrix values() {
        return values;
    }

    public int subcarriers() {
        return subcarriers;
    }

    public int count() {
        return values.rows() / subcarriers;
    }

    /** How many frames of independent noise these stand for. That is more than their count if they sum up a long recording. */
    public double snapshots() {
        return snapshots;
    }

    public int rows() {
        return values.columns();
    }

    /** The number of values in a frame. */
    public int size() {
        return subcarriers * rows();
    }

    public double energy() {
        if (Double.isNaN(energy)) {
            energy = Arrays.stream(rowPowers()).sum() * values.rows();
        }
        return energy;
    }

    /** The mean power in each row. */
    public double[] rowPowers() {
        if (rowPowers == null) {
            measure();
        }
        return Objects.requireNonNull(rowPowers).clone();
    }

    /** In one pass, since many frames do not fit a cache. */
    private void measure() {
        double[] powers = new double[rows()];
        double[] energies = new double[values.rows()];
        for (int i = 0; i < values.rows(); i++) {
            addPowers(values.re(i), values.im(i), 1.0 / values.rows(), powers);
            energies[i] = values.energy(i);
        }
        rowPowers = powers;
        lineEnergies = energies;
    }

    private static void addPowers(double[] re, double[] im, double share, double[] powers) {
        for (int r = 0; r < powers.length; r++) {
            powers[r] += share * (re[r] * re[r] + im[r] * im[r]);
        }
    }

    /** A view [subcarrier, row]. */
    public ComplexMatrix frame(int frame) {
        return values.rows(frame * subcarriers, subcarriers);
    }

    /** One frame by itself. */
    public Frames only(int frame) {
        return new Frames(frame(frame), subcarriers);
    }

    /** Two of many frames, for a quick search. Mixtures that stand for more snapshots are all kept. */
    public Frames firstAndMiddle() {
        return count() > 2 && count() == snapshots
                ? new Frames(ComplexMatrix.stack(List.of(frame(0), frame(count() / 2))), subcarriers)
                : this;
    }

    /** A view [frame, row]. */
    public ComplexMatrix subcarrier(int subcarrier) {
        return values.rows(subcarrier, count(), subcarriers);
    }

    /** For each row of symbols, the one mixture of the frames that holds all that was sent with them. */
    public Frames along(ComplexMatrix symbols, Scratch scratch) {
        ComplexMatrix weights = symbols.conjugate();
        for (int k = 0; k < weights.rows(); k++) {
            weights.scaleRow(k, 1 / Math.sqrt(weights.energy(k)));
        }
        return mix(weights, scratch);
    }

    /** New frames that are sums of these, with the weights [new frame, frame]. */
    public Frames mix(ComplexMatrix weights, Scratch scratch) {
        Frames mixed = borrow(weights.rows(), subcarriers, rows(), scratch);
        Cores.each(
                subcarriers,
                (long) weights.rows() * count() * size(),
                f -> weights.times(subcarrier(f), mixed.subcarrier(f)));
        return mixed;
    }

    /** New frames, with each subcarrier multiplied by one of the factors [1, subcarrier]. */
    public Frames timesOverBand(ComplexMatrix factors) {
        ComplexMatrix product = values.copy();
        for (int i = 0; i < product.rows(); i++) {
            product.scaleRow(i, factors.re(0)[i % subcarriers], factors.im(0)[i % subcarriers]);
        }
        return new Frames(product, subcarriers, snapshots);
    }

    /** Frames in which a ray with a Doppler is at rest. */
    public Frames turnedBack(TimeAxis rowTimes, double dopplerHz) {
        return dopplerHz == 0
                ? this
                : new Frames(values.timesEach(rowTimes.turning(-dopplerHz)), subcarriers, snapshots);
    }

    /** Of each subcarrier of each frame. */
    private double[] lineEnergies() {
        if (lineEnergies == null) {
            measure();
        }
        return Objects.requireNonNull(lineEnergies);
    }

    public double[] frameEnergies() {
        return IntStream.range(0, count())
                .mapToDouble(t -> Arrays.stream(lineEnergies(), t * subcarriers, (t + 1) * subcarriers)
                        .sum())
                .toArray();
    }

    public boolean isZero(int row) {
        for (int i = 0; i < values.rows(); i++) {
            if (values.re(i)[row] != 0 || values.im(i)[row] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The mean power on each subcarrier. */
    public double[] subcarrierPowers() {
        double[] powers = new double[subcarriers];
        for (int i = 0; i < values.rows(); i++) {
            powers[i % subcarriers] += lineEnergies()[i] / count() / rows();
        }
        return powers;
    }

    /** New frames, with a factor for each row and each subcarrier. */
    Frames scaled(double[] ofRows, double[] ofSubcarriers, Scratch scratch) {
        Frames scaled = blank(scratch);
        for (int i = 0; i < values.rows(); i++) {
            multiply(values.re(i), ofRows, ofSubcarriers[i % subcarriers], scaled.values.re(i));
            multiply(values.im(i), ofRows, ofSubcarriers[i % subcarriers], scaled.values.im(i));
        }
        return scaled;
    }

    static void multiply(double[] left, double[] right, double factor, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = factor * left[i] * right[i];
        }
    }
}
