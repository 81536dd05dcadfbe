package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.station.ServedMock;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;

class DoctorCommandTest {
    @TempDir
    Path folder;

    private final Closer closer = new Closer();

    private Path serve(String more) {
        Bench bench = Benches.parse(Benches.SMALL, "[combiner]\nwiring = 'summed'", more);
        Path file = folder.resolve("served.toml");
        closer.add(new ServedMock(bench, Conditions.usual(bench.band(), 1), false))
                .writeBenchFile(file);
        return file;
    }

    @AfterEach
    void close() {
        closer.close();
    }

    @Test
    void passesASoundBench() {
        assertThat(Cli.run("doctor", serve("")).succeeded().out())
                .contains(
                        "MOCK-BOARD board-6, 8 channels of 6 bits",
                        "the boards cover the bench's 48 shifters",
                        "MOCK-RADIO radio-1, 2 channels, timestamps",
                        "every chain carries the injected signal",
                        "marked as simulated",
                        "48 of 48 shifters turn the phase as their codes say",
                        "ready to measure")
                .doesNotContain("FAIL");
    }

    @Test
    void showsEveryFailureWithItsMend() throws IOException {
        Path file = serve("[mock.faults]\nwrong_codes = 1\nboard = 3");
        Files.writeString(file, "gain_db = 99\n", StandardOpenOption.APPEND);
        Outcome outcome = Cli.run("doctor", file);
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.out())
                .containsPattern("FAIL  board 3 .*reads back other codes.*Check the board")
                .contains("ok    board 4 ")
                .containsPattern("FAIL  radio .*gain_db was set to 99.0 dB.*SoapySDRUtil --probe")
                .contains("2 checks failed.");
    }

    @Test
    void findsAChainThatHasLostItsSignal() {
        Outcome outcome = Cli.run("doctor", serve("[mock.faults]\nlost_signal = 1\nchain = 1"));
        assertThat(outcome.exitCode()).isEqualTo(3);
        assertThat(outcome.out()).contains("chain 1 does not carry the injected signal");
    }

    @Test
    void blamesTheFileForBoardsThatDoNotFitIt() throws IOException {
        Path file = serve("");
        Files.writeString(file, Files.readString(file).replace("rings = 4", "rings = 3"));
        Outcome outcome = Cli.run("doctor", file);
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.out()).contains("needs 36 phase shifters, but its boards have 48");
    }

    private Outcome examine(String more, double snrDb, String before, String after) throws IOException {
        Bench bench = Benches.parse(Benches.SMALL, more);
        Path file = folder.resolve("served.toml");
        closer.add(new ServedMock(bench, new Conditions(Conditions.LONE_PATH, snrDb, 1), false))
                .writeBenchFile(file);
        return Cli.run("doctor", Files.writeString(file, Files.readString(file).replace(before, after)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [mock.faults];stuck_shifter = 1;board = 2      | 10  | 3 | FAIL  shifter 1?\\d: the codes change nothing
            [mock.faults];hidden_wrong_codes = 1;board = 2 | 10  | 3 | (?s)40 of 48.*FAIL  shifters? [189]
            [mock];dead_shifters = [0, 1, 2, 40]           | 10  | 3 | FAIL  shifters 0-2, 40: the codes change nothing
            [mock.faults];lost_lock = 1                    | 10  | 3 | its tuner has lost lock
            [mock];impairments = 'typical'                 | 10  | 0 | 48 of 48 shifters
            [mock]                                         | -60 | 3 | no source is heard
            """)
    void provesEachShifterOrNamesIt(String more, double snrDb, int exitCode, String said) throws IOException {
        Outcome outcome = examine("[combiner]\nwiring = 'summed'\n" + more.replace(';', '\n'), snrDb, "", "");
        assertThat(outcome.out()).containsPattern(said);
        assertThat(outcome.exitCode()).isEqualTo(exitCode);
    }

    @ParameterizedTest
    @CsvSource({"0, no shifter changes it", "55, order of the bits"})
    void seesBitsThatDoNothing(int working, String said) throws IOException {
        Path states = Files.createDirectory(folder.resolve("states"));
        for (int code = 0; code < 64; code++) {
            String line = " 0 0 1 " + 5.625 * (code & working) + " 1 0 0 0";
            Benches.write(states.resolve(code + ".s2p"), "# GHz S MA R 50", "27" + line, "29" + line);
        }
        Outcome outcome =
                examine("[combiner]\nwiring = 'summed'\n[mock]\nshifter_table = '" + states + "'", 10, "", "");
        assertThat(outcome.out()).contains(said).doesNotContain("ready");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inverted = true | inverted = false          | Set [receiver] inverted = true
            "lead"          | "lag"                     | shifter_phase = "lead"
            stale_samples   | channels = [1, 0];stale_samples | Swap their cables
            """)
    void givesOneMendAndTheRightOne(String before, String after, String mend) throws IOException {
        String out = examine(
                        "[combiner]\nwiring = 'summed'\n[receiver]\nif_hz = 3e9\ninverted = true",
                        20,
                        before,
                        after.replace(';', '\n'))
                .out();
        assertThat(out).contains(mend, "1 check failed");
    }

    @Test
    void doesNotCallABenchReadyWhoseFarSideItCouldNotHear() throws IOException {
        Outcome outcome = examine(
                        "[element]\npattern = 'cosine'\n[calibration]\nazimuth_deg = 25\n[combiner]\nwiring = 'per-ring'",
                        20,
                        "",
                        "")
                .succeeded();
        assertThat(outcome.out())
                .contains("24 of 48 shifters", "too weak there to tell", "not every shifter was seen to steer")
                .doesNotContain("ready");
    }

    @Test
    void findsAToneThatIsFarFromWhereTheBenchSays() throws IOException {
        Bench bench = BenchFile.read(Benches.template(
                BenchTemplate.CN0566, folder, "10.525e9", "10.0e9", "clock_offset_ppm = 80", "clock_offset_ppm = 0"));
        Path file = folder.resolve("served.toml");
        closer.add(new ServedMock(bench, bench.usualConditions(1), false)).writeBenchFile(file);
        Files.writeString(file, Files.readString(file).replaceFirst("center_hz = .*", "center_hz = 10.525e9"));
        assertThat(Cli.run("doctor", file).out()).contains("Set [band] center_hz = 10.0000e9", "1 check failed");
    }

    /** The templates name no devices, or ones that are not there. */
    @ParameterizedTest
    @CsvSource({
        "SUMMED, '', 0, The rehearsal passed",
        "VNA, 'dead_shifters = [5]', 3, 'shifter 5: the codes change nothing'"
    })
    void rehearsesOnMocks(BenchTemplate template, String fault, int exitCode, String expected) {
        Path file = Benches.template(template, folder, "impairments = ", fault + "\nimpairments = 'typical' # ");
        Benches.write(
                folder.resolve("small.toml"),
                TextFile.read(file)
                        .replaceFirst("rings = \\d+", "rings = 1")
                        .replace("subcarriers = 201", "subcarriers = 21")
                        .replace("192.0.2.10:5025", "127.0.0.1:1")
                        .replace("192.0.2.20", "127.0.0.1:1"));
        Outcome outcome = Cli.run("doctor", folder.resolve("small.toml"), "--mock");
        assertThat(outcome.out())
                .contains("shifters turn the phase as their codes say", "some devices are mocks", expected)
                .doesNotContain("ready to measure");
        assertThat(outcome.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void refusesABenchWithoutDevices() {
        Outcome outcome = Cli.run("doctor", Benches.write(folder.resolve("bench.toml"), Benches.SMALL));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("names no devices");
    }
}
