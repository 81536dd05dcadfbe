package org.ringsweep.internal.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Median;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Errors;
import org.ringsweep.testing.SharedData;

/** The whole chain on the paper's wiring: boards, sweep, IQ, recording, paths. */
class MainJobTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void thePaperPresetFindsFivePathsAndReplaysToTheSameNumbers(int seed) {
        Scene scene = Benches.randomScene(seed, 10);
        SceneFile.write(folder.resolve("scene.csv"), scene);
        Result live = Cli.result(
                "run",
                "--scene",
                folder.resolve("scene.csv"),
                "--snr-db",
                -5,
                "--seed",
                seed,
                "--out",
                folder.resolve("run"));
        assertThat(live.paths()).hasSize(5);
        assertThat(live.mock()).isTrue();
        assertThat(live.warnings()).isEmpty();
        Errors.of(live, scene, BenchFile.builtIn().band()).assertWithin(0.5, 0.02);
        assertThat(Cli.result("estimate", folder.resolve("run")))
                .usingRecursiveComparison()
                .ignoringFields("elapsedMs")
                .isEqualTo(live);
        assertThat(Recording.result(folder.resolve("run"))).hasValue(live);
    }

    @Test
    void aSeedRepeatsARunAndAnotherDoesNot() {
        Bench bench = Benches.parse(Benches.SMALL);
        List<PathEstimate> first =
                Benches.estimate(bench, Conditions.usual(bench.band(), 1), null).paths();
        assertThat(Benches.estimate(bench, Conditions.usual(bench.band(), 1), null)
                        .paths())
                .isNotEmpty()
                .isEqualTo(first);
        assertThat(Benches.estimate(bench, Conditions.usual(bench.band(), 2), null)
                        .paths())
                .isNotEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"conference-room", "l-room", "lecture-room"})
    void theStrongPathsOfARayTracedRoomAreFound(String room) {
        Scene scene = SceneFile.read(SharedData.path("scenes/" + room + ".csv"));
        Bench bench = Benches.parse(Benches.ROOM);
        Errors.of(Benches.estimate(bench, new Conditions(scene, 0, 1), null), scene, bench.band(), 15)
                .assertWithin(1, 0.1);
    }

    @Test
    void measuredWifiLinksGiveTheirAzimuths() throws IOException {
        Path data = SharedData.path("wifi-arc");
        double[] errors = Files.readAllLines(data.resolve("truth.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .mapToDouble(row -> {
                    Result result = Cli.result(
                            "estimate",
                            data.resolve(row[0] + "/response.npy"),
                            "--bench",
                            data.resolve(row[0] + "/bench.toml"));
                    return result.paths().isEmpty()
                            ? 180
                            : Math.abs(Circle.difference(
                                    result.paths().get(0).azimuthDeg(), Double.parseDouble(row[1]), 360));
                })
                .toArray();
        assertThat(errors).hasSize(30);
        assertThat(Median.of(Arrays.stream(errors))).isLessThanOrEqualTo(2);
        assertThat(Arrays.stream(errors).filter(error -> error <= 6).count()).isGreaterThanOrEqualTo(28);
    }

    @ParameterizedTest
    @ValueSource(strings = {"full", "per-ring", "summed"})
    void aBoardThatLatchesWrongCodesAndHidesItIsWarnedOf(String wiring) {
        Bench bench = Benches.parse(
                Benches.PAPER, "wiring = '" + wiring + "'", "[mock.faults]", "hidden_wrong_codes = 1", "board = 1");
        assertThat(Benches.estimate(bench, Conditions.usual(bench.band(), 1), null)
                        .warnings())
                .isNotEmpty();
    }
}
