package org.ringsweep.internal.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.ringsweep.internal.format.text.Json;

/** The answer to a request. */
public sealed interface Reply {
    String JSON = "application/json";

    static Reply json(HttpResponseStatus status, Object body) {
        return new Whole(status, JSON, (Json.line(body) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static Reply error(HttpResponseStatus status, String message) {
        return json(status, Map.of("error", message));
    }

    record Whole(HttpResponseStatus status, String type, byte[] body) implements Reply {}

    /** Whatever the feed publishes from now on. */
    record Endless(String type, Broadcast feed) implements Reply {}
}
