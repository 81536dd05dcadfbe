package org.ringsweep.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.InputException;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Text;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;

class LiveLoopTest {
    private static final Bench CLIPPING = Benches.parse(Benches.SMALL, "[mock.faults]", "clipping = 1", "chain = 3");

    private final Client client = Client.ofNewPage(null);
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final List<Station> opened = new CopyOnWriteArrayList<>();
    private volatile Supplier<Bench> bench = () -> Sample.BENCH;

    @TempDir
    Path folder;

    private Future<?> start(Path recordings) {
        return thread.submit(() -> {
            new LiveLoop(client.page(), Analysis.DEFAULT, log::add).run(this::open, recordings, () -> {});
            return null;
        });
    }

    private Station open() {
        Station station = Station.openMock(bench.get(), Sample.TWO_PATHS);
        opened.add(station);
        return station;
    }

    @AfterEach
    void anInterruptEndsTheLoop() throws InterruptedException {
        thread.shutdownNow();
        assertThat(thread.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        client.close();
    }

    private void awaitStrongestAt(double azimuthDeg, double zenithDeg) throws Exception {
        client.await(result -> !result.path("stale").asBoolean()
                && Math.abs(result.at("/paths/0/azimuth_deg").asDouble() - azimuthDeg) < 0.5
                && Math.abs(result.at("/paths/0/zenith_deg").asDouble() - zenithDeg) < 0.5);
    }

    private HttpResponse<String> move(Object path, Object azimuthDeg, Object zenithDeg) throws Exception {
        return client.post(
                "/api/source",
                Text.format("{\"path\": %s, \"azimuth_deg\": %s, \"zenith_deg\": %s}", path, azimuthDeg, zenithDeg));
    }

    @Test
    void theEstimateFollowsASourceAndBadMovesChangeNothing() throws Exception {
        start(folder);
        awaitStrongestAt(60, 80);

        assertThat(client.post("/api/source", "\uFEFF{\"path\": 1, \"azimuth_deg\": 5, \"zenith_deg\": 5}")
                        .statusCode())
                .isEqualTo(200);
        assertThat(move(1, -30, 110).body()).contains("\"azimuth_deg\":330.0");
        for (HttpResponse<String> bad : List.of(
                move(0, 1, 1),
                move(3, 1, 1),
                move(1.5, 1, 1),
                move(1, "1e999", 1),
                move(1, "\"NaN\"", 1),
                move(1, 1, 181),
                move(1, null, 1),
                client.post("/api/source", "{\"path\": 1}"),
                client.post("/api/source", "[]"),
                client.post("/api/source", ""))) {
            assertThat(bad.statusCode()).as(bad.body()).isEqualTo(400);
        }
        awaitStrongestAt(330, 110);
    }

    @Test
    void eachRecordingHasANewFolderAndReplaysToItsResult() throws Exception {
        start(folder);
        awaitStrongestAt(60, 80);

        Path first = Path.of(
                Client.json(client.post("/api/record", "").body()).get("folder").asText());
        Path second = Path.of(
                Client.json(client.post("/api/record", "").body()).get("folder").asText());

        assertThat(first).hasParent(folder).isNotEqualTo(second);
        Result stored = Json.convert(Json.read(first.resolve("result.json")), Result.class, "result.json");
        List<PathEstimate> replayed = Cli.result("estimate", first).paths();
        assertThat(replayed).hasSize(2);
        assertThat(replayed.get(0).azimuthDeg()).isCloseTo(stored.paths().get(0).azimuthDeg(), within(1e-6));
    }

    @Test
    void aRecordingThatCannotBeWrittenLeavesTheBenchSweeping() throws Exception {
        start(Benches.write(folder.resolve("file"), "").resolve("below"));
        int sweep = client.await(result -> result.has("sweep")).get("sweep").asInt();

        HttpResponse<String> answer = client.post("/api/record", "");

        assertThat(answer.statusCode()).isEqualTo(507);
        assertThat(answer.body()).contains("below");
        client.await(result -> result.get("sweep").asInt() > sweep + 2);
    }

    @Test
    void aLostBenchIsShownAsStaleAndOpenedAgainWithItsScene() throws Exception {
        // The mock unplugs a board itself, after some sweeps: a station may not be closed from another thread.
        bench = () -> {
            if (!opened.isEmpty()) {
                throw new InputException("bench.toml: half saved");
            }
            return Benches.parse(Sample.BENCH.origin().text(), "[mock.faults]", "unplugged = 0.001");
        };
        start(folder);

        JsonNode stale = client.await(result -> result.path("problem").asText().contains("half saved"));
        assertThat(stale.get("stale").asBoolean()).isTrue();
        assertThat(stale.at("/paths/0/azimuth_deg").asDouble()).isCloseTo(60, within(0.5));
        assertThat(stale.at("/paths/0/zenith_deg").asDouble()).isCloseTo(80, within(0.5));

        move(1, 300, 70);
        bench = () -> Sample.BENCH;
        awaitStrongestAt(300, 70);
        assertThat(log).hasSize(2).endsWith("The bench works again.");
    }

    @Test
    void aChainThatClipsIsShownThoughNoSweepEnds() throws Exception {
        bench = () -> CLIPPING;
        start(folder);

        JsonNode frame = client.frame(any -> !any.get("problem").isNull());

        assertThat(frame.get("problem").asText()).contains("chain 3 clips");
        assertThat(frame.at("/step_levels/3/clips").asBoolean()).isTrue();
        assertThat(frame.at("/step_levels/2/clips").asBoolean()).isFalse();
        assertThat(frame.get("mock").asBoolean()).isTrue();
        assertThat(client.get("/api/result").body()).contains("chain 3 clips");
    }

    @Test
    void aFaultThatShowsOnlyInTheEstimateDoesNotEndTheLoop() throws Exception {
        bench = () -> Benches.parse(
                Benches.SMALL,
                "[combiner]\nwiring = 'per-ring'",
                "[receiver]\nreference = 'cable'",
                "[calibration]\nalign = 'none'",
                "[mock.faults]\nlost_signal = 1\nchain = 4");
        try (Stream<String> lines = client.lines("/api/results")) {
            start(folder);

            assertThat(lines.limit(4)).hasSize(4).allMatch(line -> line.contains("is the cabled reference, but"));
        }
        assertThat(log).hasSize(1);
    }

    @Test
    void aMethodThatDoesNotSuitTheBenchEndsTheCommand() {
        Path oneRing = Benches.write(folder.resolve("bench.toml"), Benches.SMALL.replace("rings = 4", "rings = 1"));

        Outcome outcome = Cli.run("live", oneRing, "--mock", "--port", 0, "--method", "t-ctls");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("at least 3 rings");
    }

    @Test
    void badInputAtTheStartEndsTheCommand() {
        Path noDevices = Benches.write(folder.resolve("bench.toml"), Benches.SMALL);

        Outcome outcome = Cli.run("live", noDevices, "--port", 0);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("names no devices");
        assertThat(outcome.out()).isEmpty();
        assertThat(Cli.run("live", "--port", 0, "--out", noDevices).err()).contains("is a file");
    }
}
