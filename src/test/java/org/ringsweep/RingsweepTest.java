package org.ringsweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Outcome;

/** The library as a user's program sees it. */
class RingsweepTest {
    private static final Path BENCH = Path.of("testbench/examples/bench.toml");
    private static final Path SCENE = Path.of("testbench/examples/scene.csv");
    private static final int[] SHAPE = {4, 16, 32};

    private final double[] real = new double[4 * 16 * 32];
    private final double[] imaginary = new double[real.length];
    private final Estimator estimator = Ringsweep.estimator().withBench(BENCH);

    @TempDir
    Path folder;

    private static void assertAt(PathEstimate path, double azimuthDeg, double zenithDeg, double delayNs) {
        assertThat(path.azimuthDeg()).isCloseTo(azimuthDeg, within(0.3));
        assertThat(path.zenithDeg()).isCloseTo(zenithDeg, within(0.3));
        assertThat(path.delayNs()).isCloseTo(delayNs, within(0.02));
    }

    /** A path from azimuth 60 and zenith 80 after 10 ns, by the documented conventions, with a little noise. */
    private void fill(int ringStride, int elementStride, int subcarrierStride) {
        Random noise = new Random(1);
        double zenith = Math.toRadians(80);
        for (int i = 0; i < real.length; i++) {
            int ring = i / (16 * 32);
            int element = i / 32 % 16;
            int subcarrier = i % 32;
            double leadMetres = 0.008 * Math.sin(zenith) * Math.cos(Math.toRadians(60 - 22.5 * element))
                    - 0.005 * ring * Math.cos(zenith);
            double phase = 2 * Math.PI * (28e9 + (subcarrier - 15.5) * 25e6) * (leadMetres / 299_792_458 - 10e-9);
            int at = ring * ringStride + element * elementStride + subcarrier * subcarrierStride;
            real[at] = Math.cos(phase) + 0.01 * noise.nextGaussian();
            imaginary[at] = Math.sin(phase) + 0.01 * noise.nextGaussian();
        }
    }

    @Test
    void estimatesArraysInAnyOrderAndLeavesThemAlone() {
        fill(16 * 32, 32, 1);
        double[] before = real.clone();
        Result result = estimator.estimate(real, imaginary, SHAPE);

        assertThat(result.paths()).hasSize(1);
        assertAt(result.paths().get(0), 60, 80, 10);
        assertThat(result.mock()).isFalse();
        assertThat(real).isEqualTo(before);

        fill(1, 4, 4 * 16);
        Result turned = estimator.withAxes("subcarrier,element,ring").estimate(real, imaginary, 32, 16, 4);
        assertAt(turned.paths().get(0), 60, 80, 10);
    }

    @Test
    void badArraysAreRefusedWithTheCause() {
        assertRefused(() -> estimator.estimate(real, imaginary, SHAPE), "every value is zero");
        assertRefused(() -> estimator.estimate(real, new double[3], SHAPE), "3 imaginary parts");
        assertRefused(() -> estimator.estimate(real, imaginary, -4, -16, 32), "does not fit");
        assertRefused(() -> estimator.estimate(real, imaginary, 8, 8, 32), "expected the shape [4 rings");
        assertRefused(() -> Ringsweep.estimator().estimate(real, imaginary, SHAPE), "--bench");
        assertRefused(() -> estimator.withPaths(0), "from 1 to");
        assertRefused(() -> estimator.withMethod("guess"), "t-ml");
        real[33] = Double.NaN;
        assertRefused(() -> estimator.estimate(real, imaginary, SHAPE), "[0, 1, 1], counted from 0, is NaN");
    }

    @Test
    void aCalibrationFromOneStartServesTheNext() {
        Path calibration = folder.resolve("new/calibration.json");
        try (Sounder sounder = Ringsweep.openMock(BENCH, 1)) {
            assertThat(sounder.calibrate(calibration)).isEmpty();
            assertRefused(() -> sounder.calibrate(calibration), "exists");
        }
        Path uncalibrated = folder.resolve("recording");
        try (Sounder sounder = Ringsweep.openMock(BENCH, 2)) {
            sounder.play(SCENE, 10);
            sounder.useEstimator(Ringsweep.estimator().withPaths(2));
            assertThat(sounder.record(uncalibrated).warningCodes()).contains("model-mismatch");
            assertRefused(() -> sounder.record(uncalibrated), "never overwritten");
            assertRefused(() -> sounder.play(SCENE, Double.NaN), "snrDb");

            sounder.useCalibration(calibration);
            Result result = sounder.measure();
            assertThat(result.mock()).isTrue();
            assertAt(result.paths().get(1), 200, 105, 22.5);
        }
        assertAt(
                Ringsweep.estimator()
                        .withCalibration(calibration)
                        .estimate(uncalibrated)
                        .paths()
                        .get(0),
                60,
                80,
                10);
    }

    @Test
    void theBuiltInMockPlaysFivePathsUntilItIsClosed() {
        Sounder sounder = Ringsweep.openMock(1);
        try (sounder) {
            assertThat(sounder.measure().paths()).hasSize(5);
        }
        sounder.close();
        assertThatThrownBy(sounder::measure).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void nobodyGetsAMockByAccident() {
        assertRefused(() -> Ringsweep.open(BENCH), "names no devices");
    }

    @Test
    void theSettingsForFilesReachTheReaders() {
        Path archive = folder.resolve("two.npz");
        Outcome.of(
                        Outcome.PYTHON,
                        "-c",
                        "import sys, numpy; numpy.savez(sys.argv[1], a=[1j], b=[1j, 2j])",
                        archive.toString())
                .succeeded();
        for (int element = 0; element < 64; element++) {
            Benches.write(folder.resolve("e" + element + ".s1p"), "# GHz S RI", "28 1 1");
        }

        assertRefused(() -> estimator.withVariable("b").estimate(archive), "found [2]");
        assertRefused(() -> estimator.withParameter("S43").estimate(folder), "S43");
    }

    private static void assertRefused(Runnable call, String cause) {
        assertThatThrownBy(call::run).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }
}
