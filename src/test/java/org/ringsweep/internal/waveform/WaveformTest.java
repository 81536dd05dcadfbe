package org.ringsweep.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.tensor.ComplexMatrix;

class WaveformTest {
    private static Numerology numerology(int subcarriers) {
        return Numerology.of(new Band(5.8e9, subcarriers, 1e6), OptionalDouble.empty());
    }

    /** Frames of the sounding signal from any sample on, with a carrier offset and DC. */
    private static float[] received(
            Numerology numerology, int frames, int firstSample, double cyclesPerSample, float dc) {
        float[] frame = numerology.soundingFrame(numerology.subbands().get(0));
        float[] samples = new float[frames * frame.length];
        for (int n = 0; n < samples.length / 2; n++) {
            int at = 2 * ((firstSample + n) % numerology.frameSamples());
            Complex sample =
                    new Complex(frame[at], frame[at + 1]).multiply(Phasors.unit(2 * Math.PI * cyclesPerSample * n));
            samples[2 * n] = (float) sample.getReal() + dc;
            samples[2 * n + 1] = (float) sample.getImaginary() - dc;
        }
        return samples;
    }

    @Property(seed = "1", tries = 60)
    void theSoundingSignalDemodulatesFlatWhateverItsStartAndDcOffset(
            @ForAll @IntRange(min = 1, max = 70) int subcarriers, @ForAll @IntRange(max = 999) int firstSample) {
        Numerology numerology = numerology(subcarriers);
        ComplexMatrix responses = new Demodulator(
                        numerology, numerology.subbands().get(0))
                .responses(received(numerology, 3, firstSample, 0, 0.3f), -firstSample);
        Complex first = Phasors.at(responses, 0, 0);
        assertThat(first.getReal()).isGreaterThan(0.3 / Math.sqrt(subcarriers));
        for (int frame = 0; frame < 3; frame++) {
            for (int tone = 0; tone < subcarriers; tone++) {
                assertThat(Phasors.at(responses, frame, tone)
                                .subtract(first.getReal())
                                .norm())
                        .isLessThan(1e-6);
            }
        }
    }

    @Property(seed = "2", tries = 100)
    void subbandsCoverTheBandOnceAndPutEachToneOnItsFrequency(
            @ForAll @IntRange(min = 1, max = 500) int subcarriers,
            @ForAll @IntRange(min = 8, max = 100) int symbolSamples) {
        Band band = new Band(28e9, subcarriers, 1e6);
        List<Double> frequencies = new ArrayList<>();
        for (Subband subband :
                Numerology.of(band, OptionalDouble.of(symbolSamples * 1e6)).subbands()) {
            assertThat(subband.tones() * 1.2).isLessThanOrEqualTo(symbolSamples + 1e-9);
            assertThat(subband.firstSubcarrier()).isEqualTo(frequencies.size());
            IntStream.range(0, subband.tones())
                    .forEach(tone -> frequencies.add(subband.centerHz() + (subband.bin(tone) + 0.5) * 1e6));
        }
        assertThat(frequencies)
                .isEqualTo(IntStream.range(0, subcarriers)
                        .mapToObj(band::frequencyHz)
                        .toList());
    }

    @Property(seed = "3", tries = 40)
    void aCarrierOffsetIsFoundEvenPastAWholeSpacing(@ForAll @DoubleRange(min = -3.5, max = 3.5) double spacings) {
        Numerology numerology = numerology(40);
        double cyclesPerSample = spacings / numerology.symbolSamples();
        List<float[]> heard = List.<float[]>of(received(numerology, 16, 5, cyclesPerSample, 0));
        CarrierOffset found = CarrierOffset.estimate(
                heard, heard, numerology, numerology.subbands().get(0));
        assertThat(found.cyclesPerSample() * numerology.symbolSamples()).isCloseTo(spacings, within(1e-3));
    }
}
