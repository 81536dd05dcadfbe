package org.ringsweep.internal.calibration;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.BandPolynomial;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.response.Responses;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.Corrections;
import org.ringsweep.internal.sweep.KnownSource;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Works out a calibration from a sweep of {@link WalshCalibration} with only the known source on. */
public final class Calibrator {
    private static final double WORST_UNCERTAINTY_DEG = 15;
    private static final double DOUBTFUL_UNCERTAINTY_DEG = 5;
    private static final double WORST_RIPPLE = 0.1;
    private static final double DOUBTFUL_RIPPLE = 0.01;
    private static final double WEAKEST_CHAIN = 0.01;
    private static final int HIGHEST_DEGREE = 3;

    /** A further term of the gains' polynomials must explain this many times what it would of noise. */
    private static final double TERM_EVIDENCE = 4;

    private final Bench bench;
    private final WalshCalibration walsh;
    private final KnownSource source;

    /** A chain's gains from both rounds, with how the rounds compare. */
    private record Measured(ChainFit fit, Complex agreement, double energy) {}

    private Calibrator(Bench bench, WalshCalibration walsh) {
        this.bench = bench;
        this.walsh = walsh;
        this.source = new KnownSource(bench);
    }

    public static Calibration solve(WalshCalibration walsh, Sweep sweep, Instant now) {
        return new Calibrator(sweep.bench(), walsh).solve(sweep, now);
    }

    private Calibration solve(Sweep sweep, Instant now) {
        List<ComplexMatrix> heard = Stream.generate(() -> new ComplexMatrix(
                        sweep.plan().states().size(), bench.band().subcarriers()))
                .limit(bench.combiner().chains())
                .toList();
        List<String> warnings = new ArrayList<>(new Responses(sweep).deliver((state, chain, piece, responses) -> {
            List<Complex> tones = Phasors.meanRow(responses);
            for (int tone = 0; tone < tones.size(); tone++) {
                Phasors.put(heard.get(chain), state, piece.firstSubcarrier() + tone, tones.get(tone));
            }
        }));
        List<Measured> chains = IntStream.range(0, heard.size())
                .parallel()
                .mapToObj(chain -> measure(chain, heard.get(chain)))
                .toList();
        double uncertaintyDeg = uncertaintyDeg(chains);
        if (uncertaintyDeg > DOUBTFUL_UNCERTAINTY_DEG) {
            warnings.add(Text.format(
                    "The calibration is good only to %.1f degrees. Raise the source's level, or give a measured shifter_table.",
                    uncertaintyDeg));
        }
        List<ChainFit> fits = chains.stream().map(Measured::fit).toList();
        ripple(fits, uncertaintyDeg).ifPresent(warnings::add);
        Corrections corrections = new Corrections(smoothGains(fits), chainResponses(fits));
        warnings.addAll(ElementHealth.of(bench, corrections).warnings());
        return new Calibration(
                now.truncatedTo(ChronoUnit.SECONDS).toString(),
                Calibration.settingsOf(bench, sweep.plan().bits(), sweep.hardware()),
                sweep.hardware(),
                uncertaintyDeg,
                corrections,
                warnings);
    }

    private Measured measure(int chain, ComplexMatrix heard) {
        ComplexMatrix first = walsh.gains(chain, 0, heard);
        ComplexMatrix second = walsh.gains(chain, 1, heard);
        ComplexMatrix gains = new ComplexMatrix(first.rows(), first.columns());
        Complex agreement = Complex.ZERO;
        for (int input = 0; input < gains.rows(); input++) {
            for (int i = 0; i < gains.columns(); i++) {
                Complex a = Phasors.at(first, input, i);
                Complex b = Phasors.at(second, input, i);
                Complex expected = source.atElement(
                        bench.combiner().firstElement(chain) + input,
                        bench.band().frequencyHz(i));
                Phasors.put(gains, input, i, a.add(b).divide(expected.multiply(2)));
                agreement = agreement.add(a.multiply(b.conjugate()));
            }
        }
        return new Measured(ChainFit.of(gains), agreement, (first.energy() + second.energy()) / 2);
    }

