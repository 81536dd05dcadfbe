package org.ringsweep.internal.live;

import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.http.Broadcast;
import org.ringsweep.internal.http.Handler;
import org.ringsweep.internal.http.Refusal;
import org.ringsweep.internal.http.Reply;

/** What each address answers. Those under /api/ are documented in docs/live.md; the others are the page's own. */
record Routes(LiveState state, Broadcast results, Broadcast frames) implements Handler {
    @Override
    public CompletableFuture<Reply> answer(String path, FullHttpRequest request) {
        boolean acts = path.equals("/api/record") || path.equals("/api/source");
        HttpMethod method = acts ? HttpMethod.POST : HttpMethod.GET;
        if (!request.method().equals(method)) {
            throw new Refusal(HttpResponseStatus.METHOD_NOT_ALLOWED, "Use " + method + " for this address.");
        }
        if (path.equals("/api/record")) {
            return record();
        }
        return CompletableFuture.completedFuture(
                switch (path) {
                    case "/api/result" -> result();
                    case "/api/results" -> new Reply.Endless("application/x-ndjson", results);
                    case "/api/source" -> moveSource(request.content().toString(StandardCharsets.UTF_8));
                    case "/frames" -> new Reply.Endless("text/event-stream", frames);
                    default ->
                        Assets.at(path)
                                .orElseThrow(() -> new Refusal(
                                        HttpResponseStatus.NOT_FOUND,
                                        "Nothing is here. Try /, /api/result or /api/results."));
                });
    }

    private Reply result() {
        LiveState.Moment now = state.now();
        return Reply.json(HttpResponseStatus.OK, now.report(latest(now)));
    }

    private Reply moveSource(String body) {
        MockScene stage = state.now().stage();
        if (stage == null) {
            throw new Refusal(
                    HttpResponseStatus.CONFLICT, "Sources can be moved only on the mock of `ringsweep live`.");
        }
        try {
            String name = "the request";
            String json = body.replace("\uFEFF", ""); // Windows editors save a byte-order mark
            MockScene.Source source = Json.convert(Json.parse(json, name), MockScene.Source.class, name);
            return Reply.json(HttpResponseStatus.OK, stage.move(source));
        } catch (InputException e) {
            throw new Refusal(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private CompletableFuture<Reply> record() {
        LiveState.Moment now = state.now();
        Archive archive = now.archive();
        if (archive == null) {
            throw new Refusal(HttpResponseStatus.CONFLICT, "A campaign keeps its own recordings.");
        }
        return archive.save(latest(now)).thenApply(saved -> Reply.json(HttpResponseStatus.CREATED, saved));
    }

    private static Shown latest(LiveState.Moment now) {
        Shown shown = now.shown();
        if (shown == null) {
            throw new Refusal(
                    HttpResponseStatus.SERVICE_UNAVAILABLE,
                    Objects.requireNonNullElse(now.problem(), "The first sweep has not ended yet."));
        }
        return shown;
    }
}
