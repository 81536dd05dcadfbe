package org.ringsweep.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for every kind of address, on requests made in memory: no socket is opened here. */
class GateTest {
    private static final String TOKEN = "a-token-of-enough-length";
    private static final Gate LOCAL = gate("127.0.0.1", null);
    private static final Gate SHARED = gate("0.0.0.0", TOKEN, "LabPC");
    private static final String BEARER = "Authorization: Bearer " + TOKEN;

    private static Gate gate(String address, String token, String... hostNames) {
        return new Gate(Endpoint.of(address, 8428, List.of(hostNames), token));
    }

    private static HttpRequest request(String uri, String... headers) {
        HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.GET, uri);
        for (String header : headers) {
            request.headers().add(header.split(": ")[0], header.split(": ")[1]);
        }
        return request;
    }

    private static int status(Gate gate, String... headers) {
        try {
            gate.admit(request("/api/result", headers));
            return 200;
        } catch (Refusal refusal) {
            return refusal.status().code();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:8428, 200, 200",
        "LocalHost:9000, 200, 200",
        "[::1]:8428, 200, 200",
        "192.0.2.7:8428, 403, 200",
        "labpc:8428, 403, 200",
        "labpc.example, 403, 403",
        "localhost.example:8428, 403, 403",
        "127.0.0.1.example, 403, 403",
        "localhost@example, 403, 403"
    })
    void onlyKnownHostsAreServed(String host, int onLoopback, int onAllAddresses) {
        assertThat(status(LOCAL, "Host: " + host)).isEqualTo(onLoopback);
        assertThat(status(SHARED, "Host: " + host, BEARER)).isEqualTo(onAllAddresses);
    }

    @Test
    void aRequestNamesExactlyOneHost() {
        assertThat(status(LOCAL)).isEqualTo(403);
        assertThat(status(LOCAL, "Host: localhost", "Host: example")).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "Origin: http://localhost:8428, 200",
        "Origin: http://localhost:8429, 403",
        "Origin: http://example, 403",
        "Origin: null, 403",
        "Sec-Fetch-Site: same-origin, 200",
        "Sec-Fetch-Site: same-site, 403",
        "Sec-Fetch-Site: cross-site, 403"
    })
    void otherOriginsAreRefusedEvenWithTheToken(String header, int expected) {
        assertThat(status(LOCAL, "Host: localhost:8428", header)).isEqualTo(expected);
        assertThat(status(SHARED, "Host: localhost:8428", header, BEARER)).isEqualTo(expected);
    }

    @Test
    void aLinkFromAnotherSiteMayBeFollowed() {
        assertThat(status(LOCAL, "Host: localhost", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"))
                .isEqualTo(200);
    }

    @Test
    void theTokenComesInAHeaderOrOnceInTheAddress() {
        String host = "Host: labpc:8428";
        String cookie = SHARED.admit(request("/?token=" + TOKEN, host)).orElseThrow();

        assertThat(cookie).contains("HttpOnly", "SameSite");
        assertThat(status(SHARED, host, "Cookie: other=1; " + cookie.split(";")[0]))
                .isEqualTo(200);
        assertThat(status(SHARED, host)).isEqualTo(401);
        assertThat(status(SHARED, "Host: 127.0.0.1:8428")).isEqualTo(401);
        assertThat(status(SHARED, host, BEARER + "x")).isEqualTo(401);
        assertThat(status(SHARED, host, "Cookie: ringsweep-8428=" + TOKEN.substring(1)))
                .isEqualTo(401);
        assertThatExceptionOfType(Refusal.class).isThrownBy(() -> SHARED.admit(request("/?token=", host)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.7", "2001:db8::1"})
    void anyAddressButLoopbackGetsATokenOfItsOwn(String address) {
        Gate gate = gate(address, null);

        assertThat(gate.endpoint().token())
                .hasSize(24)
                .isNotEqualTo(gate(address, null).endpoint().token());
        assertThat(gate.endpoint().url(80))
                .endsWith("/?token=" + gate.endpoint().token());
        assertThat(status(gate, "Host: 127.0.0.1")).isEqualTo(401);
    }

    @Test
    void loopbackNeedsATokenOnlyBehindAProxy() {
        assertThat(gate("localhost", null).endpoint().url(80)).isEqualTo("http://127.0.0.1:80/");
        assertThat(gate("::1", null).endpoint().url(80)).isEqualTo("http://[::1]:80/");
        assertThat(status(gate("127.0.0.1", null, "labpc"), "Host: labpc")).isEqualTo(401);
    }

    @Test
    void badSettingsNameTheMend() {
        assertThatThrownBy(() -> gate("labpc", null)).hasMessageContainingAll("--bind", "--allow-host");
        assertThatThrownBy(() -> gate("127.0.0.1", "short")).hasMessageContaining("RINGSWEEP_TOKEN must be 16");
        assertThatThrownBy(() -> gate("127.0.0.1", null, "http://labpc")).hasMessageContaining("without scheme");
        assertThatThrownBy(() -> Endpoint.of("127.0.0.1", 70_000, List.of(), null))
                .hasMessageContaining("--port");
    }
}
