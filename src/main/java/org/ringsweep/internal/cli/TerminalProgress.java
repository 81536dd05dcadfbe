package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.support.Text;

/** Shows how far work has come once it proves long: in place on a terminal, and now and then as a line in a log. */
final class TerminalProgress implements Progress {
    private static final boolean TERMINAL = Boolean.getBoolean("ringsweep.terminal");
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(TERMINAL ? 200 : 5000);

    private final PrintWriter err;
    private String task = "";
    private long lastDone;
    private long startedAt;
    private long doneAtStart;
    private long shownAt;

    TerminalProgress(PrintWriter err) {
        this.err = err;
    }

    static void clearLine(PrintWriter err) {
        if (TERMINAL) {
            err.print("\r\033[K");
            err.flush();
        }
    }

    @Override
    public synchronized void report(String nextTask, long done, long total) {
        long now = System.nanoTime();
        if (!nextTask.equals(task) || lastDone >= total) {
            task = nextTask;
            startedAt = now;
            shownAt = now;
            doneAtStart = done;
        }
        lastDone = done;
        if (done >= total) {
            clearLine(err);
        } else if (now - shownAt > INTERVAL_NANOS && done > doneAtStart) {
            shownAt = now;
            long secondsLeft = Math.round((now - startedAt) * 1e-9 * (total - done) / (done - doneAtStart));
            clearLine(err);
            err.print(Text.format(
                    "%s: %d of %d, %d:%02d left%s",
                    task, done, total, secondsLeft / 60, secondsLeft % 60, TERMINAL ? "" : System.lineSeparator()));
            err.flush();
        }
    }
}
