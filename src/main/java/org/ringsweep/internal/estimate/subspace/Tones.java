package org.ringsweep.internal.estimate.subspace;

import java.util.function.DoubleUnaryOperator;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Rows whose phase grows evenly along them. */
final class Tones {
    private static final int POINTS_PER_CELL = 4;

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private Tones() {}

    /** The row {@code exp(j·step·n)}, with n counted from its middle. */
    static ComplexMatrix row(int length, double step) {
        ComplexMatrix row = new ComplexMatrix(1, length);
        for (int n = 0; n < length; n++) {
            row.setPolar(0, n, 1, step * (n - (length - 1) / 2.0));
        }
        return row;
    }

    /** The step of the tone that takes the most energy from some rows. */
    static double strongest(ComplexMatrix rows) {
        int points = POINTS_PER_CELL * rows.columns();
        double spacing = 2 * Math.PI / points;
        double best = 0;
        double most = -1;
        for (int i = 0; i < points; i++) {
            double energy = energy(rows, i * spacing);
            if (energy > most) {
                most = energy;
                best = i * spacing;
            }
        }
        return climb(step -> energy(rows, step), best, spacing);
    }

    /** {@code Σ_rows |Σ_n row[n] · exp(-j·step·n)|²}, by Horner's rule. */
    static double energy(ComplexMatrix rows, double step) {
        double cos = Math.cos(step);
        double sin = Math.sin(step);
        double energy = 0;
        for (int i = 0; i < rows.rows(); i++) {
            double re = 0;
            double im = 0;
            for (int n = 0; n < rows.columns(); n++) {
                double turned = re * cos - im * sin + rows.re(i)[n];
                im = re * sin + im * cos + rows.im(i)[n];
                re = turned;
            }
            energy += re * re + im * im;
        }
        return energy;
    }

    /** The maximum of a function within a reach of a start, by golden section and a last parabola. */
    static double climb(DoubleUnaryOperator function, double start, double reach) {
        double near = start - reach;
        double far = start + reach;
        double best = near + GOLDEN * (far - near);
        double highest = function.applyAsDouble(best);
        while (Math.abs(far - near) > 0.1 * reach) {
            double tried = best + GOLDEN * (far - best);
            double value = function.applyAsDouble(tried);
            if (value > highest) {
                near = best;
                best = tried;
                highest = value;
            } else {
                far = near;
                near = tried;
            }
        }
        double step = 0.01 * reach;
        double before = function.applyAsDouble(best - step);
        double after = function.applyAsDouble(best + step);
        double move = step * (after - before) / (2 * (2 * highest - before - after));
        return Math.abs(move) < 0.1 * reach ? best + move : best;
    }
}
