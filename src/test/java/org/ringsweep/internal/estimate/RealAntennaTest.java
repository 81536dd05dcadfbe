package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.estimate.bound.Bound;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.support.Median;
import org.ringsweep.testing.Cases;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Errors;
import org.ringsweep.testing.Outcome;
import org.ringsweep.testing.SharedData;

/** Arrays as they are built, with data from NumPy and NEC-2, and the number of paths unknown. */
class RealAntennaTest {
    private static final String[] BASIC = {"azimuth_deg", "zenith_deg", "delay_ns"};

    private static void assertFullWave(Cases cases) {
        assertThat(cases.worstDeg()).isLessThan(1);
        assertThat(cases.rms("azimuth_deg")).isLessThanOrEqualTo(0.12);
        assertThat(cases.rms("zenith_deg")).isLessThanOrEqualTo(0.12);
        assertThat(cases.others()).isLessThanOrEqualTo(2);
        assertThat(Median.of(cases.paths().stream().mapToDouble(path -> Math.abs(path.error("slant_deg")))))
                .isLessThan(1.5);
    }

    @Test
    void dipolesRoundAMast() {
        Cases cases = Cases.in(SharedData.path("fullwave-cylinder"));

        assertThat(cases.paths()).hasSize(60).allMatch(path -> path.found().distanceM() == null);
        assertFullWave(cases);
        cases.assertHonest("azimuth_deg", "zenith_deg", "delay_ns", "slant_deg");
    }

    @Test
    void nearSourcesOnAnotherSolvedArray(@TempDir Path folder) {
        Cases cases = Cases.of("nec", 6, folder);

        assertFullWave(cases);
        for (Cases.Scored path : cases.paths()) {
            double perMetre = path.truth().get("per_metre");
            if (perMetre == 0) {
                assertThat(path.found().distanceM()).isNull();
            } else {
                assertThat(path.found().distanceM())
                        .isCloseTo(1 / perMetre, within(4 * path.found().distanceStdM()));
            }
        }
    }

    @Test
    void outwardPatchesAreAtTheirBound(@TempDir Path folder) {
        Cases cases = Cases.of("patch", 40, folder);

        cases.assertAtTheBound(BASIC);
        cases.assertHonest(BASIC);
        assertThat(cases.others()).isZero();
        assertThat(cases.paths().stream()
                        .filter(path -> path.found().distanceM() != null)
                        .count())
                .isLessThanOrEqualTo(1);
        assertThat(cases.paths()).allMatch(path -> path.found().slantDeg() == null);
    }

    @Test
    void nearSourcesAreAtTheirBound(@TempDir Path folder) {
        Cases cases = Cases.of("near", 40, folder);

        cases.assertAtTheBound("azimuth_deg", "zenith_deg", "delay_ns", "per_metre");
        cases.assertHonest("azimuth_deg", "zenith_deg", "delay_ns", "per_metre");
        assertThat(cases.others()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"patch, 'pattern = \"3gpp\"'", "near, ''"})
    void theBoundIsThatOfNumPy(String kind, String element) {
        Bench bench = BenchFile.parse(
                String.join(
                        "\n",
                        "[array]\nrings = 6\nelements_per_ring = 32\nradius_m = " + 2 * Benches.WAVELENGTH
                                + "\nring_spacing_m = " + Benches.WAVELENGTH / 2,
                        "[band]\ncenter_hz = 28e9\nsubcarriers = 64\nspacing_hz = 31.25e6\n[element]",
                        element),
                "bench.toml");
        String script =
                "import sys; sys.dont_write_bytecode = True; sys.path.insert(0, 'testbench/baseline'); import numpy as np, channels; "
                        + "_, truth, bound = channels.case(sys.argv[1], np.random.default_rng(3)); print(*truth[0], *bound[0])";
        double[] row = Stream.of(Outcome.of(Outcome.PYTHON, "-c", script, kind)
                        .succeeded()
                        .out()
                        .strip()
                        .replace("nan", "NaN")
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        ScenePath path = new ScenePath(
                Math.toDegrees(row[0]),
                Math.toDegrees(row[1]),
                row[2],
                0,
                0,
                "1",
                row[3] == 0 ? null : 1 / row[3],
                null);

        Bound bound = Bound.of(bench.manifold(), bench.band(), new Weights.Direct(), new Scene(List.of(path)), 4, 0.1)
                .get(0);

        // NumPy's has two weaker paths elsewhere, which hardly count.
        assertThat(bound.azimuthStdDeg()).isCloseTo(Math.toDegrees(row[5]), withinPercentage(0.5));
        assertThat(bound.zenithStdDeg()).isCloseTo(Math.toDegrees(row[6]), withinPercentage(0.5));
        assertThat(bound.delayStdNs()).isCloseTo(row[7], withinPercentage(0.5));
        assertThat(bound.distanceStdM())
                .satisfies(std -> assertThat(
                                row[3] == 0 ? std.isInfinite() : Math.abs(std * row[3] * row[3] / row[8] - 1) < 0.005)
                        .isTrue());
    }

    @ParameterizedTest
    @EnumSource(names = {"T_CTLS", "M_IGBM", "CP_OMP"})
    void thePapersMethodsTakeTheModeGainsOfPatches(Method method) {
        Bench bench = BenchFile.parse(BenchTemplate.PATCHES.text(), "patches");
        Conditions conditions = new Conditions(Conditions.defaultScene(bench.band()), 10, 1);

        Result result = new Analysis(method, OptionalInt.of(5))
                .of(org.ringsweep.testing.Benches.measure(bench, conditions, null), "")
                .result();

        Errors.of(result, conditions.scene(), bench.band()).assertWithin(0.5, 0.02);
    }

    @Test
    void thePapersMethodsSayThatTheyCannotUseATable() {
        Path data = SharedData.path("fullwave-cylinder");

        Outcome outcome = Cli.run(
                "estimate", data.resolve("scene-00.npy"), "--bench", data.resolve("bench.toml"), "--method", "t-ctls");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err().replaceAll("\\s+", " ")).contains("cannot use a manifold table", "t-ml");
    }
}
