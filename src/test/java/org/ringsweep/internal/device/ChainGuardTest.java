package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.radio.MockRadio;
import org.ringsweep.internal.mock.radio.MockStream;
import org.ringsweep.internal.support.Circle;

class ChainGuardTest {
    private static final int PERIOD = 2400;

    private final Radio radio = MockRadio.like(
            DeviceSettings.NONE,
            new Demand("bench.toml", 1, 3, 6),
            new MockStream(
                    Telltale.on(3).build(() -> new Latched(new int[1], false), 6, Duration.ZERO), Faults.NONE, 1));
    private final ChainGuard guard = new ChainGuard(radio, false);
    private final SplittableRandom random = new SplittableRandom(1);

    /** A long chirp from any point of its period, at 17 dB, with chain 1 late by some samples and turned. */
    private Iq injected(double lateSamples, double turnDeg) {
        int start = random.nextInt(PERIOD);
        float[][] chains = new float[3][2 * ChainGuard.samples(PERIOD)];
        for (int chain = 0; chain < chains.length; chain++) {
            for (int n = 0; n < PERIOD; n++) {
                double time = Circle.wrap(start + n - (chain == 1 ? lateSamples : 0), PERIOD) - PERIOD / 2.0;
                double phase = Math.PI * time * time / (1.2 * PERIOD) + (chain == 1 ? Math.toRadians(turnDeg) : 0);
                chains[chain][2 * n] = (float) (0.3 * Math.cos(phase) + random.nextGaussian(0, 0.03));
                chains[chain][2 * n + 1] = (float) (0.3 * Math.sin(phase) + random.nextGaussian(0, 0.03));
            }
        }
        return new Iq(start, chains);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, -1.3, 20})
    void takesALastingDelayForACableAndOneSampleMoreForASlip(double cable) {
        guard.learn(() -> injected(cable, 40));
        IntStream.range(0, 5).forEach(check -> guard.verify(injected(cable, 40)));
        assertThatThrownBy(() -> guard.verify(injected(cable + 1, 40))).hasMessageContaining("chain 1 has slipped");
    }

    @Test
    void restartsTheStreamToGetRidOfASlipThatWasThereFromTheStart() {
        Retry.run(() -> guard.learn(() -> injected(radio.starts() == 0 ? 3 : 0, 0)));
        guard.verify(injected(0, 0));
        assertThat(radio.starts()).isPositive();
    }

    /** Two chains that slip by the same samples still agree with each other, and every delay would be wrong. */
    @Test
    void seesAllChainsSlipAlikeWhereTheSourceKeepsToTheTimestamps() {
        ChainGuard timed = new ChainGuard(radio, true);
        timed.learn(() -> injected(0, 0));
        timed.verify(injected(0, 0));
        Iq next = injected(0, 0);
        assertThatThrownBy(() -> timed.verify(new Iq(next.firstSample() + 1, next.channels())))
                .hasMessageContaining("all its chains have slipped");
    }

    @Test
    void followsSlowDriftButRefusesAJumpUntilTheNextSweep() {
        guard.learn(() -> injected(0, 0));
        IntStream.rangeClosed(1, 18).forEach(check -> guard.verify(injected(0, 5 * check)));
        Runnable afterJump = () -> {
            guard.learn(() -> injected(0, 120));
            guard.verify(injected(0, 120));
        };
        assertThatThrownBy(() -> Retry.run(afterJump)).hasMessageContaining("gave up");
        guard.beginSweep();
        List<String> notes = new ArrayList<>();
        Retry.run(afterJump, notes::add);
        assertThat(notes).hasSize(1);
    }
}
