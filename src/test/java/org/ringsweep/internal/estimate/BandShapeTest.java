package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.InputException;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Data with empty subcarriers, or with a filter over the band. */
class BandShapeTest {
    private static final Scene TWO = scene(path(41, 70, 1.2, 0, "a"), path(200, 105, 6, -2, "b"));

    private static Observation shaped(double snrDb, IntToDoubleFunction gain) {
        Observation observation = Benches.observe(PAPER, TWO, 6, snrDb, 1);
        ComplexMatrix frames = observation.frames();
        for (int t = 0; t < frames.rows(); t++) {
            for (int i = 0; i < frames.columns(); i++) {
                double factor = gain.applyAsDouble(i % 20);
                frames.set(t, i, factor * frames.re(t)[i], factor * frames.im(t)[i]);
            }
        }
        return observation;
    }

    private static Observation without(String subcarriers, double snrDb) {
        List<String> empty = Arrays.asList(subcarriers.split(" ", -1));
        return shaped(snrDb, f -> empty.contains(Integer.toString(f)) ? 0 : 1);
    }

    private static Estimate estimate(Observation observation) {
        return Method.T_ML.estimate(observation, OptionalInt.empty());
    }

    @ParameterizedTest
    @CsvSource({
        "10, 10, subcarrier 10 (",
        "0 19, -5, '0, 19 ('",
        "0 1 10 18 19, 60, '0-1, 10, 18-19 ('",
        "5 6 7 8 9 10 11 12 13 14, 20, 5-14 (",
        "3 4 5 6 7 8 9 10 11 12 13 14 15 16, 20, 3-16 ("
    })
    void emptySubcarriersAreLeftOutAndNamed(String empty, double snrDb, String named) {
        Estimate estimate = estimate(without(empty, snrDb));
        assertFinds(estimate, TWO, PAPER.band(), 0.5, 0.02);
        assertThat(estimate.warnings()).singleElement().asString().contains(named);
    }

    /** Half the values and half the width: angles are √2 less sure, and delay √8. */
    @Test
    void halfABandKeepsTheLevelAndWidensTheDeviations() {
        PathEstimate whole = estimate(shaped(20, f -> 1)).paths().get(0);
        PathEstimate half = estimate(shaped(20, f -> f < 10 ? 0 : 1)).paths().get(0);
        assertThat(half.levelDb()).isCloseTo(whole.levelDb(), within(0.05));
        assertThat(half.azimuthStdDeg()).isCloseTo(Math.sqrt(2) * whole.azimuthStdDeg(), withinPercentage(10));
        assertThat(half.delayStdNs()).isCloseTo(Math.sqrt(8) * whole.delayStdNs(), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 3 5 7 9 11 13 15 17 19", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18"})
    void aCombOrALoneSubcarrierIsRefused(String empty) {
        assertThatThrownBy(() -> estimate(without(empty, 20)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("zero throughout", "spacing_hz");
    }

    @Test
    void thePapersMethodsRefuseGaps() {
        assertThatThrownBy(() -> Method.T_CTLS.estimate(without("10", 20), OptionalInt.of(2)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("subcarrier 10 ", "t-ml");
    }

    @Test
    void aWindowIsWarnedOf() {
        assertThat(estimate(shaped(10, f -> Math.pow(Math.sin(Math.PI * (f + 1) / 21), 2)))
                        .warnings())
                .extracting(Warning::code)
                .contains(Warning.Code.ECHOES);
    }

    @Test
    void aNotchIsLeftOut() {
        Estimate estimate = estimate(shaped(10, f -> f == 10 ? 0.5 : 1));

        assertFinds(estimate, TWO, PAPER.band(), 0.5, 0.02);
        assertThat(estimate.warnings()).singleElement().asString().contains("subcarrier 10 ");
    }

    @Test
    void weakPathsInLineAreNoFilterIfTheStrongestIsSingle() {
        Scene scene = scene(
                path(200, 70, 1, 0, "a"),
                path(80, 95, 3, -10, "a"),
                path(80, 95, 5, -12, "a"),
                path(80, 95, 8, -14, "a"));
        Estimate estimate = Benches.estimate(PAPER, scene, 6, 20);
        assertFinds(estimate, scene, PAPER.band(), 0.5, 0.02);
        assertThat(estimate.warnings()).isEmpty();
    }

    @Test
    void twoPathsFromOneDirectionGetNoWarning() {
        Scene scene = scene(path(80, 95, 3, 0, "a"), path(80, 95, 4.5, -3, "a"));
        Estimate estimate = Benches.estimate(PAPER, scene, 6, 20);
        assertFinds(estimate, scene, PAPER.band(), 0.5, 0.02);
        assertThat(estimate.warnings()).isEmpty();
    }
}
