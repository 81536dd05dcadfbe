package org.ringsweep.internal.live;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringsweep.internal.http.Reply;

/** The files of the page, from the program's own resources. */
final class Assets {
    private static final Pattern NAME = Pattern.compile("/[a-z]+\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Assets() {}

    static Optional<Reply> at(String path) {
        Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
        if (!name.matches()) {
            return Optional.empty();
        }
        try (InputStream in = Assets.class.getResourceAsStream("/org/ringsweep/page" + name.group())) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Reply.Whole(
                            HttpResponseStatus.OK, TYPES.get(name.group(1)) + "; charset=utf-8", in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
