package org.ringsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** How a program ended, and what it printed. */
public record Outcome(int exitCode, String out, String err) {
    /** Debian's own Python, which sees Debian's NumPy, SciPy and device bindings. */
    public static final String PYTHON = "/usr/bin/python3";

    private static final long DEADLINE_SECONDS = 150;

    public static Outcome of(String... command) {
        return of(new ProcessBuilder(command));
    }

    /** Runs a process to its end with no input. One that outlasts the deadline is killed and fails the test. */
    public static Outcome of(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("ringsweep", ".out");
            Path err = Files.createTempFile("ringsweep", ".err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(DEADLINE_SECONDS, TimeUnit.SECONDS)) {
                    throw new AssertionError(builder.command() + " hangs: " + Files.readString(err));
                }
                return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError("cannot run " + builder.command(), e);
        }
    }

    /** Fails the test, showing what was printed, unless the exit code is 0. */
    public Outcome succeeded() {
        assertThat(exitCode).as("exit code; stderr: %s%nstdout: %s", err, out).isZero();
        return this;
    }
}
