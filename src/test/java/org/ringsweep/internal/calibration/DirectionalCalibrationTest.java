package org.ringsweep.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.DeviceException;
import org.ringsweep.InputException;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.rotctld.Turntable;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.mock.turntable.MockTurntable;
import org.ringsweep.internal.station.SourceMover;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.sweep.Sweeper;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Errors;
import org.ringsweep.testing.SharedData;

/** Calibrating and measuring on elements of which half face away from any one source. */
class DirectionalCalibrationTest {
    private static final String PATCHES =
            Benches.SMALL + "[element]\npattern = '3gpp'\n[mock]\nimpairments = 'typical'\n";

    private static Bench patches(String wiring, String... calibration) {
        return Benches.parse(
                PATCHES, "[combiner]", "wiring = '" + wiring + "'", "[calibration]", String.join("\n", calibration));
    }

    private static double worstPhaseDeg(Calibration one, Calibration other) {
        List<Complex> ratios = IntStream.range(0, 48)
                .mapToObj(s -> one.corrections()
                        .shifterGains()
                        .get(s)
                        .atCenter()
                        .divide(other.corrections().shifterGains().get(s).atCenter()))
                .toList();
        Complex mean = ratios.stream().reduce(Complex.ZERO, Complex::add);
        return ratios.stream()
                .mapToDouble(ratio -> Math.abs(Math.toDegrees(ratio.divide(mean).getArgument())))
                .max()
                .orElseThrow();
    }

