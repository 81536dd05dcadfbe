package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ringsweep.internal.estimate.Benches.ONE_TONE;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.estimate;
import static org.ringsweep.internal.estimate.Benches.listed;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringsweep.InputException;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.study.Parameter;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What t-ml gives, and what it refuses to claim, on arrays and weights other than the paper's. */
class GeometryTest {
    private static final Band BAND = PAPER.band();
    private static final Scene TWO = scene(path(41, 58, 3.2, 0, "a"), path(130, 121, 5.9, -3, "a"));

    static Stream<Synthesis> soundBenches() {
        return Stream.of(
                new Synthesis(PAPER.geometry(), BAND, new Weights.Direct()),
                new Synthesis(PAPER.geometry(), ONE_TONE, PAPER.weights()),
                new Synthesis(PAPER.geometry(), BAND, Benches.summed()),
                new Synthesis(PAPER.geometry(), BAND, Benches.perRing()),
                Synthesis.paper(10, 20, 9, 20),
                Synthesis.paper(4, 40, 16, 300),
                listed(27, BAND, i -> new Position(100 + i % 3 * 0.4, 50 + i / 3 % 3 * 0.4, (i - i % 9) / 9.0 * 0.4)));
    }

    @ParameterizedTest
    @MethodSource("soundBenches")
    void noiselessDataIsFittedExactly(Synthesis bench) {
        Estimate estimate = estimate(bench, TWO, 3, 400);
        assertFinds(estimate, TWO, bench.band(), 1e-4, 1e-5);
        assertThat(estimate.warnings()).isEmpty();
        assertThat(estimate.paths().get(0).delayNs() != null)
                .isEqualTo(bench.band().tellsDelay());
    }

    @Test
    void aRingGivesTheUpperOfTwoMirrorImagesAndSaysSo() {
        Estimate estimate = estimate(Synthesis.paper(1, 40, 12, 20), TWO, 1, 20);
        assertFinds(estimate, scene(TWO.paths().get(0), path(130, 59, 5.9, -3, "a")), BAND, 0.5, 0.02);
        assertThat(estimate.warnings()).singleElement().asString().contains("mirror");
    }

    @Test
    void aRingIsUnsureOfAZenithInItsOwnPlane() {
        PathEstimate path = estimate(Synthesis.paper(1, 40, 12, 20), scene(path(60, 90, 3, 0, "a")), 1, 10)
                .paths()
                .get(0);
        assertThat(path.zenithStdDeg()).isGreaterThan(1).isGreaterThan((90 - path.zenithDeg()) / 3);
    }

    @Test
    void aVerticalLineHasNoAzimuth() {
        Estimate estimate = estimate(listed(8, BAND, i -> new Position(0, 0, 0.5 * i)), TWO, 1, 25);

        assertFinds(estimate, TWO, BAND, 0.5, 0.02, Parameter.AZIMUTH);
        assertThat(estimate.warnings()).singleElement().asString().contains("cone");
    }

    @Test
    void aLineOffTheOriginIsUnsureOfDelay() {
        Estimate estimate = estimate(listed(8, BAND, i -> new Position(28, 0, 0.5 * i)), TWO, 1, 25);
        assertThat(estimate.paths())
                .allSatisfy(path -> assertThat(path.delayStdNs()).isCloseTo(1, within(0.01)));
    }

    @Test
    void aSmallLevelLineFindsTwoEqualPathsInOneSnapshot() {
        Scene level = scene(path(60, 90, 0, 0, "a"), path(110, 90, 0, 0, "a"));
        Estimate estimate = estimate(listed(8, ONE_TONE, i -> new Position(0.5 * i, 0, 0)), level, 1, 30);
        assertFinds(estimate, level, ONE_TONE, 0.5, 0, Parameter.ZENITH);
        assertThat(estimate.warnings()).singleElement().asString().contains("cone");
    }

    @Test
    void aCodebookOnALineWorks() {
        Synthesis line = listed(8, ONE_TONE, i -> new Position(0, 0.5 * i, 0));
        ComplexMatrix beams = new ComplexMatrix(16, 4);
        for (int i = 0; i < 16 * 4; i++) {
            beams.setPolar(i / 4, i % 4, 0.5, Math.PI / 4 * (i / 4 % 8) * (i % 4));
        }
        int[] firsts = IntStream.range(0, 16).map(row -> row / 8 * 4).toArray();
        Synthesis bench = new Synthesis(line.geometry(), ONE_TONE, new Weights.General(firsts, List.of(beams)));
        Scene level = scene(path(20, 90, 0, 0, "a"), path(325, 90, 0, -3, "a"));
        assertFinds(estimate(bench, level, 10, 15), level, ONE_TONE, 0.5, 0, Parameter.ZENITH);
    }

    @Test
    void oneAntennaGivesOnlyDelays() {
        Estimate estimate = estimate(listed(1, BAND, i -> new Position(0, 0, 0)), TWO, 1, 30);
        assertFinds(estimate, TWO, BAND, 0, 0.02, Parameter.AZIMUTH, Parameter.ZENITH);
        assertThatThrownBy(() -> estimate(listed(1, ONE_TONE, i -> new Position(0, 0, 0)), TWO, 1, 30))
                .isInstanceOf(InputException.class);
    }

    @Test
    void gratingLobesAreFlagged() {
        Scene one = scene(path(60, 60, 0, 0, "a"));
        Synthesis tall = new Synthesis(
                new Cylinder(6, 40, 2 * Benches.WAVELENGTH, Benches.WAVELENGTH), ONE_TONE, PAPER.weights());
        assertThat(estimate(tall, one, 3, 20).warnings())
                .anyMatch(warning -> warning.text().contains("zenith 120.0")
                        || warning.text().contains("zenith 60.0"));
        assertThat(estimate(listed(8, ONE_TONE, i -> new Position(i, 0, 0)), one, 3, 20)
                        .warnings())
                .anyMatch(warning -> warning.text().contains("grating lobe"));
    }

    /** On so short a stack the poles look nearly alike, and the other path tips the first search to the wrong one. */
    @Test
    void aPathNearAPoleEndsOnTheRightOne() {
        Synthesis stubby = new Synthesis(
                new Cylinder(4, 16, 0.76 * Benches.WAVELENGTH, Benches.WAVELENGTH / 2), ONE_TONE, new Weights.Direct());
        for (int azimuth = 0; azimuth < 360; azimuth += 30) {
            Scene scene = scene(path(azimuth, 168, 0, 0, "a"), path(50, 45, 0, -2, "a"));
            assertFinds(estimate(stubby, scene, 10, 50), scene, ONE_TONE, 0.5, 0);
        }
    }

    @Test
    void aPathOnTheAxisHasNoConfidentAzimuth() {
        Estimate estimate = estimate(PAPER, scene(path(0, 180, 3, 0, "a")), 20, 0);
        assertThat(estimate.paths().get(0).zenithDeg()).isGreaterThan(179.9);
        assertThat(estimate.warnings()).singleElement().asString().contains("axis");
    }

    @Test
    void positionsInTheWrongUnitAreRefused() {
        Synthesis huge = listed(9, ONE_TONE, i -> new Position(i % 3 * 5000, (i - i % 3) * 2000, 0));
        assertThatThrownBy(() -> estimate(huge, TWO, 1, 10))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("metres");
    }
}
