package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.estimate.Benches.FIVE;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.estimate;
import static org.ringsweep.internal.estimate.Benches.observe;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.tensor.ComplexMatrix;

class MaximumLikelihoodTest {
    @ParameterizedTest
    @CsvSource({"-5, 0.5, 0.02", "60, 2e-4, 1e-5", "400, 1e-5, 1e-6"})
    void findsFivePathsAndNoGhost(double snrDb, double limitDeg, double limitNs) {
        Estimate estimate = estimate(PAPER, FIVE, 20, snrDb);
        assertFinds(estimate, FIVE, PAPER.band(), limitDeg, limitNs);
        assertThat(estimate.warnings()).isEmpty();
    }

    /** Such coarse phases make the gain uneven around the ring. */
    @ParameterizedTest
    @CsvSource({"2, 3", "2, 4", "3, 4"})
    void findsPathsAtEveryAzimuthWithShiftersOfFewBits(int bits, int highestMode) {
        double step = 2 * Math.PI / (1 << bits);
        ComplexMatrix modes = new ComplexMatrix(2 * highestMode + 1, 12);
        for (int p = -highestMode; p <= highestMode; p++) {
            for (int m = 0; m < 12; m++) {
                double phase = step * Math.round(-p * m * (1 << bits) / 12.0);
                modes.setPolar(p + highestMode, m, 1 / Math.sqrt(12), phase);
            }
        }
        Synthesis bench =
                new Synthesis(new Cylinder(4, 12, 0.005, 0.005), new Band(28e9, 16, 1e7), new Weights.RingModes(modes));
        for (int azimuth = 11; azimuth < 200; azimuth += 15) {
            Scene scene = scene(path(azimuth, 70, 12, 0, "a"), path(azimuth + 159, 105, 31, -3, "a"));
            assertFinds(estimate(bench, scene, 4, 20), scene, bench.band(), 1.5, 0.2);
        }
    }

    /** The search knows the gain only at the centre of the band, so here it overstates every peak several times. */
    @Test
    void theHighestPeakIsTestedHoweverWrongItsHeightOnTheGrid() {
        List<ComplexMatrix> terms =
                Stream.generate(() -> new ComplexMatrix(400, 1)).limit(3).toList();
        for (int m = 0; m < 400; m++) {
            terms.get(0).set(m, 0, 1, 0);
            terms.get(2).set(m, 0, 3, 0);
        }
        Weights bowl = new Weights.General(IntStream.range(0, 400).toArray(), terms);
        Synthesis bench = new Synthesis(PAPER.geometry(), PAPER.band(), bowl);
        assertFinds(estimate(bench, FIVE, 4, 10), FIVE, PAPER.band(), 0.5, 0.02);
    }

    /** The fit of a weak path takes up noise, which lifts it over the floor until that is taken off again. */
    @Test
    void noReportedPowerIsBelowTheFloor() {
        int kept = 0;
        for (double powerDb = -41.5; powerDb < -38.5; powerDb += 0.25) {
            Scene scene = scene(path(41, 70, 2, 0, "a"), path(200, 105, 7, powerDb, "b"));
            Estimate estimate = estimate(PAPER, scene, 20, 7);
            assertThat(estimate.paths()).allMatch(path -> path.powerDb() >= -40);
            kept += estimate.paths().size() - 1;
        }
        assertThat(kept).isPositive();
    }

    static Stream<Scene> hardScenes() {
        return Stream.of(
                scene(path(20, 70, 2, 0, "a"), path(140, 70, 5, -2, "a"), path(260, 70, 8, -4, "a")),
                scene(path(20, 50, 4, 0, "a"), path(140, 90, 4, -2, "a"), path(260, 120, 4, -4, "a")),
                scene(path(80, 95, 3, 0, "a"), path(80, 95, 3.4, -3, "a")),
                scene(path(40, 90, 3, 0, "a"), path(44, 93, 3.1, 0, "a")),
                scene(path(10, 80, 2, 0, "a"), path(200, 60, 2, -30, "a"), path(100, 110, 7, -30, "b")),
                scene(path(0, 90, 0, 0, "a"), path(359.99, 50, 9.999, 0, "a")),
                scene(path(10, 177, 6, 0, "a"), path(200, 4, 1, 0, "a")));
    }

    /** Shared zenith, delay or direction; a close pair; 30 dB apart; the seams; near the poles. */
    @ParameterizedTest
    @MethodSource("hardScenes")
    void findsHardScenesInOneFrameOrMany(Scene scene) {
        for (int frames : new int[] {1, 20}) {
            Estimate estimate = estimate(PAPER, scene, frames, 28);
            assertFinds(estimate, scene, PAPER.band(), 0.5, 0.02);
            assertThat(estimate.paths()).allSatisfy(path -> {
                assertThat(path.azimuthDeg()).isNotNegative().isLessThan(360);
                assertThat(path.delayNs()).isNotNegative().isLessThan(10);
            });
        }
    }

