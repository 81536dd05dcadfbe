package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.ringsweep.internal.support.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: results go to {@link #out}, and all else to {@link #err}. */
@SuppressWarnings("NullAway.Init") // picocli fills the field
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    final Progress progress() {
        return new TerminalProgress(err());
    }

    final void printWarnings(List<String> warnings) {
        warnings.forEach(warning -> out().println(Paragraph.warning(warning)));
    }
}
