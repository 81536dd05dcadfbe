package org.ringsweep.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;

/** Campaigns in processes of their own, ended as the night ends them. {@code testbench/campaign-stress} runs more kills. */
class CrashTest {
    private static final int KILLS = Integer.getInteger("campaign.kills", 3);
    private static final Duration PATIENCE = Duration.ofSeconds(120);

    @TempDir
    Path folder;

    private static long lines(Path out) throws IOException {
        Path journal = out.resolve("journal.jsonl");
        return Files.exists(journal) ? Files.readString(journal).lines().count() : 0;
    }

    private static Process start(Path plan, Path out, String... flags) throws IOException {
        return new ProcessBuilder(Stream.concat(Plans.process(plan, out).stream(), Stream.of(flags))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(out.resolveSibling("log").toFile())
                .start();
    }

    private static void await(Process process, Callable<Boolean> condition) throws Exception {
        Deadline deadline = Deadline.after(PATIENCE);
        while (!condition.call()) {
            assertThat(process.isAlive() && !deadline.passed())
                    .as("the campaign is still under way")
                    .isTrue();
            Thread.sleep(1);
        }
    }

    private static long untilTheFolderIsBegun(Process process, Path out) throws Exception {
        await(process, () -> Files.exists(out.resolve("campaign.json")));
        return TimeUnit.MILLISECONDS.toNanos(20);
    }

    /** Timed on the running process, so that kills cover a whole point on a machine of any speed. */
    private static long lengthOfAPoint(Process process, Path out, long linesBefore) throws Exception {
        await(process, () -> lines(out) > linesBefore);
        long start = System.nanoTime();
        await(process, () -> lines(out) > linesBefore + 1);
        return System.nanoTime() - start + 1;
    }

    private String shownOnThePage() throws IOException {
        Matcher url = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/").matcher(Files.readString(folder.resolve("log")));
        assertThat(url.find()).isTrue();
        try (BufferedReader frames = new BufferedReader(new InputStreamReader(
                URI.create(url.group() + "frames").toURL().openStream(), StandardCharsets.UTF_8))) {
            return frames.lines()
                    .filter(line -> line.startsWith("data:"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private void assertResumesToTheUnbrokenResults(Path plan, Path out) throws IOException {

        Plans.rehearse(plan, out, "--resume").succeeded();
        Plans.rehearse(plan, folder.resolve("unbroken")).succeeded();
        assertThat(out.resolve("results.csv")).hasSameBinaryContentAs(folder.resolve("unbroken/results.csv"));
        CampaignFolder campaign = CampaignFolder.read(out);
        List<Integer> wholeLines = Files.readAllLines(out.resolve("journal.jsonl")).stream()
                .filter(line -> line.endsWith("]}}"))
                .map(line -> Json.parse(line, "journal")
                        .at("/record/circumstances/point")
                        .asInt())
                .toList();
        assertThat(wholeLines)
                .isEqualTo(IntStream.rangeClosed(1, campaign.header().points())
                        .boxed()
                        .toList());
        Cli.run("verify", out).succeeded();
    }

    @Test
    void killedAtRandomMomentsItHasEachPointOnce() throws Exception {
        Path plan = Plans.write(folder, Plans.TURNTABLE.replace("[axes]", "[axes]\nrepeat = " + (KILLS + 1)));
        Path out = folder.resolve("out");
        Random random = new Random(Long.getLong("campaign.seed", 1));
        for (int kill = 0; kill < KILLS; kill++) {
            long before = lines(out);
            Process process = start(plan, out);
            try {
                // The first falls while the folder is set up, and the others anywhere in a point or a calibration.
                long windowNanos =
                        kill == 0 ? untilTheFolderIsBegun(process, out) : lengthOfAPoint(process, out, before);
                TimeUnit.NANOSECONDS.sleep(random.nextLong(windowNanos));
            } finally {
                process.destroyForcibly();
            }
            assertThat(process.waitFor()).as("ended by SIGKILL").isEqualTo(137);
        }
        assertResumesToTheUnbrokenResults(plan, out);
    }

    @Test
    void aRunningCampaignShowsItsProgressKeepsOthersOutAndEndsCleanlyOnASignal() throws Exception {
        Path plan = Plans.write(folder, "interval_s = 3600", "[axes]", "repeat = 2");
        Path out = folder.resolve("out");
        Process process = start(plan, out, "--live", "--port", "0");
        try {
            await(process, () -> lines(out) == 1);
            await(
                    process,
                    () -> shownOnThePage().contains("\"campaign\":{\"name\":\"Campaign\",\"done\":1,\"total\":2,"));
            Outcome second = Plans.rehearse(plan, out, "--resume");
            assertThat(second.exitCode()).isEqualTo(2);
            assertThat(second.err()).contains("is locked by another Ringsweep");
            process.destroy();
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("log")).content().contains("--resume goes on", "ringsweep: interrupted.");
        assertThat(Plans.rehearse(plan, out, "--resume").succeeded().out()).contains("2 points measured");
    }

    /** A limit on the size of files fails a write in the middle, as a full disk does, and needs no privilege. */
    @ParameterizedTest
    @CsvSource({"false,12,journal.jsonl", "true,12,iq.sigmf-data"})
    void aDiskThatFillsUpLosesNothing(boolean keepIq, int kibibytes, String file) throws IOException {
        Path plan = Plans.write(folder, "keep_iq = " + keepIq, Plans.TURNTABLE.replace("[axes]", "[axes]\nrepeat = 2"));
        Path out = folder.resolve("out");
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f " + kibibytes + "; exec \"$@\"", "-"));
        command.addAll(Plans.process(plan, out));
        Outcome full = Outcome.of(new ProcessBuilder(command));
        assertThat(full.exitCode()).as(full.err()).isEqualTo(2);
        assertThat(full.err()).contains(file + ": cannot be written", "--resume goes on");
        assertResumesToTheUnbrokenResults(plan, out);
    }
}
