package org.ringsweep.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.internal.campaign.Plans;
import org.ringsweep.internal.campaign.plan.Axis;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Start;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.format.Python;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.support.Version;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;
import org.ringsweep.testing.RichResults;

class ReportTest {
    private static final String MARKUP = "</title><script>document.title='x'</script><img src=x> & \"so\"";

    @TempDir
    Path folder;

    private static List<JsonNode> inChromium(Path... pages) {
        Stream<String> command = Stream.concat(
                Stream.of(Outcome.PYTHON, "src/test/python/open_report.py"),
                Stream.of(pages).map(Path::toString));
        return Outcome.of(command.toArray(String[]::new))
                .succeeded()
                .out()
                .lines()
                .map(line -> Json.parse(line, "browser"))
                .toList();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void anArrayMountedTwoDegreesOffFailsAndTheReportShowsWhy() {
        Path out = folder.resolve("out");
        Path plan = Plans.write(
                folder,
                "name = '''" + MARKUP + "'''",
                Plans.TURNTABLE.replace("[axes]", "[axes]\nposition = ['=HYPERLINK(\"x\"), <b>']"),
                "mount_error_deg = 2");
        Outcome outcome = Plans.rehearse(plan, out);
        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.out()).startsWith("MOCK FAIL: 2 of 4 limits missed");

        Identity talkative = Identity.of("<iframe src=board>", "<a href=x>");
        CampaignFolder.read(out).add(new Start(Start.now(), Version.NUMBER, List.of(talkative), List.of(), talkative));
        Cli.run("report", out, "--out", folder.resolve("campaign.html")).succeeded();
        Cli.run("report", out.resolve("points/000001"), "--out", folder.resolve("run.html"))
                .succeeded();
        List<JsonNode> pages = inChromium(folder.resolve("campaign.html"), folder.resolve("run.html"));

        JsonNode page = pages.get(0);
        assertThat(page.get("title").asText()).isEqualTo("FAIL: " + MARKUP);
        assertThat(texts(page.get("sections")))
                .filteredOn(section -> !section.equals("warnings"))
                .startsWith("verdict", "errors", "channel", "settings", "health")
                .endsWith("used");
        assertThat(page.get("verdict_bottom").asDouble()).isLessThan(400);
        assertThat(page.get("text").asText())
                .contains(MARKUP, "<iframe src=board> (<a href=x>)", "Mock data", "mounted that far counter-clockwise")
                .containsPattern("Azimuth reads (1\\.[89]\\d?|2(\\.[01]\\d?)?)° too low")
                .doesNotContain("NaN", "null");
        assertThat(page.get("dots_below_the_limit").asInt()).isEqualTo(6);
        assertThat(texts(page.get("charts")))
                .filteredOn(title -> !title.contains("spread"))
                .containsExactly(
                        "Azimuth error",
                        "Zenith error",
                        "Delay error",
                        "Directions",
                        "Power-delay profile",
                        "Level of the strongest path",
                        "Chains",
                        "Elements, at the last calibration");
        assertThat(texts(pages.get(1).get("sections"))).startsWith("verdict", "paths", "errors");
        assertThat(pages).allSatisfy(each -> {
            assertThat(each.get("active").asInt())
                    .as("scripts, links and things fetched")
                    .isZero();
            assertThat(each.get("overflows").asBoolean()).isFalse();
        });

        String script = """
                import csv, xml.etree.ElementTree as xml
                print(next(csv.DictReader(open('results.csv')))['position'])
                suite = xml.parse('junit.xml').find('testsuite')
                print(suite.get('name'), suite.get('failures'), len(suite.findall('testcase/failure')))
                """;
        assertThat(Python.run(out, script).lines()).containsExactly("'=HYPERLINK(\"x\"), <b>", MARKUP + " 2 2");
    }

    @Test
    void aCampaignThatFindsNothingFailsAndStillHasEveryPoint() throws IOException {
        Path out = folder.resolve("out");
        assertThat(Plans.rehearse(Plans.write(folder, Plans.TURNTABLE.replace("snr_db = 20", "snr_db = -80")), out)
                        .exitCode())
                .isEqualTo(1);
        assertThat(Files.readAllLines(out.resolve("results.csv")))
                .hasSize(7)
                .last()
                .asString()
                .startsWith("6,300.0,,,");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("6 of 6 expected paths have no estimate")
                .doesNotContain("NaN", "Infinity");
    }

    private String written(CampaignFolder campaign, String name) throws IOException {
        Outputs.of(campaign, Optional.of(folder.resolve(name)));
        return Files.readString(folder.resolve(name));
    }

    private static String section(String page, String id) {
        int start = page.indexOf("<section id=\"" + id + "\"");
        return page.substring(start, page.indexOf("</section>", start));
    }

    private static String text(String markup) {
        return markup.replaceAll("(<[^>]*>|\\s)+", " ");
    }

    private static Scene twoPaths(double laterNs) {
        return new Scene(List.of(new ScenePath(304, 90, 1, 0, 0, "1"), new ScenePath(0, 60, 1 + laterNs, 0, 0, "1")));
    }

