package org.ringsweep.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code ringsweep completion}. */
@Command(name = "completion", description = "Print tab completion for bash and zsh: source <(ringsweep completion)")
final class CompletionCommand extends BaseCommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        return Main.DONE;
    }
}
