package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.testing.Benches;

/** A path's phase is that of the scene at the centre frequency, whatever wave brought it. */
class PhaseTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ''                                                  | 0.15 |
        [element];pattern = '3gpp'                          |      |
        [element];pattern = 'dipole';slant_deg = [45, -45]  |      | 30
        [element];pattern = 'dipole';slant_deg = [0, 90]    | 0.2  | -70
        [combiner];wiring = 'summed'                        |      |
        [combiner];wiring = 'per-ring';[source];clock = 'free' |   |
        """)
    void throughTheMock(String more, Double distanceM, Double slantDeg) {
        Bench bench = Benches.parse(Benches.SMALL, more.replace(';', '\n'));
        // Whole turns at 28 GHz, so that the scene's phases are those at the centre too. They straddle the end of the
        // range.
        Scene scene = new Scene(List.of(
                new ScenePath(70, 50, 9, 0, 40, "1", distanceM, slantDeg),
                new ScenePath(200, 110, 1.5, -3, -110, "1", null, null)));
        Result result = Benches.estimate(bench, new Conditions(scene, 40, 1), null);
        assertThat(result.paths()).hasSize(2);
        double first = result.paths().get(0).phaseDeg();
        // Counted from the first, the second is at 2.5 ns, a range later; and a free source has a phase of its own.
        assertThat(Circle.difference(
                        result.paths().get(1).phaseDeg() - first, result.delaysRelative() ? 30 : -150, 360))
                .isCloseTo(0, within(1.0));
        if (!result.delaysRelative()) {
            assertThat(first).isCloseTo(40, within(1.0));
        }
    }
}
