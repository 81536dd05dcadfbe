package org.ringsweep.internal.device.vna;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Instrument;
import org.ringsweep.internal.device.InstrumentContract;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.Address;
import org.ringsweep.internal.device.rig.AnalyserSettings;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.rig.Remote;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.instrument.MockAnalyser;
import org.ringsweep.internal.mock.link.MockUnit;
import org.ringsweep.internal.mock.link.TcpServer;
import org.ringsweep.internal.mock.physics.Air;
import org.ringsweep.internal.support.Text;

/** The one driver on the mock of each family, over TCP. */
class VnaTest {
    private abstract static class Family extends InstrumentContract<Instrument> {
        private static final int POINTS = 20;

        private final VnaSetup setup;
        private Duration timeout = Duration.ofSeconds(10);
        private MockAnalyser mock;
        private AnalyserSettings settings;
        private Map<String, String> found;

        Family(VnaProfile profile) {
            setup = new VnaSetup(profile, List.of("S21", "S31"), -20, 100e3);
        }

        @Override
        protected int channels() {
            return 2;
        }

        @Override
        protected Tuning tuning() {
            return new Tuning(3e9, POINTS * 10e6, OptionalDouble.empty(), POINTS, 0);
        }

        @Override
        protected int length(int samples) {
            return samples > 1000 ? 3 * POINTS : POINTS;
        }

        @Override
        protected Faults losses() {
            return Faults.of(Map.of(
                    Fault.LOST_LOCK, 0.1, Fault.CLIPPING, 0.1, Fault.SOURCE_DROPOUT, 0.1, Fault.SPLIT_REPLY, 0.5));
        }

        @Override
        protected Instrument open(Air air, Faults faults) {
            mock = MockAnalyser.of(new MockAnalyser.Hookup(setup, air, faults, new SplittableRandom(1)));
            found = mock.state();
            TcpServer server =
                    closer.add(new TcpServer(new MockUnit(mock, faults, new SplittableRandom(2)), Address.Kind.TCP));

            settings = new AnalyserSettings(new Remote("analyser", server.address(), timeout), setup);
            return settings.open(new Demand("bench.toml", 0, 2, 6), air::nanos);
        }

        @Override
        protected void assertOwn(Instrument instrument, Iq iq, int[] codes) {
            Telltale.assertCodes(iq, codes);
            float[] values = iq.channels()[1];
            assertThat(1e11 * (values[2 * POINTS - 1] - values[1])).isCloseTo((POINTS - 1) * 10e6, within(1e5));
        }

        @Test
        void leavesItAsItFoundItAndNeverExceedsItsPower() {
            Instrument vna = tuned(Faults.NONE);
            assertCaptures(vna, 1, 1);
            assertThat(mock.state()).isNotEqualTo(found);
            Thread.currentThread().interrupt();
            vna.close();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(mock.state()).isEqualTo(found);
            assertThat(mock.highestDbm()).isEqualTo(-20);
        }

        @Test
        void takesAStepAgainIfSomeoneHasChangedTheSweep() {
            Instrument vna = tuned(Faults.NONE);
            mock.answer(setup.profile() == VnaProfile.LIBREVNA ? "VNA:FREQ:STOP 4e9" : "SENS1:FREQ:STOP 4e9");
            assertThat(assertCaptures(vna, 1))
                    .singleElement()
                    .asString()
                    .contains("STOP was set to 3095000000 but reads back");
            vna.close();
            assertThat(mock.state()).isEqualTo(found);
        }

        @Test
        void setsItUpAgainAfterAPreset() {
            // The query for a trace that has gone gets no reply.
            timeout = Duration.ofMillis(300);
            Instrument vna = tuned(Faults.NONE);
            mock.reset();
            assertThat(assertCaptures(vna, 1, 1)).isNotEmpty();
        }

        @Test
        void namesTheKeyOfWhatItCannotDoAndDoesNotSweep() {
            tuned(Faults.NONE).close();
            VnaSetup tooWeak = new VnaSetup(setup.profile(), setup.parameters(), -110, 1e3);
            try (Instrument vna =
                    new AnalyserSettings(settings.remote(), tooWeak).open(new Demand("bench.toml", 0, 2, 6), () -> 0)) {
                assertThatThrownBy(() -> vna.tune(tuning())).hasMessageContaining("Change power_dbm");
                assertThatThrownBy(() -> vna.capture(Duration.ZERO, POINTS)).hasMessageContaining("Change power_dbm");
            }
            assertThat(mock.highestDbm()).isNegative().isInfinite();
            assertThat(mock.state()).isEqualTo(found);
        }

        @Test
        void saysWhichProfileFits() {
            tuned(Faults.NONE).close();
            VnaProfile other = setup.profile() == VnaProfile.PNA ? VnaProfile.ENA : VnaProfile.PNA;
            AnalyserSettings wrong =
                    new AnalyserSettings(settings.remote(), new VnaSetup(other, setup.parameters(), -20, 1e3));
            assertThatThrownBy(() -> wrong.open(new Demand("bench.toml", 0, 2, 6), () -> 0))
                    .hasMessageContaining("Set profile = \"" + Text.kebab(setup.profile()));
        }
    }

    @Nested
    class Pna extends Family {
        Pna() {
            super(VnaProfile.PNA);
        }
    }

    @Nested
    class Ena extends Family {
        Ena() {
            super(VnaProfile.ENA);
        }
    }

    @Nested
    class Znb extends Family {
        Znb() {
            super(VnaProfile.ZNB);
        }
    }

    @Nested
    class Zva extends Family {
        Zva() {
            super(VnaProfile.ZVA);
        }
    }

    @Nested
    class Libre extends Family {
        Libre() {
            super(VnaProfile.LIBREVNA);
        }
    }
}
