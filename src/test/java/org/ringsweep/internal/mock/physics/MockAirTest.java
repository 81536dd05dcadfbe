package org.ringsweep.internal.mock.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.waveform.Demodulator;
import org.ringsweep.testing.Benches;

class MockAirTest {
    private static final Bench BENCH = Benches.parse(Benches.SMALL, "[combiner]", "wiring = 'per-ring'");
    private static final int PERIOD = 20 * BENCH.numerology().frameSamples();
    private static final ScenePath PATH = new ScenePath(70, 55, 2.5, -3, 40, "1");

    private final AtomicReference<Latched> boards = new AtomicReference<>(new Latched(new int[48], false));

    private MockAir air(double snrDb, long seed) {
        return new MockAir(
                BENCH, new Conditions(new Scene(List.of(PATH)), snrDb, seed), boards::get, 6, Duration.ofNanos(100));
    }

    private static ComplexMatrix responses(Iq iq, int channel) {
        return new Demodulator(BENCH.numerology(), BENCH.numerology().subbands().get(0))
                .responses(iq.channels()[channel], (int) -iq.firstSample());
    }

    @Test
    void aChainHearsWhatTheConventionsSayAtEverySubcarrier() {
        int[] codes = new Random(1).ints(48, 0, 64).toArray();
        boards.set(new Latched(codes, false));
        Iq iq = air(200, 1).read(PERIOD);
        double azimuth = Math.toRadians(PATH.azimuthDeg());
        double zenith = Math.toRadians(PATH.zenithDeg());
        ComplexMatrix reference = responses(iq, 4);
        for (int i = 0; i < 12; i++) {
            double k = 2 * Math.PI * BENCH.band().frequencyHz(i) / 299_792_458;
            Complex expected = IntStream.range(0, 12)
                    .mapToObj(m -> Phasors.unit(2 * Math.PI * codes[24 + m] / 64
                            + k
                                    * (0.006 * Math.sin(zenith) * Math.cos(azimuth - 2 * Math.PI * m / 12)
                                            - 2 * 0.005 * Math.cos(zenith))))
                    .reduce(Complex.ZERO, Complex::add)
                    .divide(Math.sqrt(12));
            assertThat(Phasors.at(responses(iq, 2), 3, i)
                            .divide(Phasors.at(reference, 3, i))
                            .subtract(expected)
                            .norm())
                    .isLessThan(1e-5);
        }
        assertThat(Phasors.at(reference, 0, 1)
                        .divide(Phasors.at(reference, 0, 0))
                        .getArgument())
                .isCloseTo(-2 * Math.PI * 100e6 * 2.5e-9, within(1e-5));
    }

    @Test
    void theSnrIsThatOfOneAntennaOnOneSubcarrierInOneFrame() {
        ComplexMatrix heard = responses(air(7, 1).read(100 * PERIOD), 4);
        double signal =
                Phasors.meanRow(heard).stream().mapToDouble(Phasors::power).sum();
        double noise = heard.energy() / heard.rows() - signal;
        assertThat(10 * Math.log10(signal / noise)).isCloseTo(7, within(0.1));
    }

    @Test
    void newCodesShowOnlyAfterTheSamplesInFlightAndTheSettlingTime() {
        MockAir changed = air(0, 1);
        MockAir steady = new MockAir(
                BENCH,
                new Conditions(new Scene(List.of(PATH)), 0, 1),
                () -> new Latched(new int[48], false),
                6,
                Duration.ZERO);
        changed.read(10);
        steady.read(10);
        boards.set(new Latched(new Random(1).ints(48, 0, 64).toArray(), false));
        int stale = (int) (changed.clock() - 10) + 160;
        assertThat(changed.read(stale).channels()[0])
                .isEqualTo(steady.read(stale).channels()[0]);
        assertThat(changed.read(8).channels()[0]).isNotEqualTo(steady.read(8).channels()[0]);
    }

    @Test
    void aRestartForgetsWhatWentBefore() {
        Conditions conditions = Conditions.usual(BENCH.band(), 9);
        MockAir used = air(3, 1);
        used.read(777);
        used.restart(BENCH, conditions);
        MockAir fresh = air(5, 2);
        fresh.restart(BENCH, conditions);
        assertThat(used.read(100).channels()).isDeepEqualTo(fresh.read(100).channels());
    }
}
