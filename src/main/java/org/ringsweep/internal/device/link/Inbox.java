package org.ringsweep.internal.device.link;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.Waits;

/** What has arrived on a link and is still to be read. One thread fills it and another waits on it. */
public final class Inbox {
    /** Far above any reply, so that only a device that babbles reaches it. */
    private static final int CAPACITY = 1 << 22;

    private final StringBuilder text = new StringBuilder();
    private @Nullable String ending;

    public synchronized void put(CharSequence arrived) {
        if (text.length() + arrived.length() > CAPACITY) {
            end("it sends without end");
        } else if (ending == null) {
            text.append(arrived);
            notifyAll();
        }
    }

    /** Nothing more will come. What has come can still be read. */
    public synchronized void end(String reason) {
        ending = ending == null ? reason : ending;
        notifyAll();
    }

    /**
     * The next line, without its LF or CRLF.
     *
     * @throws SocketTimeoutException at the deadline
     */
    public synchronized String line(Deadline deadline) throws IOException {
        int end = text.indexOf("\n");
        while (end < 0) {
            int searched = text.length();
            await(deadline);
            end = text.indexOf("\n", searched);
        }
        String line = remove(end + 1);
        return line.substring(0, line.endsWith("\r\n") ? end - 1 : end);
    }

    public synchronized String next(int length, Deadline deadline) throws IOException {
        while (text.length() < length) {
            await(deadline);
        }
        return remove(length);
    }

    private String remove(int length) {
        String removed = text.substring(0, length);
        text.delete(0, length);
        return removed;
    }

    private void await(Deadline deadline) throws IOException {
        if (ending != null) {
            throw new IOException(ending);
        }
        if (deadline.passed()) {
            throw new SocketTimeoutException("no reply within " + deadline);
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, deadline.remainingNanos());
        } catch (InterruptedException e) {
            throw Waits.cancelled();
        }
    }
}
