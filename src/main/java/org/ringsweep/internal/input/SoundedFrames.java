package org.ringsweep.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.rf.SigmfReader;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.waveform.CarrierOffset;
import org.ringsweep.internal.waveform.Demodulator;
import org.ringsweep.internal.waveform.Numerology;
import org.ringsweep.internal.waveform.Subband;

/**
 * Frequency responses from another recorder's IQ of the signal that {@code ringsweep waveform} writes. Nothing ties
 * that recorder to the source, so the offsets of its carrier and of its sample clock are estimated and taken out.
 * Where the frames begin only adds to every delay alike.
 */
final class SoundedFrames {
    /** A block is two frames, which is what the carrier offset is told from. */
    private static final int MOST_BLOCKS = 32;

    private static final int FEWEST_BLOCKS = 2;

    /** The median tone's power over the strongest's, below which a signal is too narrow to be the sounding signal. */
    private static final double FLATTEST_SPECTRUM = 0.02;

    private SoundedFrames() {}

    static ComplexMatrix read(SigmfChannels iq, Band band) {
        Numerology numerology = numerology(iq, band);
        int blockSamples = 2 * numerology.frameSamples();
        SigmfReader.Capture longest =
                Collections.max(iq.captures(), Comparator.comparingLong(SigmfReader.Capture::count));
        int blocks = (int) Math.min(MOST_BLOCKS, longest.count() / blockSamples);
        if (blocks < FEWEST_BLOCKS) {
            throw FileProblem.of(
                    iq.file(),
                    Text.format(
                            "has %d samples without a gap, and this bench needs %d",
                            longest.count(), FEWEST_BLOCKS * blockSamples));
        }
        ComplexArray.checkSize(iq.file().toString(), blocks, (double) iq.channels() * blockSamples);
        // From the middle, away from what a radio gives as it starts.
        long start = longest.start() + (longest.count() - (long) blocks * blockSamples) / 2;
        ComplexMatrix frames = demodulate(
                IntStream.range(0, blocks)
                        .mapToObj(block -> iq.read(start + (long) block * blockSamples, blockSamples))
                        .toList(),
                numerology);
        if (!isSounding(frames, band.subcarriers())) {
            throw FileProblem.of(
                    iq.file(),
                    "does not show this bench's sounding signal above the noise. Play the file of"
                            + " `ringsweep waveform`; or, for directions of any narrowband signal, set [band] subcarriers = 1");
        }
        removeClockDrift(frames, band.subcarriers());
        return frames;
    }

    private static Numerology numerology(SigmfChannels iq, Band band) {
        double rateHz = iq.sampleRateHz()
                .orElseThrow(
                        () -> FileProblem.of(iq.file(), "has no core:sample_rate, so its subcarriers cannot be found"));
        double symbolSamples = rateHz / band.spacingHz();
        if (symbolSamples >= Numerology.FEWEST_SYMBOL_SAMPLES
                && symbolSamples <= (double) iq.samples()
                && Math.abs(Math.rint(symbolSamples) / symbolSamples - 1) < 1e-6) {
            Numerology numerology = Numerology.of(band, OptionalDouble.of(rateHz));
            if (!numerology.isStepped()) {
                return numerology;
            }
        }
        throw FileProblem.of(
                iq.file(),
                Text.format(
                        "its %d samples at %s cannot hold this bench's sounding signal, which needs whole frames at a multiple of %s such as %s."
                                + " For directions of any narrowband signal, set [band] subcarriers = 1",
                        iq.samples(),
                        Text.quantity(rateHz, "S/s"),
                        Text.quantity(band.spacingHz(), "Hz"),
                        Text.quantity(
                                Numerology.of(band, OptionalDouble.empty()).sampleRateHz(), "S/s")));
    }

    private static ComplexMatrix demodulate(List<float[][]> blocks, Numerology numerology) {
        Subband subband = numerology.subbands().get(0);
        List<float[]> captures = blocks.stream().flatMap(Stream::of).toList();
        CarrierOffset offset = CarrierOffset.estimate(captures, captures, numerology, subband);
        Demodulator demodulator = new Demodulator(numerology, subband);
        int channels = blocks.get(0).length;
        ComplexMatrix frames = new ComplexMatrix(blocks.size(), channels * subband.tones());
        for (int block = 0; block < blocks.size(); block++) {
            for (int channel = 0; channel < channels; channel++) {
                ComplexMatrix heard = demodulator.responses(offset.removeFrom(blocks.get(block)[channel]), 0);
                System.arraycopy(heard.re(0), 0, frames.re(block), channel * subband.tones(), subband.tones());
                System.arraycopy(heard.im(0), 0, frames.im(block), channel * subband.tones(), subband.tones());
            }
        }
        return frames;
    }

    /** The sounding signal repeats from frame to frame on most tones. Noise and data do not, and a carrier has few tones. */
    private static boolean isSounding(ComplexMatrix frames, int tones) {
        List<Complex> repeats = lagged(frames, tones, 1);
        double[] power = repeats.stream().mapToDouble(Complex::norm).toArray();
        double looks = (frames.rows() - 1.0) * frames.columns();
        double coherence = repeats.stream().reduce(Complex.ZERO, Complex::add).norm()
                / (frames.energy() * (frames.rows() - 1) / frames.rows());
        return coherence > Math.min(0.9, 4 / Math.sqrt(looks))
                && Median.of(Arrays.stream(power))
                        > FLATTEST_SPECTRUM * Arrays.stream(power).max().orElse(0);
    }

    /** A sample clock that is off makes each block later than the last: a phase slope over the tones that grows. */
    private static void removeClockDrift(ComplexMatrix frames, int tones) {
        int lag = frames.rows() / 2;
        List<Complex> turns = lagged(frames, tones, lag);
        double slope = 0;
        // Each step is four times as fine as the last, which resolves its whole turns.
        for (int step = 1; step <= tones / 2; step *= 4) {
            Complex sum = Complex.ZERO;
            for (int tone = step; tone < tones; tone++) {
                sum = sum.add(turns.get(tone).multiply(turns.get(tone - step).conjugate()));
            }
            slope += Circle.difference(sum.getArgument(), slope * step, 2 * Math.PI) / step;
        }
        for (int block = 0; block < frames.rows(); block++) {
            for (int column = 0; column < frames.columns(); column++) {
                double angle = -slope * (column % tones) * block / lag;
                Complex value = at(frames, block, column).multiply(new Complex(Math.cos(angle), Math.sin(angle)));
                frames.set(block, column, value.getReal(), value.getImaginary());
            }
        }
    }

    /** For each tone, the sum over channels and blocks of a block times the conjugate of the one so far before it. */
    private static List<Complex> lagged(ComplexMatrix frames, int tones, int lag) {
        List<Complex> sums = new ArrayList<>(Collections.nCopies(tones, Complex.ZERO));
        for (int block = lag; block < frames.rows(); block++) {
            for (int column = 0; column < frames.columns(); column++) {
                Complex product = at(frames, block, column)
                        .multiply(at(frames, block - lag, column).conjugate());
                sums.set(column % tones, sums.get(column % tones).add(product));
            }
        }
        return sums;
    }

    private static Complex at(ComplexMatrix frames, int row, int column) {
        return new Complex(frames.re(row)[column], frames.im(row)[column]);
    }
}
