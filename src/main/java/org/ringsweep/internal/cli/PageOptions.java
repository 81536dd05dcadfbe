package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.ringsweep.internal.http.Endpoint;
import org.ringsweep.internal.live.LivePage;
import picocli.CommandLine.Option;

/** The options of every command that serves the live page. */
final class PageOptions {
    @Option(names = "--port", paramLabel = "N", description = "The page's port; 0 takes a free one. Default: 8428.")
    private int port = 8428;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description =
                    "The IP address to serve on. Any but loopback needs a token: $RINGSWEEP_TOKEN, or a new one. Default: 127.0.0.1.")
    private String address = "127.0.0.1";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A host name by which browsers may call this machine. May be repeated.")
    private List<String> hostNames = new ArrayList<>();

    /** Starts serving, and says where. */
    LivePage open(PrintWriter err) {
        LivePage page = open();
        err.println("The live page is at " + page.url());
        return page;
    }

    LivePage open() {
        String token = System.getenv(Endpoint.TOKEN_VARIABLE);
        return new LivePage(Endpoint.of(address, port, hostNames, token == null || token.isEmpty() ? null : token));
    }
}
