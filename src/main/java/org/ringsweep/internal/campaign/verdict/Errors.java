package org.ringsweep.internal.campaign.verdict;

import org.jspecify.annotations.Nullable;

/** The running statistics of the errors in one quantity. They are NaN while there are none. */
public final class Errors {
    private long count;
    private long untold;
    private double sum;
    private double sumOfSquares;
    private double worst;
    private int worstPoint;

    /** Null stands for a path that was found, with this quantity not told. */
    void add(@Nullable Double error, int point) {
        if (error == null) {
            untold++;
            return;
        }
        if (count++ == 0 || Math.abs(error) > Math.abs(worst)) {
            worst = error;
            worstPoint = point;
        }
        sum += error;
        sumOfSquares += error * error;
    }

    public long count() {
        return count;
    }

    /** The bias and the worst error have their signs. */
    public double of(Statistic statistic) {
        return switch (statistic) {
            case BIAS -> sum / (double) count;
            case RMS -> Math.sqrt(sumOfSquares / (double) count);
            case WORST -> count == 0 ? Double.NaN : worst;
        };
    }

    /** The standard deviation about the bias. */
    public double scatter() {
        return Math.sqrt(Math.max(0, Math.pow(of(Statistic.RMS), 2) - Math.pow(of(Statistic.BIAS), 2)));
    }

    public int worstPoint() {
        return worstPoint;
    }

    long untold() {
        return untold;
    }
}
