package org.ringsweep.internal.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.cookie.Cookie;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps out other sites' pages, and clients without the token. */
record Gate(Endpoint endpoint) {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9_.-]+)(?::(\\d{1,5}))?");
    private static final Pattern BEARER = Pattern.compile("(?i)bearer +(.*)");

    /** Returns a cookie to set if the token came in the address, so that the page's own requests carry it. */
    Optional<String> admit(HttpRequest request) {
        HttpHeaders headers = request.headers();
        Matcher host = HOST.matcher(
                String.join(",", headers.getAll(HttpHeaderNames.HOST)).toLowerCase(Locale.ROOT));
        if (!host.matches() || !isOurs(host.group(1))) {
            throw new Refusal(
                    HttpResponseStatus.FORBIDDEN,
                    "This host name is not allowed. Use the address that Ringsweep printed, or start it with --allow-host NAME.");
        }
        if (isFromAnotherSite(headers, host.group())) {
            throw new Refusal(HttpResponseStatus.FORBIDDEN, "Pages from other origins cannot use this server.");
        }
        // Browsers share cookies among the ports of a host, and each bench has a token of its own.
        return checkToken(request, "ringsweep-" + Objects.requireNonNullElse(host.group(2), "80"));
    }

    /** Any site can point a name of its own at this machine, but it cannot make an IP address its own. */
    private boolean isOurs(String host) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
        return literal == null
                ? host.equals("localhost") || endpoint.hostNames().contains(host)
                : literal.isLoopbackAddress() || !endpoint.address().isLoopbackAddress();
    }

    /** A link to the page may be followed from anywhere. */
    private static boolean isFromAnotherSite(HttpHeaders headers, String host) {
        boolean foreignOrigin = headers.getAll(HttpHeaderNames.ORIGIN).stream()
                .anyMatch(origin ->
                        !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host));
        boolean foreignSite = !Set.of("same-origin", "none").contains(headers.get("sec-fetch-site", "none"));
        return foreignOrigin || (foreignSite && !"document".equals(headers.get("sec-fetch-dest")));
    }

    private Optional<String> checkToken(HttpRequest request, String cookieName) {
        String token = endpoint.token();
        if (token == null || holds(inHeaders(request.headers(), cookieName), token)) {
            return Optional.empty();
        }
        List<String> inAddress =
                new QueryStringDecoder(request.uri()).parameters().getOrDefault("token", List.of());
        if (holds(inAddress.stream(), token)) {
            return Optional.of(cookieName + "=" + token + "; Path=/; HttpOnly; SameSite=Lax");
        }
        throw new Refusal(
                HttpResponseStatus.UNAUTHORIZED,
                "The token is missing or wrong. Open the whole address that Ringsweep printed, or send Authorization: Bearer TOKEN.");
    }

    private static Stream<String> inHeaders(HttpHeaders headers, String cookieName) {
        Matcher bearer = BEARER.matcher(headers.get(HttpHeaderNames.AUTHORIZATION, ""));
        Stream<String> cookies = ServerCookieDecoder.LAX.decodeAll(headers.get(HttpHeaderNames.COOKIE, "")).stream()
                .filter(cookie -> cookie.name().equals(cookieName))
                .map(Cookie::value);
        return bearer.matches() ? Stream.concat(Stream.of(bearer.group(1)), cookies) : cookies;
    }

    /** In a time that does not tell how much of a guess was right. */
    private static boolean holds(Stream<String> offered, String token) {
        return offered.anyMatch(guess ->
                MessageDigest.isEqual(token.getBytes(StandardCharsets.UTF_8), guess.getBytes(StandardCharsets.UTF_8)));
    }
}