    @Test
    void patchesFromSeveralPlacesShowTheErrorsThatIsotropicElementsDoFromOne() {
        Bench bench = patches("summed", "distance_m = 0.5");
        Calibration isotropic = Benches.calibrate(
                Benches.parse(Benches.SMALL, "[combiner]\nwiring = 'summed'\n[mock]\nimpairments = 'typical'"), 1);

        Calibration calibration = Benches.calibrate(bench, 1);

        assertThat(bench.calibration().places()).hasSize(4);
        assertThat(calibration.warnings()).isEmpty();
        assertThat(worstPhaseDeg(calibration, isotropic)).isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"summed, injection", "per-ring, injection", "per-ring, source", "full, injection"})
    void everyWiringIsThenRight(String wiring, String align) {
        Bench bench = patches(wiring, "align = '" + align + "'");
        Conditions conditions = new Conditions(
                new Scene(Conditions.defaultScene(bench.band()).paths().subList(0, 3)), 10, 2);

        Result result = Benches.estimate(bench, conditions, Benches.calibrate(bench, 1));

        assertThat(result.paths()).hasSize(3);
        Errors.of(result, conditions.scene(), bench.band()).assertWithin(0.5, 0.01);
    }

    @Test
    void elementsThatFaceAwayFromTheOnlyPlaceAreNotCalledDead() {
        assertThat(Benches.calibrate(patches("summed", "places = 1"), 1).warnings())
                .singleElement()
                .asString()
                .contains("did not reach 28 elements", "ring 0 element 3", "places")
                .doesNotContain("dead");
    }

    @Test
    void aSourceThatWasNotMovedGivesNoCalibration() {
        Bench bench = patches("summed");
        try (Station station = Station.openMock(
                bench, new Conditions(new Scene(List.of(new ScenePath(0, 90, 0, 0, 0, "1"))), 20, 1))) {
            Sweeper sweeper = new Sweeper(station.rig());
            WalshCalibration walsh = new WalshCalibration(bench, sweeper.planner(bench));
            List<Sighting> sightings = bench.calibration().places().stream()
                    .map(place -> new Sighting(
                            place, sweeper.take(bench, walsh.plan(), OptionalDouble.empty(), Progress.SILENT)))
                    .toList();

            assertThatThrownBy(() -> Calibrator.solve(walsh, sightings, Instant.EPOCH))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("places disagree");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"azimuth_deg = [0, 180] | Add a place between them", "slant_deg = 90 | hardly hears it"})
    void placesThatCannotServeAreRefusedBeforeMeasuring(String line, String message) {
        assertThatThrownBy(() -> Calibrator.check(patches("summed", line)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aCalibrationHoldsOnlyForTheElementsThatItWasMadeWith() {
        Bench isotropic =
                Benches.parse(Benches.SMALL, "[combiner]\nwiring = 'summed'\n[mock]\nimpairments = 'typical'");
        Calibration without = Benches.calibrate(isotropic, 1);
        Calibration with = Benches.calibrate(patches("summed"), 1);

        assertThatThrownBy(() -> without.check(patches("summed"), 6, without.hardware()))
                .hasMessageContaining("[element]");
        assertThatThrownBy(() -> with.check(isotropic, 6, with.hardware())).hasMessageContaining("[element]");
    }

    @Test
    void theOperatorIsToldWhereToMoveTheSource(@TempDir Path folder) {
        Path bench = Benches.write(
                folder.resolve("bench.toml"), patches("summed").origin().text());

        assertThat(Cli.run("calibrate", bench, "--mock", "--out", folder.resolve("unit.json"))
                        .succeeded()
                        .err())
                .contains("and then at 3 more places", "Move the source to azimuth 90.0", "azimuth 270.0");
    }

    @Test
    void aTurntableBringsTheSourceRoundAndTurnsBack() {
        try (MockTurntable turntable = new MockTurntable(0, true)) {
            Bench bench = patches(
                    "summed",
                    "[calibration.turntable]",
                    "address = 'tcp://127.0.0.1:" + turntable.port() + "'",
                    "settle_s = 0");
            List<Double> turns = new ArrayList<>();
            try (Station station = Station.openMock(bench, Conditions.usual(bench.band(), 1));
                    Turntable driver = new Turntable(bench.calibration().turntable())) {
                Calibration calibration = station.calibrate(
                        new SourceMover(bench, null, angle -> {
                            double reached = driver.turnTo(angle);
                            turns.add(Circle.wrap(turntable.turnDeg(), 360));
                            return reached;
                        }),
                        20,
                        Progress.SILENT);

                assertThat(calibration.warnings()).isEmpty();
                // The array turns clockwise for the source to go round it counter-clockwise.
                assertThat(turns).containsExactly(0.0, 270.0, 180.0, 90.0, 0.0);
            }
        }
    }

    @Test
    void theFullWaveArrayIsRightThroughBoardsAndIq() {
        Path data = SharedData.path("fullwave-cylinder");
        Bench bench = Benches.parse(
                TextFile.read(data.resolve("bench.toml"))
                        .replace("\"manifold.npz\"", "'" + data.resolve("manifold.npz") + "'"),
                "[combiner]\nwiring = 'summed'\n[mock]\nimpairments = 'typical'");
        Calibration calibration = Benches.calibrate(bench, 1);
        Scene scene = new Scene(List.of(
                new ScenePath(184.3, 69.7, 9.9, 0, 0, "1", null, 15.6),
                new ScenePath(342.2, 45.6, 4.8, -6, 40, "1", null, 61.1),
                new ScenePath(51.9, 103.1, 1.6, -12, 80, "1", null, 40.8)));

        Result result = Benches.estimate(bench, new Conditions(scene, 20, 2), calibration);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.paths()).hasSize(3);
        Errors.of(result, scene, bench.band()).assertWithin(0.5, 0.01);
    }

    @Test
    void theGuidesSourceReadsWhereItStands() {
        Scene source = new Scene(List.of(new ScenePath(0, 90, 10, 0, 0, "1", 3.0, null)));
        String impaired = BenchTemplate.SUMMED.text().replace("impairments = \"none\"", "impairments = \"typical\"");
        Bench centred = BenchFile.parse(impaired, "bench.toml");
        Bench fromTop = BenchFile.parse(impaired.replace("origin = \"centre\"", ""), "bench.toml");

        Result right = Benches.estimate(centred, new Conditions(source, -5, 1), Benches.calibrate(centred, 1));
        // So faint that its curvature does not show.
        Result warned = Benches.estimate(fromTop, new Conditions(source, -12, 1), Benches.calibrate(fromTop, 1));

        Errors.of(right, source, centred.band()).assertWithin(0.25, 0.2);
        assertThat(right.warnings()).isEmpty();
        assertThat(warned.warnings()).singleElement().asString().contains("0.72 degrees", "origin = \"centre\"");
    }

    @Test
    void aCampaignJudgesDistanceAndSlantAndKeepsItsTableOnce(@TempDir Path folder) throws IOException {
        Path data = SharedData.path("fullwave-cylinder");
        Files.copy(data.resolve("manifold.npz"), folder.resolve("manifold.npz"));
        Benches.write(
                folder.resolve("bench.toml"),
                TextFile.read(data.resolve("bench.toml")),
                "[combiner]\nwiring = 'per-ring'\nbeams = 1\n[mock]\nimpairments = 'typical'");
        Path plan = Benches.write(
                folder.resolve("plan.toml"),
                "bench = 'bench.toml'\n[axes]\nturntable_deg = [0, 100]\n[calibration]\nevery_points = 2\n[mock]\nsnr_db = 15",
                "[expected]\nazimuth_deg = 10\nzenith_deg = 80\ndistance_m = 0.2\nslant_deg = 30",
                "[limits]\nazimuth_worst_deg = 0.3\ndistance_worst_m = 0.04\nslant_worst_deg = 1");
        Path out = folder.resolve("out");

        assertThat(Cli.run("campaign", plan, "--mock", "--out", out).succeeded().out())
                .contains("PASS", "Distance worst error", "Slant worst error");

        assertThat(Files.readAllLines(out.resolve("results.csv")).get(0))
                .contains("warnings,distance_m,slant_deg", "slant_bound_deg");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("Distance error", "Slant error", "each as in manifold.npz");
        assertThat(Files.isSameFile(
                        out.resolve("points/000001/manifold.npz"), out.resolve("points/000002/manifold.npz")))
                .isTrue();
        Files.delete(folder.resolve("manifold.npz"));
        assertThat(Cli.result("estimate", out.resolve("points/000002"))
                        .paths()
                        .get(0)
                        .distanceM())
                .isCloseTo(0.2, within(0.04));
    }
}