    /** Two rounds with errors of power e each agree to 1 / (1 + e); their mean has e / 2, half of it in phase. */
    private double uncertaintyDeg(List<Measured> chains) {
        double likeness = chains.stream()
                        .map(Measured::agreement)
                        .reduce(Complex.ZERO, Complex::add)
                        .getReal()
                / chains.stream().mapToDouble(Measured::energy).sum();
        if (likeness < -0.5) {
            throw bench.problem(
                    "the shifters turn the phase the other way than the bench says, which would mirror every angle. Set [combiner] shifter_phase = \""
                            + (bench.combiner().lagging() ? "lead" : "lag") + "\".");
        }
        double degrees = Math.toDegrees(Math.sqrt(Math.max(0, 1 / likeness - 1) / 4));
        if (!(likeness > 0) || degrees > WORST_UNCERTAINTY_DEG) {
            throw new DeviceException(
                    "the known source",
                    "two measurements of the elements disagree, so there is no calibration. "
                            + "Check that the source is on, strong, alone and at rest, and that the shifters are powered.");
        }
        return degrees;
    }

    /** A second path is the same in both rounds, but unlike a fault of the elements it ripples over the band. */
    private Optional<String> ripple(List<ChainFit> fits, double uncertaintyDeg) {
        double noise = 2 * Math.pow(Math.toRadians(uncertaintyDeg), 2);
        double share = misfit(fits, highestDegree())
                        / fits.stream().mapToDouble(fit -> fit.own().energy()).sum()
                - 2 * noise;
        String seen = Text.format(
                "the elements' gains ripple over the band by %.0f dB, as reflections or a second source make them. "
                        + "Leave only the known source on, and move or cover what reflects.",
                10 * Math.log10(share));
        if (share > WORST_RIPPLE) {
            throw new DeviceException("the known source", seen);
        }
        return share > DOUBTFUL_RIPPLE ? Optional.of("The calibration is doubtful: " + seen) : Optional.empty();
    }

    /** Scaled so that the typical chain has a gain of 1, and levels stay those of the input. */
    private static List<List<Complex>> chainResponses(List<ChainFit> fits) {
        double typical = Median.of(fits.stream().mapToDouble(ChainFit::meanPower));
        for (int chain = 0; chain < fits.size(); chain++) {
            if (!fits.get(chain).response().stream().allMatch(gain -> Phasors.power(gain) > WEAKEST_CHAIN * typical)) {
                throw new DeviceException(
                        "radio channel " + chain,
                        "hears the known source over 20 dB weaker than is typical, in all or part of the band. "
                                + "Check its cable, and that no reflection cancels the source.");
            }
        }
        return fits.stream()
                .map(fit -> fit.response().stream()
                        .map(gain -> gain.divide(Math.sqrt(typical)))
                        .toList())
                .toList();
    }

    /** Polynomials of the lowest degree that leaves nothing but noise. */
    private List<BandPolynomial> smoothGains(List<ChainFit> fits) {
        Band band = bench.band();
        int highest = highestDegree();
        double[] misfit = IntStream.rangeClosed(0, highest)
                .mapToDouble(degree -> misfit(fits, degree))
                .toArray();
        double noisePerTerm = misfit[highest] / (band.subcarriers() - highest - 1);
        int degree = IntStream.rangeClosed(1, highest)
                .filter(d -> misfit[d - 1] - misfit[d] > TERM_EVIDENCE * noisePerTerm)
                .max()
                .orElse(0);
        return fits.stream()
                .flatMap(fit -> BandPolynomial.fit(fit.own(), band, degree).stream())
                .toList();
    }

    private int highestDegree() {
        return Math.max(0, Math.min(HIGHEST_DEGREE, bench.band().subcarriers() - 2));
    }

    private double misfit(List<ChainFit> fits, int degree) {
        Band band = bench.band();
        return fits.stream()
                .mapToDouble(fit -> BandPolynomial.misfit(BandPolynomial.fit(fit.own(), band, degree), fit.own(), band))
                .sum();
    }
}
