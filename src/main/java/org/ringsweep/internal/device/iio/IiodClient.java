package org.ringsweep.internal.device.iio;

import java.io.IOException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.link.Link;
import org.ringsweep.internal.format.text.Spelling;

/** The three commands of iiod that a beamformer needs. Replies carry no tag, so a link that has failed is done for. */
final class IiodClient implements AutoCloseable {
    /** What may stand in a command as one word. */
    static final Pattern WORD = Pattern.compile("[A-Za-z0-9_:.-]{1,64}");

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,7}");

    private final Link link;
    private final Duration timeout;

    /** The daemon understood the command and turned it down. */
    static final class Refusal extends IOException {
        Refusal(String command, int error) {
            super("iiod refused " + command + " with error " + -error + meaning(-error));
        }

        private static String meaning(int errno) {
            return switch (errno) {
                case 2 -> " (no such attribute)";
                case 5 -> " (the chip does not answer)";
                case 19 -> " (no such device)";
                case 22 -> " (invalid value)";
                default -> "";
            };
        }
    }

    IiodClient(Link link, Duration timeout) {
        this.link = link;
        this.timeout = timeout;
    }

    /** The XML that lists the devices. */
    String print() throws IOException {
        return fetch("PRINT");
    }

    /** The attribute is named with its device, and channel if any: {@code iio:device4 INPUT voltage0 phase}. */
    String read(String attribute) throws IOException {
        return fetch("READ " + attribute).replace("\0", "").strip();
    }

    void write(String attribute, String value) throws IOException {
        int length = value.length() + 1;
        link.send("WRITE " + attribute + " " + length + "\r\n" + value + "\0");
        if (status("to set " + attribute + " to " + value, Deadline.after(timeout)) != length) {
            throw new IOException("iiod took only part of a value for " + attribute);
        }
    }

    private String fetch(String command) throws IOException {
        link.send(command + "\r\n");
        Deadline deadline = Deadline.after(timeout);
        String body = link.inbox().next(status(command, deadline), deadline);
        if (!link.inbox().line(deadline).isEmpty()) {
            throw new IOException("iiod's reply to " + command + " is longer than it said");
        }
        return body;
    }

    private int status(String command, Deadline deadline) throws IOException {
        String line = link.inbox().line(deadline);
        if (!NUMBER.matcher(line).matches()) {
            throw new IOException("its reply " + Spelling.quote(line) + " is not iiod's");
        }
        int status = Integer.parseInt(line);
        if (status < 0) {
            throw new Refusal(command, status);
        }
        return status;
    }

    @Override
    public void close() {
        link.close();
    }
}
