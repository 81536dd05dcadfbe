package org.ringsweep.internal.antenna;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** A complex gain that is smooth over a band: {@code Σ_q terms[q] · x^q}, where x is {@link Band#place}. */
public record BandPolynomial(List<Complex> terms) {

    /** What the way from an antenna to a combiner needs, once its delay is out. */
    public static final int GAIN_DEGREE = 3;

    public BandPolynomial {
        terms = List.copyOf(terms);
    }

    public static BandPolynomial constant(Complex value) {
        return new BandPolynomial(List.of(value));
    }

    /** The least-squares fit to each row of [row, subcarrier]. The degree must be below the number of subcarriers. */
    public static List<BandPolynomial> fit(ComplexMatrix values, Band band, int degree) {
        return fit(values, band.places(), degree);
    }

    /** The same for columns at any places in the band. */
    public static List<BandPolynomial> fit(ComplexMatrix values, double[] places, int degree) {
        RealMatrix powers = MatrixUtils.createRealMatrix(places.length, degree + 1);
        for (int i = 0; i < places.length; i++) {
            for (int q = 0; q <= degree; q++) {
                powers.setEntry(i, q, Math.pow(places[i], q));
            }
        }
        RealMatrix solver =
                MatrixUtils.inverse(powers.transposeMultiply(powers)).multiplyTransposed(powers);
        return IntStream.range(0, values.rows())
                .mapToObj(row -> {
                    double[] re = solver.operate(values.re(row));
                    double[] im = solver.operate(values.im(row));
                    return new BandPolynomial(IntStream.rangeClosed(0, degree)
                            .mapToObj(q -> new Complex(re[q], im[q]))
                            .toList());
                })
                .toList();
    }

    /** The summed squared distance of each polynomial from its row of [row, subcarrier]. */
    public static double misfit(List<BandPolynomial> fits, ComplexMatrix values, double[] places) {
        double sum = 0;
        for (int row = 0; row < values.rows(); row++) {
            for (int i = 0; i < places.length; i++) {
                Complex fitted = fits.get(row).at(places[i]);
                double re = values.re(row)[i] - fitted.getReal();
                double im = values.im(row)[i] - fitted.getImaginary();
                sum += re * re + im * im;
            }
        }
        return sum;
    }

    public Complex atCenter() {
        return terms.get(0);
    }

    public Complex at(double place) {
        Complex value = Complex.ZERO;
        for (int q = terms.size() - 1; q >= 0; q--) {
            value = value.multiply(place).add(terms.get(q));
        }
        return value;
    }

    public BandPolynomial times(BandPolynomial other) {
        Complex[] product = new Complex[terms.size() + other.terms.size() - 1];
        Arrays.fill(product, Complex.ZERO);
        for (int a = 0; a < terms.size(); a++) {
            for (int b = 0; b < other.terms.size(); b++) {
                product[a + b] = product[a + b].add(terms.get(a).multiply(other.terms.get(b)));
            }
        }
        return new BandPolynomial(List.of(product));
    }
}
