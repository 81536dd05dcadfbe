package org.ringsweep.internal.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * A chain's gains, split into what its inputs share, which is the chain's response, and what is left to each.
 *
 * @param own [input, subcarrier], about 1 for a healthy input, and exactly 1 for one that the source did not reach
 * @param light for each input, the power that it was measured with; zero if it was not reached
 */
record ChainFit(List<Complex> response, ComplexMatrix own, double[] light) {
    private static final int POWER_ITERATIONS = 4;

    /** Where a pattern has a notch below this share of its mean power, the gain leans on its mean over the band. */
    private static final double NOTCH = 0.25;

    /** The best weighted fit of rank one. Empty if no input was reached. */
    static Optional<ChainFit> of(Evidence evidence, IntPredicate reached) {
        int[] lit =
                IntStream.range(0, evidence.products().rows()).filter(reached).toArray();
        if (lit.length == 0) {
            return Optional.empty();
        }
        double[] light = new double[evidence.products().rows()];
        IntStream.of(lit)
                .forEach(input -> light[input] =
                        Arrays.stream(evidence.weights()[input]).average().orElseThrow());
        int strongest = IntStream.of(lit)
                .boxed()
                .max(Comparator.comparingDouble(evidence.products()::energy))
                .orElseThrow();
        List<Complex> response = shared(evidence, new int[] {strongest}, List.of(Complex.ONE));
        List<Complex> scalars = List.of();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            scalars = normalised(scalars(evidence, lit, response));
            response = shared(evidence, lit, scalars);
        }
        ComplexMatrix own = ones(light.length, response.size());
        for (int n = 0; n < lit.length; n++) {
            for (int f = 0; f < response.size(); f++) {
                double weight = evidence.weights()[lit[n]][f];
                double lean = Math.max(0, NOTCH * light[lit[n]] - weight);
                Complex product = Phasors.at(evidence.products(), lit[n], f).divide(response.get(f));
                Phasors.put(
                        own,
                        lit[n],
                        f,
                        product.add(scalars.get(n).multiply(lean)).divide(weight + lean));
            }
        }
        return Optional.of(new ChainFit(response, own, light));
    }

    /** For a chain of which nothing is known: like another. */
    ChainFit unmeasured() {
        return new ChainFit(response, ones(own.rows(), own.columns()), new double[own.rows()]);
    }

    private static ComplexMatrix ones(int inputs, int subcarriers) {
        ComplexMatrix ones = new ComplexMatrix(inputs, subcarriers);
        IntStream.range(0, inputs).forEach(input -> Arrays.fill(ones.re(input), 1));
        return ones;
    }

    double meanPower() {
        return response.stream().mapToDouble(Phasors::power).average().orElseThrow();
    }

    /** The inputs' own gains, each scaled so that all have the same noise. */
    ComplexMatrix weighted() {
        ComplexMatrix weighted = own.copy();
        IntStream.range(0, light.length).forEach(input -> weighted.scaleRow(input, Math.sqrt(light[input])));
        return weighted;
    }

    private static List<Complex> scalars(Evidence evidence, int[] inputs, List<Complex> response) {
        return IntStream.of(inputs)
                .mapToObj(input -> leastSquares(
                        response, f -> Phasors.at(evidence.products(), input, f), f -> evidence.weights()[input][f]))
                .toList();
    }

    private static List<Complex> shared(Evidence evidence, int[] inputs, List<Complex> scalars) {
        return IntStream.range(0, evidence.products().columns())
                .mapToObj(f -> leastSquares(
                        scalars,
                        n -> Phasors.at(evidence.products(), inputs[n], f),
                        n -> evidence.weights()[inputs[n]][f]))
                .toList();
    }

    /** The x that best makes {@code x · factors[i]} the gains {@code products(i) / weights(i)}. */
    private static Complex leastSquares(
            List<Complex> factors, IntFunction<Complex> products, IntToDoubleFunction weights) {
        Complex sum = Complex.ZERO;
        double weight = Double.MIN_NORMAL;
        for (int i = 0; i < factors.size(); i++) {
            sum = sum.add(products.apply(i).multiply(factors.get(i).conjugate()));
            weight += weights.applyAsDouble(i) * Phasors.power(factors.get(i));
        }
        return sum.divide(weight);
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
}
