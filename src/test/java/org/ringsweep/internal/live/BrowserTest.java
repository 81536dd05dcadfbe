package org.ringsweep.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.cli.Main;
import org.ringsweep.testing.Outcome;

/** Headless Chromium uses the page as a person would. The steps are in the Python script. */
class BrowserTest {
    private static final String SCRIPT = "src/test/python/drive_page.py";

    @Test
    void thePageLoadsUpdatesFollowsADragAndOutlivesARestart(@TempDir Path folder) {
        Outcome outcome = Outcome.of(
                Outcome.PYTHON,
                SCRIPT,
                "live",
                folder.toString(),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@config/java.options",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());

        assertThat(outcome.succeeded().out()).contains("recovered");
    }

    /** Four pages share one browser, which takes longer to start than they take to check. */
    @Test
    void markupStaysTextTwoHundredPathsStayReadableAndAFailedCampaignSaysSo() {
        String markup = "<img src=x onerror=alert(1)><b>&amp;</b>";
        try (LivePage failed = Client.ofNewPage(null).page();
                LivePage rich = Client.ofNewPage(null).page();
                LivePage ended = Client.ofNewPage(null).page();
                LivePage stopped = Client.ofNewPage(null).page()) {
            failed.campaign(new CampaignProgress(markup, 3, 10, 600.0, markup, markup, null));
            failed.show(Sample.MEASUREMENT, Sample.warningOf(markup));
            failed.fail(new DeviceException("board 1", markup));
            rich.show(Sample.MEASUREMENT, Sample.rich(200));
            ended.show(Sample.withDeadChain(), Sample.ANALYSED);
            ended.campaign(CampaignProgress.atStart("night", 0, 2)
                    .after(2, "point 2 (position door, 27 GHz)", null)
                    .ended(new CampaignProgress.Ending(
                            "FAIL",
                            "1 of 2 limits missed.",
                            List.of("Azimuth bias: 2 degrees"),
                            List.of("Point 1: clipped"),
                            "The report is night/report.html")));
            stopped.show(Sample.MEASUREMENT, Sample.warningOf("The last point's warning"));
            stopped.campaign(CampaignProgress.atStart("night", 1, 2)
                    .ended(new CampaignProgress.Ending(
                            "STOPPED", "It was interrupted.", List.of(), List.of(), "Go on with --resume.")));

            Outcome outcome = Outcome.of(
                    Outcome.PYTHON, SCRIPT, "served", markup, failed.url(), rich.url(), ended.url(), stopped.url());

            assertThat(outcome.succeeded().out())
                    .contains("3 of 10", "10 min left", "Chain 0 is dead")
                    .contains("Campaign ended: FAIL", "1 of 2 limits missed", "Azimuth bias", "night/report.html")
                    .contains("position door, 27 GHz", "Point 1: clipped")
                    .contains(
                            "Campaign ended: STOPPED", "It was interrupted.", "Go on with --resume.", "The last point");
        }
    }
}
