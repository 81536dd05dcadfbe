package org.ringsweep.internal.http;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.text.Spelling;

/**
 * Where the page is served, and to whom.
 *
 * @param port 0 for any that is free
 * @param hostNames in lower case: the names, besides localhost, by which browsers may call this machine
 * @param token what every request must carry; null only where no other machine can reach the page
 */
public record Endpoint(
        InetAddress address,
        int port,
        Set<String> hostNames,
        @Nullable String token) {
    public static final String TOKEN_VARIABLE = "RINGSWEEP_TOKEN";

    /** Too long to guess, and safe in an address and in a cookie. */
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9_-]{16,200}");

    private static final Pattern HOST_NAME = Pattern.compile("[a-z0-9_][a-z0-9_.-]{0,252}");
    private static final int TOKEN_BYTES = 18;

    public Endpoint {
        hostNames = Set.copyOf(hostNames);
        if (token == null && isShared(address, hostNames)) {
            token = newToken();
        }
    }

    /** From what a user typed. No name is looked up. */
    public static Endpoint of(String address, int port, List<String> hostNames, @Nullable String token) {
        InetAddress parsed = NetUtil.createInetAddressFromIpAddressString(
                address.equalsIgnoreCase("localhost") ? "127.0.0.1" : address);
        if (parsed == null) {
            throw new InputException("--bind takes an IP address of this machine, or 0.0.0.0 for all, not "
                    + Spelling.quote(address) + ". Give a name with --allow-host.");
        }
        if (port < 0 || port > 0xFFFF) {
            throw new InputException("--port must be from 1 to 65535, or 0 for any that is free.");
        }
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw new InputException(TOKEN_VARIABLE
                    + " must be 16 to 200 letters, digits, hyphens or underscores. Unset it to have a token made.");
        }
        return new Endpoint(
                parsed, port, hostNames.stream().map(Endpoint::checkedName).collect(Collectors.toSet()), token);
    }

    /** What to open in a browser on this machine, once the server has its port. */
    public String url(int boundPort) {
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : NetUtil.toAddressString(address);
        return "http://" + NetUtil.toSocketAddressString(host, boundPort) + (token == null ? "/" : "/?token=" + token);
    }

    /** A host name on loopback means a proxy in front, through which other machines come. */
    private static boolean isShared(InetAddress address, Set<String> hostNames) {
        return !address.isLoopbackAddress() || !hostNames.isEmpty();
    }

    private static String checkedName(String name) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        if (!HOST_NAME.matcher(lowerCase).matches()) {
            throw new InputException(
                    "--allow-host takes a plain host name, without scheme or port, not " + Spelling.quote(name) + ".");
        }
        return lowerCase;
    }

    private static String newToken() {
        byte[] bytes = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }
}
