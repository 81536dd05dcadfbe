package org.ringsweep.internal.device.link;

import java.io.IOException;
import java.time.Duration;
import org.ringsweep.internal.device.Glitch;

/**
 * How to reach a board.
 *
 * @param timeout for each reply
 * @param bootTime how much longer the first reply may take
 * @param advice what to check if the board does not answer
 */
public record Line(Link.Dialer dialer, Duration timeout, Duration bootTime, String advice) {
    public Link dial() throws IOException {
        return dialer.dial(timeout);
    }

    public Glitch failure(String board, IOException cause) {
        return new Glitch(board, String.valueOf(cause.getMessage()), advice);
    }
}
