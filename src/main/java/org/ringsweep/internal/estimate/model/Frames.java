package org.ringsweep.internal.estimate.model;

import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Measured values, laid out for the fit. Once filled, they are never changed.
 *
 * @param values [frame * subcarriers + subcarrier, row]
 */
public record Frames(ComplexMatrix values, int subcarriers) {
    public static Frames borrow(int frames, int subcarriers, int rows, Scratch scratch) {
        return new Frames(scratch.matrix(frames * subcarriers, rows), subcarriers);
    }

    /** A scaled copy of a matrix [frame, row * subcarriers + subcarrier]. */
    public static Frames of(ComplexMatrix source, int subcarriers, double gain, Scratch scratch) {
        Frames frames = borrow(source.rows(), subcarriers, source.columns() / subcarriers, scratch);
        for (int row = 0; row < frames.values.rows(); row++) {
            gather(source.re(row / subcarriers), row % subcarriers, subcarriers, gain, frames.values.re(row));
            gather(source.im(row / subcarriers), row % subcarriers, subcarriers, gain, frames.values.im(row));
        }
        return frames;
    }

    private static void gather(double[] source, int first, int step, double gain, double[] target) {
        for (int r = 0; r < target.length; r++) {
            target[r] = gain * source[first + r * step];
        }
    }

    public int count() {
        return values.rows() / subcarriers;
    }

    public int rows() {
        return values.columns();
    }

    /** The number of values in a frame. */
    public int size() {
        return subcarriers * rows();
    }

    public double energy() {
        return values.energy();
    }

    /** The mean power in each row. */
    public double[] rowPowers() {
        double[] powers = new double[rows()];
        double share = 1.0 / values.rows();
        for (int i = 0; i < values.rows(); i++) {
            double[] re = values.re(i);
            double[] im = values.im(i);
            for (int r = 0; r < powers.length; r++) {
                powers[r] += share * (re[r] * re[r] + im[r] * im[r]);
            }
        }
        return powers;
    }

    /** A view [subcarrier, row]. */
    public ComplexMatrix frame(int frame) {
        return values.rows(frame * subcarriers, subcarriers);
    }

    /** A view [frame, row]. */
    public ComplexMatrix subcarrier(int subcarrier) {
        return values.rows(subcarrier, count(), subcarriers);
    }

    /** New frames that are sums of these, with the weights [new frame, frame]. */
    public Frames mix(ComplexMatrix weights, Scratch scratch) {
        Frames mixed = borrow(weights.rows(), subcarriers, rows(), scratch);
        for (int f = 0; f < subcarriers; f++) {
            weights.times(subcarrier(f), mixed.subcarrier(f));
        }
        return mixed;
    }
}
