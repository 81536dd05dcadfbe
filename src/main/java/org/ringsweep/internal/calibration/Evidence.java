package org.ringsweep.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * What some places tell of each shifter's gain g, from values {@code measured = g · expected + noise}. The least-squares
 * gain is {@code products / weights}, so a place counts for each element by how well it lights it.
 *
 * @param products [shifter, subcarrier]: {@code Σ measured · conj(expected)}
 * @param weights [shifter][subcarrier]: {@code Σ |expected|²}
 */
record Evidence(ComplexMatrix products, double[][] weights) {
    /** Each place is tied to all the others so many times, which spreads the error of closing a ring of places. */
    private static final int PASSES = 4;

    /** [shifter, subcarrier] each. The expected values lack the source's own level and phase at this place. */
    record View(ComplexMatrix measured, ComplexMatrix expected) {}

    /**
     * Of all places. Nobody can stand a source to a hundredth of a wavelength, so each has a level, phase and delay of
     * its own. Those are found from the elements that it shares with the others, and put into its expected values.
     */
    static Evidence of(List<View> views) {
        for (int pass = 0; pass < PASSES; pass++) {
            for (int place = 1; place < views.size(); place++) {
                List<View> others = new ArrayList<>(pass == 0 ? views.subList(0, place + 1) : views);
                sum(others, others.remove(place).measured).tie(views.get(place));
            }
        }
        return sum(views, views.get(0).measured);
    }

    private static Evidence sum(List<View> views, ComplexMatrix shape) {
        Evidence sum = new Evidence(
                new ComplexMatrix(shape.rows(), shape.columns()), new double[shape.rows()][shape.columns()]);
        for (View view : views) {
            for (int s = 0; s < shape.rows(); s++) {
                for (int f = 0; f < shape.columns(); f++) {
                    Complex product = Phasors.at(view.measured, s, f)
                            .multiply(Phasors.at(view.expected, s, f).conjugate());
                    sum.products.add(s, f, product.getReal(), product.getImaginary());
                    sum.weights[s][f] += view.expected.energy(s, f);
                }
            }
        }
        return sum;
    }

    private Complex gain(int shifter, int subcarrier) {
        return Phasors.at(products, shifter, subcarrier).divide(weights[shifter][subcarrier] + Double.MIN_NORMAL);
    }

    /** Scales what is expected at a place to what this evidence predicts there. */
    private void tie(View view) {
        List<Complex> divisors = new ArrayList<>();
        for (int f = 0; f < products.columns(); f++) {
            Complex together = Complex.ZERO;
            double alone = 0;
            for (int s = 0; s < products.rows(); s++) {
                Complex predicted = gain(s, f).multiply(Phasors.at(view.expected, s, f));
                // The prediction has noise too, the more so the less the other places light this element.
                double trust = weights[s][f] / (weights[s][f] + view.expected.energy(s, f) + Double.MIN_NORMAL);
                together = together.add(Phasors.at(view.measured, s, f)
                        .multiply(predicted.conjugate())
                        .multiply(trust));
                alone += trust * Phasors.power(predicted);
            }
            divisors.add(new Complex(alone).divide(together));
        }
        Phasors.divideRows(view.expected, divisors);
    }

    /** The share of the measured power that one set of gains cannot explain at all places. */
    double disagreement(List<View> views) {
        double explained = 0;
        for (int s = 0; s < products.rows(); s++) {
            for (int f = 0; f < products.columns(); f++) {
                explained += products.energy(s, f) / (weights[s][f] + Double.MIN_NORMAL);
            }
        }
        return 1
                - explained
                        / views.stream()
                                .mapToDouble(view -> view.measured.energy())
                                .sum();
    }

    /** Of consecutive shifters. */
    Evidence of(int first, int count) {
        return new Evidence(products.rows(first, count), Arrays.copyOfRange(weights, first, first + count));
    }
}
