package org.ringsweep.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    @Test
    void markupInACampaignAWarningAndAFailureStaysText() {
        String markup = "<img src=x onerror=alert(1)><b>&amp;</b>";
        try (Client client = Client.ofNewPage(null)) {
            client.page().campaign(new CampaignProgress(markup, 3, 10, 600.0, markup));
            client.page().show(Sample.MEASUREMENT, Sample.warningOf(markup));
            client.page().fail(markup);

            Outcome outcome =
                    Outcome.of(Outcome.PYTHON, SCRIPT, "campaign", client.page().url(), markup);

            assertThat(outcome.succeeded().out()).contains("3 of 10", "10 min left");
        }
    }
}
