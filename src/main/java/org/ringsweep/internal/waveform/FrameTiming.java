package org.ringsweep.internal.waveform;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/** Finds the frames in captures of one periodic signal that each begin at an unknown moment. */
public final class FrameTiming {
    private final int samples;
    private final DoubleFFT_1D fft;

    private FrameTiming(int samples) {
        this.samples = samples;
        this.fft = new DoubleFFT_1D(samples);
    }

    /**
     * For each period, the sample at which one and the same frame begins. They are lined up with the first, and then
     * with the mean of all, which is far less noisy.
     */
    public static int[] frameStarts(List<float[]> periods, int symbolSamples) {
        FrameTiming timing = new FrameTiming(periods.get(0).length / 2);
        List<double[]> spectra = periods.stream()
                .map(period -> Samples.spectrum(period, timing.fft))
                .toList();
        float[] mean = timing.linedUpMean(periods, spectra, spectra.get(0));
        double[] template = Samples.spectrum(mean, timing.fft);
        int start = timing.cleanSymbolStart(mean, symbolSamples) - symbolSamples;
        return spectra.stream()
                .mapToInt(spectrum -> start + timing.lag(spectrum, template).samples())
                .toArray();
    }

    /** A capture is the template, delayed by so many samples and turned by this phasor. */
    private record Lag(int samples, Complex turn) {}

    private Lag lag(double[] spectrum, double[] template) {
        double[] product = new double[spectrum.length];
        for (int i = 0; i < product.length; i += 2) {
            product[i] = spectrum[i] * template[i] + spectrum[i + 1] * template[i + 1];
            product[i + 1] = spectrum[i + 1] * template[i] - spectrum[i] * template[i + 1];
        }
        fft.complexInverse(product, false);
        int best = Samples.peak(product);
        return new Lag(best, new Complex(product[2 * best], product[2 * best + 1]).sign());
    }

    private float[] linedUpMean(List<float[]> periods, List<double[]> spectra, double[] template) {
        float[] mean = new float[2 * samples];
        for (int capture = 0; capture < periods.size(); capture++) {
            Lag lag = lag(spectra.get(capture), template);
            Complex back = lag.turn().conjugate().divide(periods.size());
            float[] period = periods.get(capture);
            for (int n = 0; n < samples; n++) {
                int at = 2 * ((n + lag.samples()) % samples);
                mean[2 * n] += (float) (period[at] * back.getReal() - period[at + 1] * back.getImaginary());
                mean[2 * n + 1] += (float) (period[at] * back.getImaginary() + period[at + 1] * back.getReal());
            }
        }
        return mean;
    }

    /** Where x[n] + x[n + L] vanishes, no frame boundary of any path lies within the L samples from n on. */
    private int cleanSymbolStart(float[] period, int symbolSamples) {
        int frameSamples = 2 * symbolSamples;
        double[] leak = new double[frameSamples];
        for (int i = 0; i < period.length; i++) {
            double sum = period[i] + period[(i + 2 * symbolSamples) % period.length];
            leak[i / 2 % frameSamples] += sum * sum;
        }
        // A sample of margin on each side, since the captures are lined up only to the nearest sample.
        IntToDoubleFunction nearby =
                n -> leak[(n + frameSamples - 1) % frameSamples] + leak[n] + leak[(n + 1) % frameSamples];
        return IntStream.range(0, frameSamples)
                .boxed()
                .min(Comparator.comparingDouble(nearby::applyAsDouble))
                .orElseThrow();
    }
}
