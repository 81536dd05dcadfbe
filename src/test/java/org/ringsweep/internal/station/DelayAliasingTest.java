package org.ringsweep.internal.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Warning;

class DelayAliasingTest {
    /** A range of 10 ns, in cells of 0.5 ns. */
    private static final Band BAND = new Band(28e9, 20, 100e6);

    private static List<PathEstimate> at(DoubleStream delaysNs) {
        return delaysNs.mapToObj(ns -> new PathEstimate(0.0, 90.0, Circle.wrap(ns, 10), 0, 0, null, null, null))
                .toList();
    }

    private static List<PathEstimate> at(String delaysNs) {
        return at(Stream.of(delaysNs.split(" ")).mapToDouble(Double::parseDouble));
    }

    private static Result of(List<PathEstimate> paths, boolean relative) {
        return new Result("", "", false, 0, 0, List.of(), paths, 10.0, relative);
    }

    @ParameterizedTest
    @CsvSource({
        "8.97 9.57 11.66 15.49 37.75 56.98 12.13 15.84 17.19,,,true",
        "8.9 9.2 9.6 10.1 10.7 11.3 12 12.6 13.4,,,false",
        "1 3 5 7 9,,,false",
        "1,30,2.1,false",
        "1,30,2.3,true",
        "1,-20,10,false",
        "1,-10,10,true"
    })
    void aProfileWithNoQuietStretchWarns(String delaysNs, Double diffuseDb, Double decayNs, boolean warns) {
        assertThat(DelayAliasing.ofProfile(BAND, at(delaysNs), diffuseDb, decayNs)
                        .map(Warning::code))
                .isEqualTo(warns ? Optional.of(Warning.Code.DELAY_ALIASING) : Optional.empty());
    }

    @ParameterizedTest
    @CsvSource({"8,false", "9.5,true", "60,true"})
    void twoHundredPathsWarnOnlyIfTheyFillTheRange(double spanNs, boolean warns) {
        assertThat(DelayAliasing.ofProfile(BAND, at(new SplittableRandom(1).doubles(200, 0, spanNs)), null, null)
                        .isPresent())
                .isEqualTo(warns);
    }

    @Test
    void aKnownSceneGivesItsTrueSpread() {
        Scene scene = new Scene(List.of(new ScenePath(0, 90, 9, 0, 0, "1"), new ScenePath(90, 90, 15, 0, 0, "1")));

        assertThat(DelayAliasing.ofScene(scene, of(List.of(), false)).orElseThrow())
                .contains("wrap at 10 ns", "up to 15 ns", "the scene's own is 3.00 ns");
        assertThat(DelayAliasing.ofScene(scene, of(List.of(), true))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"9.98 2,false,-0.02", "9.6 2,false,-0.4", "1 9.9,false,-0.1", "8.97 9.57,false,9.57", "0 9.9,true,9.9"})
    void aPathJustBelowZeroIsShownBesideZero(String delaysNs, boolean relative, double shownNs) {
        List<PathEstimate> paths = at(delaysNs);
        double latestNs =
                paths.stream().mapToDouble(PathEstimate::delayNs).max().orElseThrow();

        assertThat(DelayAxis.of(BAND, of(paths, relative)).shown(latestNs)).isCloseTo(shownNs, within(1e-9));
    }
}
