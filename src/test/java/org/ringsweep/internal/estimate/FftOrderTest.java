package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.diagnosis.FftOrder;
import org.ringsweep.internal.study.Synthesis;

/** The other order of subcarriers costs a second estimate, which is slow if that order is wrong. */
class FftOrderTest {
    private static final Observation RISING = Benches.observe(
            Synthesis.paper(4, 40, 12, 20),
            scene(path(40, 80, 1.2, 0, "a"), path(43, 82, 4.3, -2, "a"), path(200, 100, 7.7, -2, "a")),
            4,
            -10,
            1);

    private static boolean isPlausible(Observation given) {
        return FftOrder.isPlausible(
                given, Method.T_ML.estimate(given, OptionalInt.empty()).rays());
    }

    @Test
    void twoPathsInOneBeamDoNotMakeItPlausible() {
        assertThat(isPlausible(RISING)).isFalse();
    }

    @Test
    void swappedHalvesDo() {
        assertThat(isPlausible(RISING.fromFftOrder())).isTrue();
    }
}
