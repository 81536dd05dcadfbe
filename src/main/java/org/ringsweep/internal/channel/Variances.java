package org.ringsweep.internal.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;

/** The power of the receiver's noise, but for a common factor: that of a row times that of a subcarrier. */
public record Variances(double[] rows, double[] subcarriers) {
    /** So much noise leaves a row or subcarrier out. It is finite, so that what a fit leaves there can still be read. */
    public static final double LEFT_OUT = 1e12;

    public static Variances even(int rows, int subcarriers) {
        return new Variances(ones(rows), ones(subcarriers));
    }

    public static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    /** Of even noise that was divided by a response for each row, over the subcarriers. */
    public static Variances behind(List<List<Complex>> responses) {
        Variances variances = even(responses.size(), responses.get(0).size());
        double usual = noiseBehind(responses.stream().flatMap(List::stream));
        Arrays.setAll(variances.rows, row -> noiseBehind(responses.get(row).stream()) / usual);
        Arrays.setAll(variances.subcarriers, f -> noiseBehind(responses.stream().map(row -> row.get(f))) / usual);
        return variances;
    }

    /** A geometric mean, so that the factors of rows and subcarriers come apart. */
    private static double noiseBehind(Stream<Complex> responses) {
        return Math.exp(-responses
                .mapToDouble(each -> Math.log(Phasors.power(each)))
                .average()
                .orElseThrow());
    }

    public static boolean isLeftOut(double variance) {
        return variance > Math.sqrt(LEFT_OUT);
    }

    public Variances times(Variances other) {
        return new Variances(product(rows, other.rows), product(subcarriers, other.subcarriers));
    }

    private static double[] product(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .toArray();
    }

    public boolean isEven() {
        return DoubleStream.concat(Arrays.stream(rows), Arrays.stream(subcarriers))
                .allMatch(variance -> variance == 1);
    }

    /** The factors that whiten. */
    public static double[] scales(double[] variances) {
        return Arrays.stream(variances).map(variance -> 1 / Math.sqrt(variance)).toArray();
    }
}
