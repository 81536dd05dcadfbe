package org.ringsweep.internal.campaign.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;

/** A campaign of format 1, as it was written. Every later release must read it. */
class FrozenCampaignTest {
    private static final Path FROZEN = Path.of("src/test/resources/frozen/campaign-1");

    @Test
    void itsPlanIsStillTheSamePlanToResume(@TempDir Path folder) throws IOException {
        Path copy = folder.resolve("copy");
        Outcome.of("cp", "-r", FROZEN.toString(), copy.toString()).succeeded();
        Files.copy(FROZEN.resolve("bench/bench.toml"), folder.resolve("bench.toml"));
        Path plan = Files.copy(FROZEN.resolve("plan.toml"), folder.resolve("plan.toml"));
        assertThat(Cli.run("campaign", plan, "--mock", "--out", copy, "--resume")
                        .succeeded()
                        .out())
                .contains("PASS");
        assertThat(copy.resolve("journal.jsonl")).hasSameTextualContentAs(FROZEN.resolve("journal.jsonl"));
    }

    @Test
    void itIsVerifiedAndJudgedAsItWas(@TempDir Path folder) throws IOException {
        Cli.run("verify", FROZEN).succeeded();
        Path copy = folder.resolve("copy");
        Outcome.of("cp", "-r", FROZEN.toString(), copy.toString()).succeeded();
        Files.delete(copy.resolve("results.csv"));
        assertThat(Cli.run("report", copy).succeeded().out())
                .startsWith("MOCK PASS: Every limit is met, over 2 points.");
        assertThat(copy.resolve("results.csv")).hasSameTextualContentAs(FROZEN.resolve("results.csv"));
        assertThat(copy.resolve("report.html"))
                .content()
                .contains("MOCK turntable", "Elements, at the last calibration");
    }
}
