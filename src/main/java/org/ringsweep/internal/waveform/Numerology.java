package org.ringsweep.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.ringsweep.internal.array.Band;

/**
 * How a band is sampled. A frame is two symbols long: a whole symbol of prefix, so that any delay within the
 * unambiguous range leaves the second symbol clean.
 *
 * @param pieces one, unless the band is wider than the radio
 */
public record Numerology(Band band, double spacingHz, int symbolSamples, List<Piece> pieces) {
    public static final int FEWEST_SYMBOL_SAMPLES = 8;

    /** Tones keep to the flat five sixths of a radio's passband. */
    private static final double OVERSAMPLING = 1.2;

    /** Of full scale; the rest is for the overshoot of a generator's interpolation filter. */
    private static final double PEAK = 0.7;

    private static final double LONE_TONE_SPACING_HZ = 125e3;

    /** Samples at the given rate, a whole multiple of the spacing, or else at one that takes the band at once. */
    public static Numerology of(Band band, OptionalDouble sampleRateHz) {
        double spacingHz = band.spacingHz() > 0
                ? band.spacingHz()
                : sampleRateHz.orElse(LONE_TONE_SPACING_HZ * FEWEST_SYMBOL_SAMPLES) / FEWEST_SYMBOL_SAMPLES;
        int symbolSamples = sampleRateHz.isPresent()
                ? (int) Math.round(sampleRateHz.getAsDouble() / spacingHz)
                : quickFftLength((int) Math.ceil(band.subcarriers() * OVERSAMPLING - 1e-9));
        int mostTones = (int) (symbolSamples / OVERSAMPLING + 1e-9);
        int count = (band.subcarriers() + mostTones - 1) / mostTones;
        List<Piece> pieces = new ArrayList<>();
        for (int piece = 0; piece < count; piece++) {
            int first = band.subcarriers() * piece / count;
            int tones = band.subcarriers() * (piece + 1) / count - first;
            pieces.add(new Piece(first, tones, band.frequencyHz(first + tones / 2) - spacingHz / 2));
        }
        return new Numerology(band, spacingHz, symbolSamples, List.copyOf(pieces));
    }

    public double sampleRateHz() {
        return symbolSamples * spacingHz;
    }

    public int frameSamples() {
        return 2 * symbolSamples;
    }

    public boolean isStepped() {
        return pieces.size() > 1;
    }

    /** The pilots are a chirp, {@code π·i²/N}, which keeps the peaks of the signal low. */
    public double pilotRadians(int subcarrier) {
        return Math.PI * subcarrier * subcarrier / band.subcarriers();
    }

    /** One frame of a piece as I, Q, I, Q…. A generator loops it. */
    public float[] soundingFrame(Piece piece) {
        double[] frame = new double[2 * frameSamples()];
        for (int tone = 0; tone < piece.tones(); tone++) {
            int bin = Math.floorMod(2 * piece.bin(tone) + 1, frameSamples());
            double pilot = pilotRadians(piece.firstSubcarrier() + tone);
            frame[2 * bin] = Math.cos(pilot);
            frame[2 * bin + 1] = Math.sin(pilot);
        }
        new DoubleFFT_1D(frameSamples()).complexInverse(frame, false);
        double largest = IntStream.range(0, frameSamples())
                .mapToDouble(n -> Math.hypot(frame[2 * n], frame[2 * n + 1]))
                .max()
                .orElseThrow();
        float[] scaled = new float[frame.length];
        for (int i = 0; i < frame.length; i++) {
            scaled[i] = (float) (frame[i] * PEAK / largest);
        }
        return scaled;
    }

    /** The next multiple of four with no prime factor above five. */
    private static int quickFftLength(int least) {
        for (int length = Math.max(FEWEST_SYMBOL_SAMPLES, (least + 3) / 4 * 4); ; length += 4) {
            int rest = length;
            for (int prime : new int[] {2, 3, 5}) {
                while (rest % prime == 0) {
                    rest /= prime;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }
}
