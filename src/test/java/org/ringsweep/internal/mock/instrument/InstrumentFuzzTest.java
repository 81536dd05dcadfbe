package org.ringsweep.internal.mock.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Instrument;
import org.ringsweep.internal.device.LocalOscillator;
import org.ringsweep.internal.device.Radio;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.iio.Ad9361Radio;
import org.ringsweep.internal.device.iio.PhaserOscillator;
import org.ringsweep.internal.device.link.Line;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.vna.Vna;
import org.ringsweep.internal.device.vna.VnaProfile;
import org.ringsweep.internal.device.vna.VnaSetup;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.link.DamagingLink;
import org.ringsweep.internal.mock.physics.Air;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.radio.MockRadio;
import org.ringsweep.internal.mock.radio.MockStream;

/**
 * Damages the traffic between each instrument's driver and its mock. Neither may throw anything but a {@link DeviceException},
 * and while only replies are damaged, an analyser never sweeps above its power.
 */
class InstrumentFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 200);
    private static final Latched LATCHED = new Latched(new int[] {5, 9}, false);

    private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));

    @ParameterizedTest
    @EnumSource
    void analyser(VnaProfile profile) {
        VnaSetup setup = new VnaSetup(profile, List.of("S21", "S31"), -20, 1e3);
        fuzz(damageRequests -> {
            MockAnalyser mock = MockAnalyser.of(new MockAnalyser.Hookup(setup, air(), Faults.NONE, random));
            Line line = new DamagingLink(mock, random, 100, damageRequests).line();
            // It is not closed, since it would wait between its tries to put the settings back.
            Instrument vna = new Vna("device", line, setup, () -> 0);
            try {
                vna.tune(new Tuning(3e9, 50e6, OptionalDouble.empty(), 5, 0));
                assertThat(vna.capture(Duration.ZERO, 5).channels()).hasDimensions(2, 10);
            } finally {
                assertThat(damageRequests || mock.highestDbm() <= -20).isTrue();
            }
        });
    }

    @Test
    void radio() {
        fuzz(damageRequests -> {
            Radio converters = MockRadio.like(
                    DeviceSettings.NONE, new Demand("bench.toml", 2, 2, 6), new MockStream(air(), Faults.NONE, 1));
            Line line =
                    new DamagingLink(new Ad9361Firmware(converters, List.of(1, 0)), random, 50, damageRequests).line();
            try (Radio radio =
                    new Ad9361Radio("device", line, new Ad9361Radio.Setup(List.of(1, 0), 30, OptionalDouble.empty()))) {
                radio.tune(new Tuning(2e9, 30e6, OptionalDouble.empty()));
                assertThat(radio.capture(Duration.ZERO, 16).channels()).hasDimensions(2, 32);
            }
        });
    }

    @Test
    void oscillator() {
        fuzz(damageRequests -> {
            PhaserFirmware mock = new PhaserFirmware();
            try (LocalOscillator oscillator =
                    new PhaserOscillator("device", new DamagingLink(mock, random, 25, damageRequests).line())) {
                oscillator.tune(12.5e9);
                assertThat(damageRequests || Math.abs(mock.frequencyHz() - 12.5e9) < 12)
                        .isTrue();
            }
        });
    }

    private static Air air() {
        return Telltale.on(2).build(() -> LATCHED, 6, Duration.ZERO);
    }

    private static void fuzz(Consumer<Boolean> session) {
        int accepted = 0;
        for (int run = 0; run < CASES; run++) {
            try {
                session.accept(run % 2 == 0);
                accepted++;
            } catch (DeviceException refused) {
                assertThat(refused.getMessage()).startsWith("device: ").doesNotContainPattern("\\p{Cc}");
            }
        }
        assertThat(accepted).as("cases that came through").isBetween(CASES / 10, CASES * 9 / 10);
    }
}