    @Test
    void everyPositionHasItsOwnRowAndPanelAndEveryFrequencyItsRow() throws IOException {
        String page = written(
                RichCampaign.of(
                        folder.resolve("a"),
                        "[axes]\nposition = ['door', 'hall']\ncenter_hz = [26e9, 28.0125e9]",
                        point -> twoPaths(point.index(Axis.POSITION) == 0 ? 2 : 14)),
                "a.html");

        assertThat(text(section(page, "locations")))
                .containsPattern(
                        "Position door 2 4 of 4 .* 1 ns -18.5 dB Position hall 2 4 of 4 .* 2 ns \\(may be wrapped\\)");
        assertThat(text(section(page, "location-1")))
                .contains("Position door", "Power-delay profile", "26 GHz 1 2 of 2", "28.0125 GHz 1 2 of 2")
                .contains("Diffuse power -9.5 dB", "Residual -18.5 dB")
                .doesNotContain("hall", "wrapped");
        assertThat(text(section(page, "warnings")))
                .contains(
                        "first at point 3 (position hall, 26 GHz): Delays wrap at 10 ns", "the scene's own is 7.00 ns");
    }

    @Test
    void theMapHasTheTablesAzimuthsAndNoRingOverAFoundPath() throws IOException {
        String page = written(RichCampaign.of(folder.resolve("a"), "[mock]", point -> twoPaths(2)), "a.html");
        String map = section(page, "channel").split("</figure>", -1)[0];

        assertThat(text(section(page, "paths"))).containsPattern("1 30[34]\\.\\d+ ±");
        assertThat(text(map)).contains("180 225 270 315 0 45 90 135 180");
        assertThat(map.lastIndexOf("r=\"8.0\" class=\"expected\""))
                .isBetween(0, map.indexOf("class=\"found\"><title>"));
    }

    @Test
    void aRichResultKeepsWhatTheTerminalSaysAndHasNoEmptyColumn() throws IOException {
        String page = written(
                RichCampaign.of(folder.resolve("a"), "[mock]", point -> RichResults.scene(30, 1, 10, 1)), "a.html");

        assertThat(text(section(page, "paths")))
                .contains("Doppler (Hz)", " 5* ", "* marks an unresolved path", "(RMS): element gain 5.0 %")
                .doesNotContain(" 4* ");
        assertThat(text(section(page, "weaker"))).contains("Path loss (dB) 21 ").doesNotContain("Doppler");
    }

    @Test
    void onA4NoColumnIsLostAndEachBeamKeepsItsTable() throws IOException {
        written(
                RichCampaign.of(
                        folder.resolve("a"),
                        "[limits]\nazimuth_worst_deg = 0.001",
                        point -> RichResults.scene(200, 1, 10, 1)),
                "print-paths.html");
        Path beams = Folders.create(folder.resolve("b"));
        Files.copy(Path.of("testbench/chamber/line.csv"), beams.resolve("line.csv"));
        Benches.write(
                beams.resolve("bench.toml"),
                "[array]\npositions = 'line.csv'\n[band]\ncenter_hz = 28e9\nsubcarriers = 1");
        Plans.rehearse(
                Plans.write(
                        beams,
                        "measure = 'beams'\n[axes]\ncenter_hz = [26e9]\nturntable_deg = { from = -78, to = 78, step = 6 }\n[limits]\nsidelobe_db = -30"),
                beams.resolve("out"));
        String page = written(CampaignFolder.read(beams.resolve("out")), "print-beams.html");

        JsonNode seen = inChromium(folder.resolve("print-paths.html"), folder.resolve("print-beams.html"))
                .get(1);

        assertThat(printed("print-paths.pdf"))
                .containsPattern("Azimuth worst error .* Missed")
                .containsPattern("(?m)^ *1 .* -50\\.0 +71\\.2$")
                .containsPattern("(?m)^ *200 .* -89\\.9 +111\\.1$");
        String printed = printed("print-beams.pdf");
        assertThat(printed).containsPattern("Side lobe .* Missed");
        for (int beam = 1; beam <= 8; beam++) {
            String name = "Beam " + beam + " \\(26 GHz\\)";
            assertThat(printed).containsPattern(name + "\n[^\f]*" + name + " +Measured +Predicted[^\f]*Null depth");
        }
        assertThat(seen.get("clipped_labels").asInt()).isZero();
        assertThat(seen.get("text").asText())
                .contains("Relative level (dB) on the rings", "Beams 1, 6", "Beam 5")
                .doesNotContain("26000000000");
        assertThat(text(section(page, "beams")))
                .as("as on the charts' axes")
                .containsPattern(" -2\\d\\.\\d+°")
                .doesNotContainPattern(" 3\\d\\d\\.");
        assertThat(text(section(page, "beam-1"))).contains("-30°", "-60 -30 0 30 60");
    }

    private String printed(String name) {
        return Outcome.of("pdftotext", "-layout", folder.resolve(name).toString(), "-")
                .succeeded()
                .out();
    }
}
