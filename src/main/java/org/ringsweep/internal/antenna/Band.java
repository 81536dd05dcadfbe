package org.ringsweep.internal.antenna;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/**
 * Evenly spaced subcarriers about a centre. With one subcarrier the spacing means nothing and may be zero.
 *
 * @param shiftsHz by which each lies off its place, where a user's frequencies are on no even grid; otherwise empty. The first and
 *     the last are in their places.
 * @param middleNs of the delays that are sought on such a band
 */
public record Band(double centerHz, int subcarriers, double spacingHz, List<Double> shiftsHz, double middleNs) {
    public static final double LIGHT_METRES_PER_SECOND = 299_792_458.0;

    public Band(double centerHz, int subcarriers, double spacingHz) {
        this(centerHz, subcarriers, spacingHz, List.of(), 0);
    }

    /** With delays sought from a quarter of the range before this one. Toward its ends the search is less sensitive. */
    public Band soughtFrom(double delayNs) {
        return isEven() ? this : new Band(centerHz, subcarriers, spacingHz, shiftsHz, delayNs + delayRangeNs() / 4);
    }

    /** For a message on a band that is not even. */
    public String describeSought() {
        return Text.format("from %.4g to %.4g ns", middleNs - delayRangeNs() / 2, middleNs + delayRangeNs() / 2);
    }

    /** In radians a metre. */
    public static double wavenumber(double frequencyHz) {
        return 2 * Math.PI * frequencyHz / LIGHT_METRES_PER_SECOND;
    }

    public boolean isEven() {
        return shiftsHz.isEmpty();
    }

    public double offsetHz(int subcarrier) {
        return (subcarrier - (subcarriers - 1) / 2.0) * spacingHz + (isEven() ? 0 : shiftsHz.get(subcarrier));
    }

    public double frequencyHz(int subcarrier) {
        return centerHz + offsetHz(subcarrier);
    }

    public double[] frequenciesHz() {
        return IntStream.range(0, subcarriers).mapToDouble(this::frequencyHz).toArray();
    }

    /** A subcarrier's place in the band, from -1 at the lowest to 1 at the highest. */
    public double place(int subcarrier) {
        return subcarriers == 1
                ? 0
                : 2.0 * (subcarrier + (isEven() ? 0 : shiftsHz.get(subcarrier) / spacingHz)) / (subcarriers - 1) - 1;
    }

    public double[] places() {
        return IntStream.range(0, subcarriers).mapToDouble(this::place).toArray();
    }

    public double topHz() {
        return frequencyHz(subcarriers - 1);
    }

    public double widthHz() {
        return subcarriers * spacingHz;
    }

    public boolean tellsDelay() {
        return subcarriers > 1;
    }

    /** Delay is known only modulo this. On a band that is not even it does not wrap, and is sought within half of this from the middle. */
    public double delayRangeNs() {
        return 1e9 / spacingHz;
    }

    /**
     * The phase, from -180 to 180, of the same path when its delay is given so many ranges later. The centre of an even count
     * lies half a spacing from a subcarrier, so there each range is half a turn.
     */
    public double phaseDeg(double phaseDeg, long ranges) {
        return Circle.difference(phaseDeg + 180.0 * (ranges * (subcarriers - 1) % 2), 0, 360);
    }

    /** Friis: what is lost between two isotropic antennas so far apart, at the centre. */
    public double freeSpaceLossDb(double metres) {
        return 20 * Math.log10(2 * wavenumber(centerHz) * metres);
    }
}
