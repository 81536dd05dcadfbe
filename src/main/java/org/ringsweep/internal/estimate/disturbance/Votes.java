package org.ringsweep.internal.estimate.disturbance;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * What each part of a frame adds to the matched filter of one vector. On a path all parts agree. How far they disagree
 * is the power of the disturbance along that vector, whatever its correlation within a part.
 *
 * @param gains the vector's energy in each part
 */
record Votes(double[] re, double[] im, double[] gains) {
    /**
     * A power, in the unit of the noise of one value.
     *
     * @param freedom its complex degrees of freedom
     * @param parts how many equal parts would weigh as these do
     */
    record Scatter(double power, double freedom, double parts) {
        /** Whether it is above a level by more than chance. */
        boolean exceeds(double level, double deviations) {
            return freedom > 0 && power > level * Thresholds.quantile(freedom, deviations);
        }
    }

    private Votes(int parts) {
        this(new double[parts], new double[parts], new double[parts]);
    }

    /** For a vector and a frame [subcarrier, row]. */
    static Votes ofRows(ComplexMatrix vector, ComplexMatrix frame) {
        Votes votes = new Votes(vector.columns());
        for (int f = 0; f < vector.rows(); f++) {
            addProducts(vector.re(f), frame.re(f), vector.im(f), frame.im(f), 1, votes.re);
            addProducts(vector.re(f), frame.im(f), vector.im(f), frame.re(f), -1, votes.im);
            addProducts(vector.re(f), vector.re(f), vector.im(f), vector.im(f), 1, votes.gains);
        }
        return votes;
    }

    private static void addProducts(double[] a, double[] b, double[] c, double[] d, double sign, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i] + sign * c[i] * d[i];
        }
    }

    static Votes ofSubcarriers(ComplexMatrix vector, ComplexMatrix frame) {
        Votes votes = new Votes(vector.rows());
        for (int f = 0; f < vector.rows(); f++) {
            ComplexMatrix product = frame.rows(f, 1).timesAdjoint(vector.rows(f, 1));
            votes.re[f] = product.re(0)[0];
            votes.im[f] = product.im(0)[0];
            votes.gains[f] = vector.energy(f);
        }
        return votes;
    }

    /** Rows that fail together vote as one: those of a ring or chain, and those of a step or a place in the ring. */
    List<Votes> ofRingsAndSteps(int rowsPerRing) {
        return List.of(pooled(row -> row / rowsPerRing), pooled(row -> row % rowsPerRing));
    }

    private Votes pooled(IntUnaryOperator pool) {
        Votes pooled =
                new Votes(1 + IntStream.range(0, re.length).map(pool).max().orElse(0));
        for (int i = 0; i < re.length; i++) {
            int to = pool.applyAsInt(i);
            pooled.re[to] += re[i];
            pooled.im[to] += im[i];
            pooled.gains[to] += gains[i];
        }
        return pooled;
    }

    /** The energy that a gain of its own for each part would take from the frame. */
    double taken() {
        return IntStream.range(0, re.length)
                .mapToDouble(i -> (re[i] * re[i] + im[i] * im[i]) / (gains[i] + Double.MIN_NORMAL))
                .sum();
    }

    /** For an atom, where fitting has taken so many complex degrees of freedom. */
    Scatter scatter(double taken) {
        double parts = parts();
        return new Scatter((spread(re) + spread(im)) * parts / Math.max(0.5, parts - taken), parts - taken, parts);
    }

    /** For a derivative, where only the real part moves a parameter, and fitting has taken so many real degrees of freedom. */
    Scatter realScatter(double taken) {
        double parts = parts();
        return new Scatter(2 * spread(re) * parts / Math.max(0.5, parts - taken), (parts - taken) / 2, parts);
    }

    /** The squared departures from a vote in proportion to each part's gain, over all gain. */
    private double spread(double[] votes) {
        double gain = sum(gains) + Double.MIN_NORMAL;
        double mean = sum(votes) / gain;
        double spread = 0;
        for (int i = 0; i < votes.length; i++) {
            spread += (votes[i] - mean * gains[i]) * (votes[i] - mean * gains[i]);
        }
        return spread / gain;
    }

    private double parts() {
        double total = sum(gains) + Double.MIN_NORMAL;
        double squares = Double.MIN_NORMAL;
        for (double gain : gains) {
            squares += gain / total * gain / total;
        }
        return Math.min(gains.length, 1 / squares);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
