package org.ringsweep.internal.channel.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;

class MatchTest {
    private static final Band BAND = new Band(28e9, 20, 100e6);

    private static PathEstimate estimate(double azimuthDeg, double delayNs) {
        return new PathEstimate(azimuthDeg, 90.0, delayNs, 0, 0, null, null, null);
    }

    @Test
    void errorsTakeTheShortWayAcrossTheSeams() {
        Scene truth = new Scene(List.of(new ScenePath(359.9, 90, 0.01, 0, 0, "1")));
        Match match = Match.pair(truth, List.of(estimate(0.1, 9.99)), BAND).get(0);
        assertThat(match.azimuthErrorDeg()).isCloseTo(0.2, within(1e-9));
        assertThat(match.delayErrorNs()).isCloseTo(-0.02, within(1e-9));
    }

    @Test
    void eachPathIsUsedOnceAndAFarOneNotAtAll() {
        Scene truth = new Scene(List.of(new ScenePath(10, 90, 5, 0, 0, "1"), new ScenePath(14, 90, 5, 0, 0, "1")));
        assertThat(Match.pair(truth, List.of(estimate(200, 5), estimate(13, 5)), BAND))
                .containsExactly(new Match(1, 1, -1.0, 0.0, 0.0, null, null));
    }
}
