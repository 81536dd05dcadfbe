package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.tensor.ComplexMatrix;

class LevelJumpTest {
    private static final Synthesis SMALL = Synthesis.paper(3, 8, 3, 8);
    private static final Scene ONE = Benches.scene(Benches.path(40, 80, 3, 0, "a"));

    private static boolean warns(double snrDb, double gainOfOne, int seed) {
        ComplexMatrix symbols = new ComplexMatrix(1, 40);
        Arrays.fill(symbols.re(0), 1);
        symbols.re(0)[7] = gainOfOne;
        Observation observation = SMALL.observe(ONE, symbols, Math.pow(10, -snrDb / 10), new SplittableRandom(seed));
        return Method.T_ML.estimate(observation, OptionalInt.empty()).warnings().stream()
                .anyMatch(warning -> warning.text().contains("level jumps"));
    }

    @Test
    void aWeakFrameThatNoiseExplainsIsNoJump() {
        assertThat(IntStream.range(0, 40).filter(seed -> warns(-12, 1, seed))).isEmpty();
    }

    @Test
    void aStepOfGainIsOneEitherWay() {
        assertThat(DoubleStream.of(0.5, 2)).allMatch(gain -> warns(10, gain, 1));
    }
}
