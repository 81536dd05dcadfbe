package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.estimate.Benches.PAPER;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.study.Synthesis;

class SpectrumTest {
    static Stream<Synthesis> benches() {
        return Stream.of(
                PAPER,
                Benches.listed(
                        64, PAPER.band(), i -> new Position(20 + i % 4 * 0.4, i / 4 % 4 * 0.4, (i - i % 16) * 0.025)));
    }

    @ParameterizedTest
    @MethodSource("benches")
    void peaksAtThePath(Synthesis bench) {
        Spectrum spectrum =
                Spectrum.of(Benches.observe(bench, Benches.scene(Benches.path(200, 65, 7.3, 0, "a")), 9, 20, 1));
        double[][] map = spectrum.angularDb();
        int cell = highest(Arrays.stream(map).flatMapToDouble(Arrays::stream).toArray());
        int row = cell / map[0].length;
        assertThat(180 * (row + 0.5) / map.length).isCloseTo(65, within(3.0));
        assertThat(360.0 * (cell % map[0].length) / map[0].length).isCloseTo(200, within(3.0));
        assertThat(highest(spectrum.delayDb()) * spectrum.delayStepNs()).isCloseTo(7.3, within(0.2));
        assertThat(Arrays.stream(spectrum.delayDb()).summaryStatistics())
                .matches(db -> db.getMax() == 0 && db.getMin() < -20);
    }

    private static int highest(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> values[i]))
                .orElseThrow();
    }
}
