package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.InputException;
import picocli.CommandLine;

class StudyCommandTest {
    @TempDir
    Path folder;

    private int study(String... arguments) {
        StudyCommand command = new StudyCommand();
        new CommandLine(command)
                .setOut(new PrintWriter(new StringWriter()))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(Stream.concat(Stream.of("--out", folder.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
        try {
            return command.call();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void writesATableAndAPlotAndNeverOverwritesThem() throws IOException {
        assertThat(study("--figure", "modes,noise", "--trials", "2", "--path-loss", "umi"))
                .isZero();
        List<String> lines = Files.readAllLines(folder.resolve("modes.csv"));
        assertThat(lines).hasSize(1 + 8 * 3);
        assertThat(lines.get(0))
                .startsWith("method,snr_db,antennas,highest_mode,subcarriers,paths,trials,lost_percent");
        assertThat(lines.get(1)).startsWith("t-ml,-5.0,400,2,20,5,2,");
        assertThat(ImageIO.read(folder.resolve("modes.png").toFile()).getWidth())
                .isGreaterThan(1000);
        assertThat(folder.resolve("noise.csv")).content().doesNotContain("NaN");

        assertThatThrownBy(() -> study("--figure", "noise"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("exists");
    }

    @Test
    void refusesNoTrials() {
        assertThatThrownBy(() -> study("--trials", "0"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--trials");
    }
}
