package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.internal.campaign.Campaign;
import org.ringsweep.internal.campaign.Plans;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.live.CampaignProgress;
import org.ringsweep.internal.live.Client;

class CampaignOnPageTest {
    @Test
    void thePageGetsThePointsSettingsTheVerdictAndTheReport(@TempDir Path folder) throws Exception {
        Plan plan = Plan.read(
                Plans.write(
                        folder,
                        "keep_iq = false\n[axes]\nposition = ['door']\ncenter_hz = [27e9]\n[expected]\nazimuth_deg = 20\nzenith_deg = 90\n[mock]\nmount_error_deg = 170"),
                true);
        try (Client client = Client.ofNewPage(null)) {
            CampaignOnPage shown = new CampaignOnPage(
                    client.page(), CampaignProgress.atStart("night", 0, 1), update -> {}, instruction -> {});
            VerdictView.conclude(
                    new Campaign(plan, shown, shown).run(Folders.create(folder.resolve("out")), Optional.empty()),
                    new PrintWriter(Writer.nullWriter()),
                    shown::concluded);

            JsonNode campaign = client.frame(any -> true).get("campaign");

            assertThat(campaign.get("point").asText()).isEqualTo("point 1 (position door, 27 GHz)");
            assertThat(campaign.at("/ending/outcome").asText()).isEqualTo("FAIL");
            assertThat(campaign.at("/ending/details/0").asText()).startsWith("Paths found: 0 of 1");
            assertThat(campaign.at("/ending/next").asText())
                    .endsWith(folder.resolve("out/report.html").toString());
        }
    }

    /** Ctrl-C leaves the thread interrupted while the page closes. */
    @Test
    void theLastFrameOfAnInterruptedCampaignSaysThatItStopped() throws Exception {
        Client client = Client.ofNewPage(null);
        CampaignOnPage shown = new CampaignOnPage(
                client.page(), CampaignProgress.atStart("night", 3, 9), update -> {}, instruction -> {});

        JsonNode campaign = client.lastFrame(() -> {
                    shown.stopped(Waits.cancelled(), "Go on with --resume.");
                    client.close();
                    assertThat(Thread.interrupted()).isTrue();
                })
                .get("campaign");

        assertThat(campaign.get("done").asInt()).isEqualTo(3);
        assertThat(campaign.at("/ending/outcome").asText()).isEqualTo("STOPPED");
        assertThat(campaign.at("/ending/summary").asText()).isEqualTo("It was interrupted.");
        assertThat(campaign.at("/ending/next").asText()).isEqualTo("Go on with --resume.");
    }
}
