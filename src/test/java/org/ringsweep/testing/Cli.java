package org.ringsweep.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ringsweep.Result;
import org.ringsweep.internal.cli.Main;
import org.ringsweep.internal.format.text.Json;

/** Runs the command line inside the test's own process. */
public final class Cli {
    private Cli() {}

    /** Each argument is turned to text, so paths and numbers may be passed as they are. */
    public static Outcome run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(exitCode, out.toString(), err.toString());
    }

    /** Runs a command that must succeed with {@code --json}, and reads its one result. */
    public static Result result(Object... arguments) {
        Outcome outcome = run(Stream.concat(Arrays.stream(arguments), Stream.of("--json"))
                        .toArray())
                .succeeded();
        return Json.convert(Json.parse(outcome.out(), "stdout"), Result.class, "stdout");
    }
}
