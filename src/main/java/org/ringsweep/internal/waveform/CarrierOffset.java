package org.ringsweep.internal.waveform;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * How far the carrier of a free-running source lies from the radio's.
 *
 * @param periodSamples the period of the signal; a capture holds two
 */
public record CarrierOffset(double cyclesPerSample, int periodSamples) {
    /**
     * The turn from one period to the next gives the offset finely, but only modulo one bin of a period's spectrum.
     * The whole bins are those that put the most power on the sounder's tones.
     *
     * @param captures of a channel that hears the source well
     * @param ofSounder in which the sounder is the strongest source; they may be the same
     */
    public static CarrierOffset estimate(
            List<float[]> captures, List<float[]> ofSounder, Numerology numerology, Subband subband) {
        int period = captures.get(0).length / 4;
        Complex turn = captures.stream().map(CarrierOffset::turnPerPeriod).reduce(Complex.ZERO, Complex::add);
        CarrierOffset fine = new CarrierOffset(turn.getArgument() / (2 * Math.PI * period), period);
        double[] power = fine.powerSpectrum(ofSounder);
        int binsPerTone = period / numerology.symbolSamples();
        // Neighbouring tones fill the guard band of a stepped sweep, which then tells no whole spacings.
        int reach = numerology.isStepped()
                ? binsPerTone / 2
                : binsPerTone * Math.max(1, (numerology.symbolSamples() - subband.tones()) / 2);
        IntToDoubleFunction powerOnTones = shift -> IntStream.range(0, subband.tones())
                .mapToDouble(
                        tone -> power[Math.floorMod(subband.bin(tone) * binsPerTone + binsPerTone / 2 + shift, period)])
                .sum();
        int bins = IntStream.rangeClosed(-reach, reach)
                .boxed()
                .max(Comparator.comparingDouble(powerOnTones::applyAsDouble))
                .orElseThrow();
        return new CarrierOffset(fine.cyclesPerSample + (double) bins / period, period);
    }

    /** The one period that a capture holds once this offset is taken out. */
    public float[] removeFrom(float[] capture) {
        return Samples.folded(capture, cyclesPerSample, periodSamples);
    }

    private double[] powerSpectrum(List<float[]> captures) {
        DoubleFFT_1D fft = new DoubleFFT_1D(periodSamples);
        double[] power = new double[periodSamples];
        for (float[] capture : captures) {
            double[] spectrum = Samples.spectrum(removeFrom(capture), fft);
            for (int i = 0; i < spectrum.length; i++) {
                power[i / 2] += spectrum[i] * spectrum[i];
            }
        }
        return power;
    }

    private static Complex turnPerPeriod(float[] capture) {
        float[] x = Samples.folded(capture, 0, capture.length / 2);
        int lag = x.length / 2;
        double re = 0;
        double im = 0;
        for (int i = 0; i < lag; i += 2) {
            re += x[i + lag] * x[i] + x[i + lag + 1] * x[i + 1];
            im += x[i + lag + 1] * x[i] - x[i + lag] * x[i + 1];
        }
        return new Complex(re, im);
    }
}
