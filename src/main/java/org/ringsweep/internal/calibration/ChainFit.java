package org.ringsweep.internal.calibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * A chain's measured gains [input, subcarrier], split into what its inputs share, which is the chain's response, and
 * what is left to each.
 *
 * @param own [input, subcarrier], about 1 for a healthy input
 */
record ChainFit(List<Complex> response, ComplexMatrix own) {
    private static final int POWER_ITERATIONS = 4;

    /** The best fit of rank one. */
    static ChainFit of(ComplexMatrix gains) {
        List<Integer> inputs = IntStream.range(0, gains.rows()).boxed().toList();
        int strongest = Collections.max(
                inputs, Comparator.comparingDouble(input -> Phasors.power(Phasors.at(gains, input, 0))));
        List<Complex> response = IntStream.range(0, gains.columns())
                .mapToObj(i -> Phasors.at(gains, strongest, i))
                .toList();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            response = shared(gains, normalised(scalars(gains, response)));
        }
        Phasors.divideRows(gains, response);
        return new ChainFit(response, gains);
    }

    double meanPower() {
        return response.stream().mapToDouble(Phasors::power).average().orElseThrow();
    }

    private static List<Complex> scalars(ComplexMatrix gains, List<Complex> response) {
        return IntStream.range(0, gains.rows())
                .mapToObj(input -> IntStream.range(0, gains.columns())
                        .mapToObj(i -> Phasors.at(gains, input, i)
                                .multiply(response.get(i).conjugate()))
                        .reduce(Complex.ZERO, Complex::add))
                .toList();
    }

    /** To a mean power of 1 and a mean phase of 0. */
    private static List<Complex> normalised(List<Complex> scalars) {
        double rms =
                Math.sqrt(scalars.stream().mapToDouble(Phasors::power).average().orElseThrow());
        Complex scale = Phasors.unit(
                        scalars.stream().reduce(Complex.ZERO, Complex::add).getArgument())
                .multiply(rms);
        return scalars.stream().map(scalar -> scalar.divide(scale)).toList();
    }

    private static List<Complex> shared(ComplexMatrix gains, List<Complex> scalars) {
        return IntStream.range(0, gains.columns())
                .mapToObj(i -> IntStream.range(0, gains.rows())
                        .mapToObj(input -> Phasors.at(gains, input, i)
                                .multiply(scalars.get(input).conjugate()))
                        .reduce(Complex.ZERO, Complex::add)
                        .divide(gains.rows()))
                .toList();
    }
}
