package org.ringsweep.internal.mock.physics;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.CalibrationSetup;
import org.ringsweep.internal.bench.Source;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.scene.Conditions;
import org.ringsweep.internal.scene.Scene;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** All that follows from one start of the mock: given its conditions and the calls made, every sample is fixed. */
final class Take {
    private final Bench bench;
    private final Unit unit;
    private final long seed;
    private final int bits;
    private final Oscillator oscillator;
    private final double timingOffsetSamples;
    private FrontEnd frontEnd;
    private Transmitters transmitters;
    private Downconverter downconverter;
    private int tunings;
    private @Nullable Fed fed;

    /** The feeds of all chains under one state of the boards. */
    private record Fed(Latched latched, List<Feed> feeds) {}

    Take(Bench bench, int bits, Conditions conditions, Tuning tuning) {
        this.bench = bench;
        this.bits = bits;
        this.unit = new Unit(bench.mock());
        this.seed = conditions.seed();
        this.oscillator = new Oscillator(unit.phaseNoiseRadians(), seed);
        double period = (double) bench.receiver().frames() * bench.numerology().frameSamples();
        this.timingOffsetSamples = bench.source().clock() == Source.Clock.FREE
                ? Dice.TIMING.roll(seed).nextDouble(period)
                : 0;
        play(conditions.scene(), conditions.snrDb(), OptionalDouble.empty());
        tune(tuning);
    }

    void play(Scene scene, double snrDb, OptionalDouble distanceMetres) {
        Field field = Field.of(scene, distanceMetres, bench, unit);
        CalibrationSetup known = bench.calibration();
        Field beacon = Field.of(MockAir.knownSource(known), known.distanceMetres(), bench, unit);
        frontEnd = new FrontEnd(bench, unit, bits, field, snrDb, beacon);
        transmitters = new Transmitters(field.sources(), bench.receiver().frames(), seed);
        fed = null;
    }

    void tune(Tuning tuning) {
        downconverter = new Downconverter(bench, unit, tuning, Dice.TUNING.roll(seed, tunings++));
    }

    /** Renders samples {@code time} onward into each channel, from its sample {@code offset} on. */
    void render(Latched latched, long time, float[][] channels, int offset, int count) {
        List<Feed> feeds = feeds(latched);
        // The source's clock runs off by a few ppm. Within one read that is far less than a sample.
        double late = timingOffsetSamples + (time + count / 2.0) * bench.mock().clockOffsetPpm() * 1e-6;
        long wholeLate = (long) Math.floor(late);
        ComplexMatrix pilots = downconverter.pilots(late - wholeLate);
        int symbolSamples = downconverter.symbolSamples();
        double samplesPerNs = symbolSamples * bench.numerology().spacingHz() * 1e-9;
        double[] carrier = oscillator.next(time, count, downconverter.carrierCyclesPerSample(), 2 * symbolSamples);
        IntStream.range(0, channels.length).parallel().forEach(chain -> {
            double[] signal = new double[2 * count];
            for (Feed.Part part : feeds.get(chain).parts()) {
                int edge = (int) Math.ceil(part.edgeNs() * samplesPerNs - (late - wholeLate));
                transmitters.add(
                        part.source(), downconverter.frame(chain, part, pilots), edge, time + wholeLate, signal);
            }
            if (carrier != null) {
                mix(signal, carrier);
            }
            float[] samples = sample(signal, chain, feeds.get(chain).noisePower(), time);
            System.arraycopy(samples, 0, channels[chain], 2 * offset, samples.length);
        });
    }

    private List<Feed> feeds(Latched latched) {
        if (fed == null || !fed.latched().sameAs(latched)) {
            fed = new Fed(
                    latched,
                    IntStream.range(0, bench.channels())
                            .parallel()
                            .mapToObj(chain -> frontEnd.feed(chain, latched))
                            .toList());
        }
        return fed.feeds();
    }

    private static void mix(double[] signal, double[] carrier) {
        for (int i = 0; i < signal.length; i += 2) {
            double re = signal[i] * carrier[i] - signal[i + 1] * carrier[i + 1];
            signal[i + 1] = signal[i] * carrier[i + 1] + signal[i + 1] * carrier[i];
            signal[i] = re;
        }
    }

    private float[] sample(double[] signal, int chain, double noisePower, long time) {
        Unit.Chain errors = unit.chain(chain);
        SplittableRandom random = Dice.NOISE.roll(seed, chain, time);
        double deviation = errors.gain() * downconverter.noiseDeviation(noisePower);
        double mirror = bench.receiver().inverted() ? -1 : 1;
        float[] samples = new float[signal.length];
        for (int i = 0; i < signal.length; i += 2) {
            samples[i] = (float) (signal[i]
                    + deviation * random.nextGaussian()
                    + errors.dcOffset().getReal());
            samples[i + 1] = (float) (mirror * signal[i + 1]
                    + deviation * random.nextGaussian()
                    + errors.dcOffset().getImaginary());
        }
        unit.convert(samples);
        return samples;
    }
}
