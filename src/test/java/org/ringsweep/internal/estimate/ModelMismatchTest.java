package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.WAVELENGTH;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Data from an array that is not quite the one that the estimator is told of. */
class ModelMismatchTest {
    private static final Scene TWO = scene(path(41, 78, 3.2, 0, "a"), path(130, 101, 5.9, -3, "a"));
    private static final Synthesis IDEAL = new Synthesis(PAPER.geometry(), PAPER.band(), new Weights.Direct());

    /** The elements have these phase errors, in radians. */
    private static Estimate withErrors(Scene scene, IntToDoubleFunction error) {
        ComplexMatrix gains = new ComplexMatrix(400, 1);
        IntStream.range(0, 400).forEach(m -> gains.setPolar(m, 0, 1, error.applyAsDouble(m)));
        Weights real = new Weights.General(IntStream.range(0, 400).toArray(), List.of(gains));
        return mistaken(new Synthesis(IDEAL.geometry(), IDEAL.band(), real), IDEAL, scene);
    }

    private static Estimate mistaken(Synthesis real, Synthesis believed, Scene scene) {
        ComplexMatrix frames = Benches.observe(real, scene, 10, 30, 1).frames();
        return Method.T_ML.estimate(
                new Observation(believed.geometry(), believed.band(), believed.weights(), frames), OptionalInt.empty());
    }

    private static void assertHonest(Estimate estimate, Scene scene) {
        assertFinds(estimate, scene, PAPER.band(), 1, 0.02);
        Benches.assertHonest(estimate, scene, PAPER.band());
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "8, 1", "25, 1"})
    void randomPhaseErrorsWidenTheDeviationsAndBreedNoGhost(double degrees, int warnings) {
        SplittableRandom random = new SplittableRandom(1);
        Estimate estimate = withErrors(TWO, m -> Math.toRadians(degrees) * random.nextGaussian());
        assertHonest(estimate, TWO);
        assertThat(estimate.warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.text().contains("fits badly"));
    }

    @Test
    void aWeakPathAtAnotherDelayIsNotLostAmongTheClutter() {
        SplittableRandom random = new SplittableRandom(1);
        Scene scene = scene(path(41, 78, 3.2, 0, "a"), path(200, 100, 8, -33, "b"));
        assertHonest(withErrors(scene, m -> 0.4 * random.nextGaussian()), scene);
    }

    /** Each mode is taken at a step of its own, so its phase error is the same on all rings. */
    @Test
    void phaseNoiseFromStepToStepIsInTheDeviations() {
        SplittableRandom random = new SplittableRandom(1);
        Scene one = scene(path(41, 78, 3.2, 0, "a"));
        double squares = 0;
        int trials = 40;
        for (int trial = 0; trial < trials; trial++) {
            ComplexMatrix errors = new ComplexMatrix(1, 25);
            IntStream.range(0, 25).forEach(p -> errors.setPolar(0, p, 1, Math.toRadians(1.5) * random.nextGaussian()));
            ComplexMatrix modes = Weights.RingModes.exact(40, 12)
                    .matrix()
                    .transpose()
                    .timesEach(errors)
                    .transpose();
            PathEstimate path = mistaken(
                            new Synthesis(PAPER.geometry(), PAPER.band(), new Weights.RingModes(modes)), PAPER, one)
                    .paths()
                    .get(0);
            squares += Math.pow((path.azimuthDeg() - 41) / path.azimuthStdDeg(), 2);
        }
        assertThat(Math.sqrt(squares / trials)).isBetween(0.5, 1.4);
    }

    @Test
    void aWrongRadiusIsFlagged() {
        Synthesis wider =
                new Synthesis(new Cylinder(10, 40, 2.06 * WAVELENGTH, WAVELENGTH / 2), PAPER.band(), PAPER.weights());
        Estimate estimate = mistaken(wider, PAPER, TWO);
        assertHonest(estimate, TWO);
        assertThat(estimate.warnings()).singleElement().asString().contains("fits badly");
    }

    @Test
    void aWavefrontThatBendsAsNoSourceDoesIsOnePathWithNoDistance() {
        Scene one = scene(path(0, 90, 3, 0, "a"));
        List<Position> positions = PAPER.geometry().positions();
        Estimate estimate = withErrors(one, m -> {
            double off = Math.hypot(
                    positions.get(m).yMetres() / WAVELENGTH, positions.get(m).zMetres() / WAVELENGTH + 2.25);
            return Math.PI * off * off / 50;
        });
        assertHonest(estimate, one);
        assertThat(estimate.paths().get(0).distanceM()).isNull();
        assertThat(estimate.warnings()).singleElement().asString().contains("fits badly");
    }

    /** One beam is 10° around the axis and 11° along it. */
    @ParameterizedTest
    @CsvSource({"10, 0, 0, 0", "0, 11, 0, 0", "8, 8, 0, 0", "10, 0, 0.05, 0", "10, 0, 0, 1"})
    void twoReflectionsBesideAPathAreReportedWhenTheModelFits(
            double acrossDeg, double upDeg, double laterNs, double errorDeg) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 8; trial++) {
            Scene scene = scene(
                    path(100, 90, 3, 0, "a"),
                    new ScenePath(100 + acrossDeg, 90 + upDeg, 3 + laterNs, -15, random.nextDouble(360), "a"),
                    new ScenePath(100 - acrossDeg, 90 - upDeg, 3 + laterNs, -15, random.nextDouble(360), "a"));
            Estimate estimate = withErrors(scene, m -> Math.toRadians(errorDeg) * random.nextGaussian());

            assertHonest(estimate, scene);
            assertThat(estimate.warnings()).isEmpty();
        }
    }

    @Test
    void errorsOfWholeRingsBreedNoGhostAlongTheAxis() {
        for (int seed = 0; seed < 4; seed++) {
            double[] errors = new SplittableRandom(seed).doubles(10, -0.2, 0.2).toArray();

            assertHonest(withErrors(TWO, m -> errors[m / 40]), TWO);
        }
    }

    /** A baffle shades the far side of a ring. Two paths that cancel would fit that taper, each far above the input's level. */
    @ParameterizedTest
    @ValueSource(ints = {1, 20})
    void aRingOnABaffleHasOnePathAndWarns(int frames) {
        Synthesis ring =
                new Synthesis(new Cylinder(1, 16, 0.5 * WAVELENGTH, 1), Benches.ONE_TONE, new Weights.Direct());
        for (int azimuth = 10; azimuth < 360; azimuth += 50) {
            Observation observation = Benches.observe(ring, scene(path(azimuth, 70, 0, 0, "a")), frames, 30, azimuth);
            ComplexMatrix shade = new ComplexMatrix(1, 16);
            for (int m = 0; m < 16; m++) {
                shade.set(0, m, Math.exp(0.8 * Math.cos(Math.toRadians(22.5 * m - azimuth))), 0);
            }
            Estimate estimate = Method.T_ML.estimate(
                    new Observation(
                            ring.geometry(),
                            ring.band(),
                            ring.weights(),
                            observation.frames().timesEach(shade)),
                    OptionalInt.empty());

            assertThat(estimate.paths()).hasSize(1);
            assertThat(estimate.paths().get(0).azimuthDeg()).isCloseTo(azimuth, within(2.0));
            assertThat(estimate.warnings())
                    .extracting(Warning::code)
                    .containsAnyOf(Warning.Code.MODEL_MISMATCH, Warning.Code.ONE_SNAPSHOT);
        }
    }
}
