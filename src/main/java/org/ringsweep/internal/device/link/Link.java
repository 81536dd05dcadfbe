package org.ringsweep.internal.device.link;

import java.io.IOException;
import java.time.Duration;

/** An open stream of text to a device. A character is a byte. */
public interface Link extends AutoCloseable {
    /** Opens links to one device. The message of a failure says what is wrong, in a few words. */
    @FunctionalInterface
    interface Dialer {
        Link dial(Duration timeout) throws IOException;
    }

    /** Never blocks. A failure shows when the reply is read. */
    void send(String text);

    Inbox inbox();

    @Override
    void close();
}
