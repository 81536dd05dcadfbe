package org.ringsweep.internal.cli;

import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.worker.Exchange;
import org.ringsweep.internal.worker.Message;
import org.ringsweep.internal.worker.Wire;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The process behind the Python package. A request has the words of a command line, and is answered by {@link FileCalls} or {@link BenchCalls}. */
@Command(name = "worker", hidden = true, description = "Serve the Python package of this release. Not for other use.")
final class WorkerCommand extends BaseCommand {
    @Option(names = "--replies", paramLabel = "PIPE", description = "In place of stdout, on which drivers may print.")
    private @Nullable File replies;

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // nothing is left to tell once the parent has gone
    public Integer call() {
        // Its pipes tell the same, but not while a call is in hand.
        ProcessHandle.current()
                .parent()
                .ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(Main.INTERRUPTED)));
        try (OutputStream out =
                replies == null ? new FileOutputStream(FileDescriptor.out) : new FileOutputStream(replies)) {
            serve(new Wire(requests(), out));
            return Main.DONE;
        } catch (ClosedByInterruptException | EOFException | UncheckedIOException gone) {
            // The caller has gone in the middle of a message, and nobody is left to tell.
            return Main.INTERRUPTED;
        } catch (IOException e) {
            throw new InputException("the worker cannot serve: " + e.getMessage(), e);
        }
    }

    /** Through a channel, since an interrupt ends a wait on one. Asked what is available, it would try to seek. */
    private static InputStream requests() {
        return new FilterInputStream(Channels.newInputStream(new FileInputStream(FileDescriptor.in).getChannel())) {
            @Override
            public int available() {
                return 0;
            }
        };
    }

    /** Until the other end has gone. The benches that are still open are closed then. */
    private static void serve(Wire wire) throws IOException {
        Exchange exchange = new Exchange(wire);
        try (BenchCalls benches = new BenchCalls(exchange)) {
            CommandLine calls = new CommandLine(new FileCalls(exchange))
                    .addSubcommand(benches)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true);
            // The caller tells a failed start from a later end by this.
            wire.send(Message.empty());
            while (!Thread.currentThread().isInterrupted()) {
                Message reply;
                try {
                    if (!exchange.next()) {
                        return;
                    }
                    reply = answer(calls, exchange.request())
                            .put("stamps", exchange.files().stamps());
                } catch (RuntimeException failure) {
                    reply = refusal(
                            failure instanceof CommandLine.ExecutionException
                                            && failure.getCause() instanceof Exception cause
                                    ? cause
                                    : failure);
                } catch (OutOfMemoryError e) {
                    reply = refusal(Main.outOfMemory());
                }
                wire.send(reply);
            }
        }
    }

    private static Message answer(CommandLine calls, Message request) {
        CommandLine.ParseResult parsed;
        try {
            parsed = calls.parseArgs(request.field("words", String[].class).orElse(new String[0]));
        } catch (CommandLine.ParameterException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        new CommandLine.RunLast().execute(parsed);
        List<CommandLine> chosen = parsed.asCommandLineList();
        CommandLine last = chosen.get(chosen.size() - 1);
        Message reply = last.getExecutionResult();
        last.setExecutionResult(null);
        return reply;
    }

    private static Message refusal(Exception failure) {
        StringWriter text = new StringWriter();
        int exitCode = Main.report(failure, new PrintWriter(text));
        return Message.empty()
                .put("exit_code", exitCode)
                .put("error", text.toString().strip().replaceFirst("(?s)^.*?ringsweep: ", ""));
    }
}
