package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Closer;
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

    @Test
    void refusesABenchWithoutDevices() {
        Outcome outcome = Cli.run("doctor", Benches.write(folder.resolve("bench.toml"), Benches.SMALL));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("names no devices");
    }
}
