package org.ringsweep.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.http.Endpoint;

/** A user's script, talking to a page that the test serves on loopback. */
public record Client(LivePage page) implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final String DATA = "data: ";

    public static Client ofNewPage(String token) {
        return new Client(new LivePage(Endpoint.of("127.0.0.1", 0, List.of(), token)));
    }

    static JsonNode json(String text) {
        return Json.parse(text, "the answer");
    }

    int port() {
        return URI.create(page.url()).getPort();
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
                .timeout(PATIENCE);
    }

    HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> get(String path) throws Exception {
        return send(request(path));
    }

    HttpResponse<String> post(String path, String body) throws Exception {
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    Stream<String> lines(String path) throws Exception {
        return HTTP.send(request(path).build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }

    /** The first of the page's frames that passes. */
    public JsonNode frame(Predicate<JsonNode> wanted) throws Exception {
        try (Stream<String> lines = lines("/frames")) {
            return lines.filter(line -> line.startsWith(DATA))
                    .map(line -> json(line.substring(DATA.length())))
                    .filter(wanted)
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** What an open page is left with, after something that closes the server has followed its first frame. */
    public JsonNode lastFrame(Runnable closing) throws Exception {
        try (Socket socket = connect("GET /frames HTTP/1.1\r\nHost: 127.0.0.1:" + port() + "\r\n\r\n")) {
            Iterator<String> frames = new BufferedReader(
                            new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .filter(line -> line.startsWith(DATA))
                    .iterator();
            String last = frames.next();
            closing.run();
            while (frames.hasNext()) {
                last = frames.next();
            }
            return json(last.substring(DATA.length()));
        }
    }

    /** Asks for the result until it passes. */
    JsonNode await(Predicate<JsonNode> wanted) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            JsonNode answer = json(get("/api/result").body());
            if (wanted.test(answer)) {
                return answer;
            }
            assertThat(Instant.now()).as("still %s", answer).isBefore(deadline);
            Thread.sleep(20);
        }
    }

    Socket connect(String text) throws IOException {
        Socket socket = new Socket("127.0.0.1", port());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
        return socket;
    }

    @Override
    public void close() {
        page.close();
    }
}
