package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.estimate.Benches.FIVE;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.observe;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The contract of every method. */
class MethodTest {
    private static final Observation CLEAN = observe(PAPER, FIVE, 20, 0, 1);

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "T_CTLS_UNSMOOTHED")
    void findsAndCountsFivePathsOfWhichTwoAreCoherent(Method method) {
        Estimate estimate = method.estimate(CLEAN, OptionalInt.empty());
        assertFinds(estimate, FIVE, PAPER.band(), 0.5, 0.02);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(Method.named(estimate.method())).isSameAs(method);
    }

    @Test
    void withoutSmoothingCoherentPathsAreLostAndThatIsSaid() {
        assertThat(Method.T_CTLS_UNSMOOTHED.estimate(CLEAN, OptionalInt.of(5)).warnings())
                .anyMatch(w -> w.text().contains("does not bear out"));
        Scene independent = new Scene(FIVE.paths().subList(1, 5));
        Estimate estimate = Method.T_CTLS_UNSMOOTHED.estimate(observe(PAPER, independent, 20, 0, 1), OptionalInt.of(4));
        assertFinds(estimate, independent, PAPER.band(), 0.5, 0.02);
    }

    static Stream<Synthesis> otherCylinders() {
        return Stream.of(
                new Synthesis(PAPER.geometry(), PAPER.band(), new Weights.Direct()),
                new Synthesis(PAPER.geometry(), PAPER.band(), Benches.summed()),
                new Synthesis(PAPER.geometry(), PAPER.band(), Benches.perRing()),
                Synthesis.paper(10, 40, 12, 150));
    }

    @ParameterizedTest
    @MethodSource("otherCylinders")
    void theTensorMethodTakesOtherWeightsAndBands(Synthesis bench) {
        assertFinds(
                Method.T_CTLS.estimate(observe(bench, FIVE, 8, 5, 1), OptionalInt.of(5)),
                FIVE,
                bench.band(),
                0.5,
                0.02);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 160})
    void theTensorMethodTakesOneFrameOrMany(int frames) {
        assertFinds(
                Method.T_CTLS.estimate(observe(PAPER, FIVE, frames, 15, 1), OptionalInt.of(5)),
                FIVE,
                PAPER.band(),
                0.5,
                0.02);
    }

    @ParameterizedTest
    @EnumSource
    void silenceAndNoiseGiveNoPath(Method method) {
        Scene empty = new Scene(List.of());
        for (double noise : new double[] {0, 1}) {
            Estimate estimate = method.estimate(
                    PAPER.observe(empty, new ComplexMatrix(0, 4), noise, new SplittableRandom(1)), OptionalInt.empty());
            assertThat(estimate.paths()).isEmpty();
            assertThat(estimate.warnings()).hasSize(1);
            assertThat(estimate.residualDb()).isCloseTo(0, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void askingForMorePathsThanThereAreIsFlagged(Method method) {
        Estimate estimate =
                method.estimate(observe(PAPER, new Scene(FIVE.paths().subList(0, 1)), 6, 400, 1), OptionalInt.of(3));
        assertThat(estimate.warnings()).isNotEmpty();
        assertThat(estimate.paths().get(0).azimuthDeg()).isCloseTo(41, within(1.0));
    }

    @ParameterizedTest
    @EnumSource
    void anImpossibleCountIsRefused(Method method) {
        assertThatThrownBy(() -> method.estimate(CLEAN, OptionalInt.of(500)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at most");
        assertThatThrownBy(() -> method.estimate(CLEAN, OptionalInt.of(0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at least 1");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "T_ML")
    void aSingleRingIsSentToTheDefaultMethod(Method method) {
        Observation ring = observe(Synthesis.paper(1, 40, 12, 20), FIVE, 2, 0, 1);
        assertThatThrownBy(() -> method.estimate(ring, OptionalInt.of(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("t-ml");
    }

    @Test
    void notANumberIsRefused() {
        Observation observation = observe(PAPER, FIVE, 1, 0, 1);
        observation.frames().set(0, 7, Double.NaN, 0);
        assertThatThrownBy(() -> Method.T_ML.estimate(observation, OptionalInt.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("NaN");
    }

    @Test
    void anUnknownNameListsTheChoices() {
        assertThatThrownBy(() -> Method.named("music"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("t-ml, t-ctls,");
    }
}