    @Test
    void reportsLevelsAndResidual() {
        Scene scene = scene(path(41, 40, 3.2, -7, "a"), path(130, 140, 5.9, -1, "b"));
        Estimate estimate =
                estimate(new Synthesis(PAPER.geometry(), PAPER.band(), new Weights.Direct()), scene, 20, 10);
        assertThat(estimate.paths().get(0).levelDb()).isCloseTo(-1, within(0.05));
        assertThat(estimate.paths().get(1).powerDb()).isCloseTo(-6, within(0.05));
        assertThat(estimate.residualDb()).isCloseTo(-10 * Math.log10(11), within(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-30, 1e30, 1e200})
    void scaleChangesOnlyTheLevel(double scale) {
        Observation observation = observe(PAPER, FIVE, 4, 0, 1);
        PathEstimate plain =
                Method.T_ML.estimate(observation, OptionalInt.empty()).paths().get(0);
        observation.frames().scale(scale);
        PathEstimate scaled =
                Method.T_ML.estimate(observation, OptionalInt.empty()).paths().get(0);
        assertThat(scaled.azimuthDeg()).isCloseTo(plain.azimuthDeg(), within(1e-5));
        assertThat(scaled.levelDb()).isCloseTo(plain.levelDb() + 20 * Math.log10(scale), within(1e-5));
    }

    @Test
    void singlePrecisionBreedsNoGhost() {
        Observation observation = observe(PAPER, FIVE, 20, 400, 1);
        ComplexMatrix frames = observation.frames();
        for (int t = 0; t < frames.rows(); t++) {
            for (int i = 0; i < frames.columns(); i++) {
                frames.set(t, i, (float) frames.re(t)[i], (float) frames.im(t)[i]);
            }
        }
        assertFinds(Method.T_ML.estimate(observation, OptionalInt.empty()), FIVE, PAPER.band(), 1e-5, 1e-6);
    }

    @Test
    void aGivenCountIsMetButWhatIsNotThereIsFlagged() {
        Observation observation = observe(PAPER, FIVE, 20, 0, 1);
        assertThat(Method.T_ML.estimate(observation, OptionalInt.of(2)).paths()).hasSize(2);
        Estimate seven = Method.T_ML.estimate(observation, OptionalInt.of(7));
        assertThat(seven.paths().subList(0, 5))
                .isEqualTo(
                        Method.T_ML.estimate(observation, OptionalInt.empty()).paths());
        assertThat(seven.paths().subList(5, 7)).allMatch(path -> path.azimuthStdDeg() == null);
        assertThat(seven.warnings()).singleElement().asString().contains("Only 5 of the 7");
    }

    @Test
    void warnsWhenThereAreMorePathsThanItCanFit() {
        Synthesis small = Benches.listed(4, Benches.ONE_TONE, i -> new Position(0.5 * i, 0, 0));
        Scene scene = scene(path(50, 90, 0, 0, "a"), path(90, 90, 0, 0, "b"), path(130, 90, 0, 0, "c"));
        assertThat(estimate(small, scene, 200, 30).warnings())
                .anyMatch(warning -> warning.text().contains("limit, with 3 paths"));
    }

    @Test
    void theSameObservationGivesTheSameNumbersOnEveryThread() {
        Observation observation = observe(PAPER, FIVE, 20, -10, 1);
        ComplexMatrix before = observation.frames().copy();
        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(i -> Method.T_ML
                                .estimate(observation, OptionalInt.empty())
                                .paths())
                        .distinct())
                .hasSize(1);
        assertThat(observation.frames().hasValuesOf(before)).isTrue();
    }

    @Test
    void theResidualIsThatOfThePathsThatWereAskedFor() {
        Synthesis line = Benches.listed(4, Benches.ONE_TONE, i -> new Position(0.5 * i, 0, 0));
        Estimate forced =
                Method.T_ML.estimate(observe(line, scene(path(60, 90, 0, 0, "a")), 1, 6, 1), OptionalInt.of(1));
        Estimate fewer = Method.T_ML.estimate(observe(PAPER, FIVE, 20, 40, 1), OptionalInt.of(2));

        assertThat(forced.paths()).singleElement().matches(path -> path.azimuthStdDeg() == null);
        assertThat(forced.residualDb()).isLessThan(-3);
        assertThat(fewer.residualDb()).isCloseTo(10 * Math.log10(3 / 5.0), within(0.3));
    }

    @Test
    void aRoomMayHaveMoreThanAHundredPaths() {
        SplittableRandom random = new SplittableRandom(1);
        Synthesis bench =
                new Synthesis(new Cylinder(4, 16, 0.009, 0.005), new Band(28e9, 128, 4e6), new Weights.Direct());
        Scene room = new Scene(IntStream.range(0, 120)
                .mapToObj(k -> path(
                        random.nextDouble(360),
                        random.nextDouble(50, 130),
                        2 * k + random.nextDouble(),
                        random.nextDouble(-15, 0),
                        "a"))
                .toList());

        assertFinds(estimate(bench, room, 1, 35), room, bench.band(), 1, 0.1);
    }
}
