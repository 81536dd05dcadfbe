package org.ringsweep.internal.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Survey;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.format.pattern.ManifoldFile;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Errors;
import org.ringsweep.testing.SharedData;

/** Few chains, flawed parts, a source on its own clock, and a narrow radio. */
class AffordableBenchTest {
    private static final String TYPICAL = "[mock]\nimpairments = 'typical'";

    @ParameterizedTest
    @ValueSource(strings = {"summed", "per-ring", "full"})
    void aCalibrationFromOneStartHoldsAtAnother(String wiring, @TempDir Path folder) {
        Path bench = Benches.write(folder.resolve("bench.toml"), Benches.PAPER, "wiring = '" + wiring + "'", TYPICAL);
        Scene scene = Benches.randomScene(4, 10);
        SceneFile.write(folder.resolve("scene.csv"), scene);
        Cli.run("calibrate", bench, "--mock", "--seed", 1, "--out", folder.resolve("unit.json"))
                .succeeded();
        Result result = Cli.result(
                "run",
                bench,
                "--mock",
                "--scene",
                folder.resolve("scene.csv"),
                "--snr-db",
                0,
                "--seed",
                2,
                "--calibration",
                folder.resolve("unit.json"),
                "--out",
                folder.resolve("run"));
        assertThat(result.warnings()).isEmpty();
        Band band = BenchFile.read(bench).band();
        assertThat(FaultStudy.isRight(result, scene, band)).isTrue();
        // Without a calibration, these deviations are 0.06° or more on the first two wirings, and a warning comes.
        assertThat(result.paths()).allMatch(path -> path.azimuthStdDeg() < (wiring.equals("summed") ? 0.06 : 0.025));
    }

    @ParameterizedTest
    @ValueSource(strings = {"summed", "per-ring", "full"})
    void eachFlawlessWiringIsNearItsOwnBound(String wiring) {
        Tally tally = Tally.of(
                Benches.parse(Benches.SMALL, "[combiner]", "wiring = '" + wiring + "'"),
                null,
                IntStream.range(0, 30)
                        .mapToObj(seed -> new Conditions(Benches.randomScene(seed, 10), 5, seed))
                        .toList());
        assertThat(tally.lost()).isZero();
        assertThat(IntStream.range(0, 3).mapToDouble(tally::overBound)).allMatch(ratio -> ratio > 0.7 && ratio <= 1.3);
    }

    @Test
    void aFlawedBenchWithoutACalibrationIsFoundOut() {
        Bench bench = Benches.parse(Benches.SMALL, "[combiner]", "wiring = 'summed'", TYPICAL);

        assertThat(Benches.estimate(bench, Conditions.usual(bench.band(), 1), null)
                        .warningCodes())
                .containsExactly("model-mismatch");
    }

