package org.ringsweep.internal.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.station.Operator;

/** Asks on the terminal, and waits for Enter. In a rehearsal it only shows what it would ask. */
final class TerminalOperator implements Operator {
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    private final PrintWriter err;
    private final boolean rehearsal;

    TerminalOperator(PrintWriter err, boolean rehearsal) {
        this.err = err;
        this.rehearsal = rehearsal;
    }

    @Override
    public void ask(String instruction) {
        TerminalProgress.clearLine(err);
        err.println(rehearsal ? "The operator would be asked: " + instruction : instruction + " Then press Enter.");
        if (!rehearsal && !answered()) {
            throw new InputException(
                    "this needs an operator, and the input has ended. Run it in a terminal, or let a turntable do the moving.");
        }
    }

    /** Reading ignores interrupts, so it gets a thread of its own. On a terminal, a stray earlier Enter is no answer. */
    @SuppressWarnings("SystemConsoleNull") // only JDK 22 to 24 have a console on a pipe
    private boolean answered() {
        FutureTask<Boolean> line = new FutureTask<>(() -> {
            while (System.console() != null && in.ready()) {
                in.readLine();
            }
            return in.readLine() != null;
        });
        Waits.daemon("operator", line).start();
        try {
            return line.get();
        } catch (InterruptedException e) {
            throw Waits.cancelled();
        } catch (ExecutionException e) {
            return false;
        }
    }
}
