package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchAdvice;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;

/** What the program advises, it then takes. */
class NewcomerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"8, 0.0214, full", "15, 0.03, per-ring", "40, 0.0214, summed", "16, 0.1, full"})
    void planTakesTheHighestModeThatItAdvises(int elements, double radiusM, String wiring) {
        String bench =
                Benches.SMALL.replace("ring = 12", "ring = " + elements).replace("0.006", String.valueOf(radiusM))
                        + "[combiner]\nwiring = '" + wiring + "'\nhighest_mode = ";
        Matcher advice = Pattern.compile("(\\d+)\\s+would\\s+keep")
                .matcher(Cli.run("plan", Benches.write(folder.resolve("few.toml"), bench + 1))
                        .succeeded()
                        .out());
        assertThat(advice.find()).isTrue();
        assertThat(Cli.run("plan", Benches.write(folder.resolve("more.toml"), bench + advice.group(1)))
                        .succeeded()
                        .out())
                .doesNotContain("keeps only");
    }

    /** The default template's mock is flawless, and the kit's has errors that need a calibration. */
    @ParameterizedTest
    @CsvSource({"'', 2", "--template=cn0566, 3"})
    void theCommandsThatInitSuggestsGiveAGoodFit(String flag, int commands) {
        List<String> suggested = run("init " + folder.resolve("bench.toml") + " " + flag)
                .lines()
                .filter(line -> line.startsWith("  ringsweep "))
                .map(line -> line.substring("  ringsweep ".length()))
                .toList();
        assertThat(suggested).hasSize(commands);
        suggested.subList(0, commands - 1).forEach(line -> run(line + (line.startsWith("plan") ? "" : " --seed 1")));

        assertThat(run(suggested.get(commands - 1) + " --seed 1 --out " + folder.resolve("run")))
                .contains("true az")
                .doesNotContain("fits badly", "model-mismatch", "no match", "Not found");
    }

    private static String run(String line) {
        return Cli.run((Object[]) line.split(" ")).succeeded().out();
    }

    @Test
    void whereModesAreHardwareItSaysSo() {
        Bench bench = Benches.parse(
                Benches.SMALL,
                "[combiner]",
                "highest_mode = 1",
                "[[board]]",
                "address = 'tcp://127.0.0.1:5025'",
                "[radio]",
                "device = 'driver=ringsweep'");
        assertThat(BenchAdvice.onSweep(bench))
                .singleElement()
                .asString()
                .contains("a chain and shifters of its own")
                .doesNotContain("would keep");
    }

    @Test
    void theExamplesAreCopiedWithAllThatTheyNameAndNeverOverwritten() throws IOException {
        Path copy = folder.resolve("testbench");
        assertThat(Cli.run("init", "--examples", copy).succeeded().out())
                .contains(copy.resolve("campaigns/turntable.toml").toString());
        assertThat(Plan.read(copy.resolve("campaigns/turntable.toml"), true).turns())
                .isTrue();
        assertThat(Plan.read(copy.resolve("chamber/beams.toml"), true).turns()).isTrue();
        Files.writeString(copy.resolve("benches/cn0566.toml"), "mine");
        assertThat(Cli.run("init", "--examples", copy).err()).contains("nothing is ever overwritten");
        assertThat(copy.resolve("benches/cn0566.toml")).hasContent("mine");
    }

    @Test
    void aBareReportIsOfTheNewestRecording() {
        Path bench = Benches.write(folder.resolve("bench.toml"), Benches.SMALL);
        Path recordings = folder.resolve("recordings");
        assertThatThrownBy(() -> ReportCommand.newestIn(recordings)).hasMessageContaining("ringsweep report DIR");
        Stream.of("b", "a")
                .forEach(name -> Cli.run("run", bench, "--mock", "--out", recordings.resolve(name))
                        .succeeded());
        assertThat(ReportCommand.newestIn(recordings)).hasFileName("a");
    }
}
