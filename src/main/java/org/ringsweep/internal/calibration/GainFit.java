package org.ringsweep.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.BandPolynomial;

/**
 * The inputs' own gains, as polynomials over the band.
 *
 * @param places in the band, of the subcarriers that were measured
 */
record GainFit(List<ChainFit> chains, double[] places) {
    /** A further term must explain this many times what it would of noise. */
    private static final double TERM_EVIDENCE = 4;

    /** Of the lowest degree that leaves nothing but noise. */
    List<BandPolynomial> polynomials() {
        int highest = highestDegree();
        double[] misfit =
                IntStream.rangeClosed(0, highest).mapToDouble(this::misfit).toArray();
        double noisePerTerm = misfit[highest] / (places.length - highest - 1);
        int degree = IntStream.rangeClosed(1, highest)
                .filter(d -> misfit[d - 1] - misfit[d] > TERM_EVIDENCE * noisePerTerm)
                .max()
                .orElse(0);
        return chains.stream()
                .flatMap(fit -> BandPolynomial.fit(fit.own(), places, degree).stream())
                .toList();
    }

    /** The share of their power that no polynomial follows. */
    double ripple() {
        return misfit(highestDegree())
                / chains.stream().mapToDouble(fit -> fit.weighted().energy()).sum();
    }

    /** That of a phase, where each gain would have a share of noise if all elements were lit alike. Half of an error's power is in its phase. */
    double uncertaintyDeg(double noise) {
        double[] light = chains.stream()
                .flatMapToDouble(fit -> Arrays.stream(fit.light()))
                .toArray();
        double unevenness = Arrays.stream(light).average().orElseThrow()
                * Arrays.stream(light)
                        .filter(power -> power > 0)
                        .map(power -> 1 / power)
                        .average()
                        .orElseThrow();
        return Math.toDegrees(Math.sqrt(noise * unevenness / 2));
    }

    private int highestDegree() {
        return Math.max(0, Math.min(BandPolynomial.GAIN_DEGREE, places.length - 2));
    }

    private double misfit(int degree) {
        return chains.stream()
                .map(ChainFit::weighted)
                .mapToDouble(gains -> BandPolynomial.misfit(BandPolynomial.fit(gains, places, degree), gains, places))
                .sum();
    }
}