    @ParameterizedTest
    @ValueSource(strings = {"summed", "per-ring", "full", "free-running"})
    void deviationsAreNeitherTooNarrowNorTooWide(String kind) {
        Bench free = Benches.parse(BenchTemplate.FREE_RUNNING.text());
        Tally tally = kind.equals("free-running")
                ? Tally.of(
                        free,
                        Benches.calibrate(free, 0),
                        IntStream.range(0, 8)
                                .mapToObj(seed -> new Conditions(Benches.randomScene(seed, 450), 5, seed))
                                .toList())
                : Tally.ofUnits(Benches.SMALL + "[combiner]\nwiring = '" + kind + "'", 20, 5);

        assertThat(tally.lost()).isZero();
        assertThat(tally.withExtra()).isZero();
        assertThat(IntStream.range(0, 3).mapToDouble(tally::overDeviation))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.5, 1.5));
    }

    @Test
    void chainsCanBeAlignedOnTheKnownSourceInTheNearField() {
        Bench bench = Benches.parse(
                Benches.SMALL,
                "[combiner]",
                "wiring = 'per-ring'",
                TYPICAL,
                "[calibration]",
                "align = 'source'",
                "azimuth_deg = 200",
                "zenith_deg = 70",
                "distance_m = 0.2");
        Conditions conditions = new Conditions(Conditions.defaultScene(bench.band()), 10, 2);
        Errors.of(Benches.estimate(bench, conditions, Benches.calibrate(bench, 1)), conditions.scene(), bench.band())
                .assertWithin(0.5, 0.02);
    }

    @Test
    void chainsThatWereNotAlignedAreWarnedOf() {
        Bench bench = Benches.parse(
                Benches.SMALL, "[combiner]", "wiring = 'per-ring'", TYPICAL, "[calibration]", "align = 'none'");
        assertThat(Benches.estimate(bench, Conditions.usual(bench.band(), 2), Benches.calibrate(bench, 1))
                        .warnings())
                .anyMatch(warning -> warning.contains("not aligned"));
    }

    @Test
    void theReferenceTakesOutTheDriftOfAClockThatIsNearlyShared() {
        Bench bench =
                Benches.parse(Benches.SMALL, "[combiner]", "wiring = 'summed'", "[mock]", "clock_offset_ppm = 0.2");
        Conditions conditions = new Conditions(Conditions.defaultScene(bench.band()), 10, 1);
        Result result = Benches.estimate(bench, conditions, null);
        assertThat(result.paths()).hasSize(5);
        Errors.of(result, conditions.scene(), bench.band()).assertWithin(0.3, 0.02);
    }

    /** Phase noise during the step that aligns the chains shifts all delays alike, by more than thermal noise does at this SNR. */
    @Test
    void theDeviationsOfDelaysIncludeTheAlignment() {
        Bench bench = Benches.parse(Benches.SMALL, "[combiner]", "wiring = 'full'", TYPICAL);
        Tally tally = Tally.of(
                bench,
                Benches.calibrate(bench, 0),
                IntStream.range(1, 9)
                        .mapToObj(seed -> new Conditions(Benches.randomScene(seed, 10), 40, seed))
                        .toList());

        assertThat(tally.overDeviation(2)).isBetween(0.4, 1.5);
    }

    /** The delays grow with a power of the time. */
    private static Result movingDuringTheSweep(int power) {
        Bench bench = Benches.parse(Benches.SMALL, "[combiner]", "wiring = 'summed'", "beams = 8");
        Conditions conditions = Conditions.usual(bench.band(), 1);
        try (Station station = Station.openMock(bench, conditions)) {
            Measurement measurement = station.measure((task, done, total) -> station.play(
                    conditions
                            .scene()
                            .withDelays(delayNs -> delayNs * (1 + 0.003 * Math.pow((double) done / total, power))),
                    0));
            return Analysis.DEFAULT.of(measurement, "test").result();
        }
    }

    @Test
    void aSceneThatMovesSteadilyDuringTheSweepGetsDopplers() {
        assertThat(movingDuringTheSweep(1).paths()).hasSize(5).allMatch(path -> path.dopplerHz() < -1000);
    }

    @Test
    void aSceneThatAcceleratesDuringTheSweepIsWarnedOf() {
        assertThat(movingDuringTheSweep(2).warningCodes()).contains("motion");
    }

    /** The errors of states that differ from beam to beam make such a lobe, with a signal of its own. */
    @ParameterizedTest
    @CsvSource({"3, 1", "6, 2"})
    void aFaintRayAtAPathsVeryDelayIsNotTrustedBelowTheErrorThatATableStates(
            double delayNs, int paths, @TempDir Path folder) {
        double[] zeniths = IntStream.rangeClosed(0, 12).mapToDouble(i -> 15 * i).toArray();
        double[] azimuths = IntStream.range(0, 24).mapToDouble(i -> 15 * i).toArray();
        PatternTable table = PatternTable.empty(48, 1, zeniths, azimuths, new double[] {28e9});
        IntStream.range(0, table.values().length / 2).forEach(i -> table.values()[2 * i] = 1);
        ManifoldFile.write(
                folder.resolve("unit.npz"),
                table.with(new Survey(2e-3, zeniths, azimuths, new double[table.directions()], null, true)),
                2e-3);
        Bench bench = Benches.parse(Benches.SMALL.replace(
                "[band]", "phase_origin = 'element'\nmanifold = '" + folder.resolve("unit.npz") + "'\n[band]"));
        Scene scene =
                new Scene(List.of(new ScenePath(10, 110, 3, 0, 0, "1"), new ScenePath(200, 70, delayNs, -35, 0, "2")));
        assertThat(Benches.estimate(bench, new Conditions(scene, 30, 1), null).paths())
                .hasSize(paths);
    }

    @Test
    void aFreeRunningSourceGivesAnglesAndRelativeDelays() {
        Bench bench = Benches.parse(BenchTemplate.FREE_RUNNING.text());
        Scene scene = Benches.randomScene(5, 0.45 * bench.band().delayRangeNs());
        Result result = Benches.estimate(bench, new Conditions(scene, 0, 2), Benches.calibrate(bench, 1));
        assertThat(result.delaysRelative()).isTrue();
        assertThat(result.paths()).hasSize(5).anyMatch(path -> path.delayNs() == 0);
        Errors.of(result, scene, bench.band())
                .assertWithin(0.3, 0.02 * 2e9 / bench.band().widthHz());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aStrongerSourceWithOtherSymbolsDoesNotPassForACarrierOffset(int seed) {
        Bench bench = Benches.parse(
                Benches.SMALL,
                "[combiner]",
                "wiring = 'summed'",
                "[receiver]",
                "frames = 3",
                "[source]",
                "clock = 'free'");
        Scene scene = new Scene(
                List.of(new ScenePath(120, 80, 1, -10, 0, "sounder"), new ScenePath(250, 100, 3, 0, 0, "other")));
        Errors.of(Benches.estimate(bench, new Conditions(scene, 20, seed), null), scene, bench.band())
                .assertWithin(0.5, 0.02);
    }

    @Test
    void aNarrowRadioBehindAnInvertingConverterSeparatesTwoPathsFromOneDirection() {
        Bench bench = Benches.parse(BenchTemplate.STEPPED.text());
        Scene scene =
                new Scene(List.of(new ScenePath(120, 80, 30, 0, 0, "1"), new ScenePath(120, 80, 31.5, -3, 100, "1")));
        Result result = Benches.estimate(bench, new Conditions(scene, 0, 2), Benches.calibrate(bench, 1));
        assertThat(bench.numerology().sampleRateHz()).isEqualTo(25e6);
        assertThat(bench.band().widthHz()).isEqualTo(1e9);
        assertThat(result.paths()).hasSize(2);
        Errors.of(result, scene, bench.band()).assertWithin(0.3, 0.04);
    }

    @ParameterizedTest
    @CsvSource({"antenna, shared", "none, shared", "none, free"})
    void listedElementsSweepACodebookWithOrWithoutAReferenceChain(
            String reference, String clock, @TempDir Path folder) {
        BenchTemplate.LISTED.companions().forEach((name, text) -> Benches.write(folder.resolve(name), text));
        Bench bench = BenchFile.read(Benches.write(
                folder.resolve("bench.toml"),
                BenchTemplate.LISTED.text().replace("\"none\"", "'" + reference + "'"),
                "[source]\nclock = '" + clock + "'",
                TYPICAL));
        Scene scene =
                new Scene(List.of(new ScenePath(120, 70, 100, 0, 0, "1"), new ScenePath(260, 100, 300, -3, 100, "1")));
        Result result = Benches.estimate(bench, new Conditions(scene, 20, 2), Benches.calibrate(bench, 1));
        Errors.of(result, scene, bench.band()).assertWithin(1.5, 2);
    }

    @ParameterizedTest
    @CsvSource({"shifter-varactor, 5.8e9, 'summed'", "shifter-varactor, 5.8e9, per-ring", "shifter-narda, 1.5e9, summed"
    })
    void aMeasuredShifterTableGivesTheTrueWeightsAndTravelsWithTheRecording(
            String table, double centerHz, String wiring, @TempDir Path folder) {
        double wavelength = Band.LIGHT_METRES_PER_SECOND / centerHz;
        Path bench = Benches.write(
                folder.resolve("bench.toml"),
                "[array]",
                "rings = 4",
                "elements_per_ring = 16",
                "radius_m = " + 0.8 * wavelength,
                "ring_spacing_m = " + 0.48 * wavelength,
                "[band]",
                "center_hz = " + centerHz,
                "subcarriers = 16",
                "spacing_hz = 4e6",
                "[combiner]",
                "wiring = '" + wiring + "'",
                "shifter_table = '" + SharedData.path(table) + "'");
        Result result = Cli.result("run", bench, "--mock", "--snr-db", 10, "--seed", 1, "--out", folder.resolve("run"));
        Band band = BenchFile.read(bench).band();
        assertThat(result.paths()).hasSize(5);
        Errors.of(result, Conditions.defaultScene(band), band).assertWithin(0.3, 0.1);
        assertThat(folder.resolve("run/bench.toml")).content().doesNotContain("shared/data");
    }
}
