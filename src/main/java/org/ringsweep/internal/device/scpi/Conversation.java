package org.ringsweep.internal.device.scpi;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.link.Link;
import org.ringsweep.internal.format.text.Spelling;

/** Queries and replies on one link. Each query ends in a new tag, so a late reply is never taken for a later one. */
final class Conversation implements AutoCloseable {
    private static final Duration GREETING_INTERVAL = Duration.ofMillis(250);
    private static final int TAGS = 1_000_000;

    /** Shared, because a serial port may still deliver a reply from before it was opened again. */
    private static final AtomicInteger LAST_TAG = new AtomicInteger();

    private final Link link;

    /** A reply that is still to come. */
    @FunctionalInterface
    interface Reply {
        String await() throws IOException;
    }

    Conversation(Link link) {
        this.link = link;
    }

    /** Calls until the board answers. Opening a serial port may reset a board, which is then deaf while it boots. */
    void greet(Duration patience) throws IOException {
        Deadline deadline = Deadline.after(patience);
        String tag = nextTag();
        while (true) {
            link.send("\nSYST:ECHO? " + tag + "\n");
            try {
                Deadline next = Deadline.after(Collections.min(List.of(GREETING_INTERVAL, patience)));
                await(line -> line.endsWith(tag), next);
                return;
            } catch (SocketTimeoutException e) {
                if (deadline.passed()) {
                    throw new IOException("no reply within " + deadline, e);
                }
            }
        }
    }

    /** Sends whole lines that get no reply. */
    void tell(String lines) {
        link.send(lines);
    }

    Reply ask(String query, Duration timeout) {
        String tag = nextTag();
        link.send(query + ";:SYST:ECHO? " + tag + "\n");
        Deadline deadline = Deadline.after(timeout);
        return () -> {
            String line = await(each -> each.endsWith(";" + tag), deadline);
            return line.substring(0, line.length() - tag.length() - 1);
        };
    }

    private String await(Predicate<String> wanted, Deadline deadline) throws IOException {
        for (String line = link.inbox().line(deadline); ; line = link.inbox().line(deadline)) {
            if (wanted.test(line)) {
                return line;
            }
            if (deadline.passed()) {
                throw new SocketTimeoutException(
                        "no fitting reply within " + deadline + ", but " + Spelling.quote(line));
            }
        }
    }

    /** All of one length, so that none is the end of another. */
    private static String nextTag() {
        return Integer.toString(TAGS + Math.floorMod(LAST_TAG.incrementAndGet(), TAGS));
    }

    @Override
    public void close() {
        link.close();
    }
}
