package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.bench.MockSettings;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep init}. */
@Command(name = "init", description = "Write a commented bench file to start from, or copy the example plans.")
final class InitCommand extends BaseCommand {
    @Parameters(arity = "0..1", paramLabel = "BENCH.toml", description = "A new file. Default: bench.toml.")
    private @Nullable Path benchFile;

    @Option(
            names = "--template",
            paramLabel = "NAME",
            completionCandidates = Templates.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: summed.")
    private @Nullable String name;

    @Option(
            names = "--examples",
            paramLabel = "DIR",
            description = "In place of a bench file: copy the example plans and benches into this folder.")
    private @Nullable Path examples;

    @Override
    public Integer call() {
        if (examples == null) {
            writeBench(Objects.requireNonNullElse(benchFile, Path.of("bench.toml")));
        } else if (benchFile == null && name == null) {
            copyExamples(examples);
        } else {
            throw new InputException(
                    "--examples copies the examples, and writes no bench file. Leave out the file's name and --template.");
        }
        return Main.DONE;
    }

    private void copyExamples(Path folder) {
        out().println("Wrote " + Text.count(Examples.copyTo(folder), "file") + " into " + folder + ". Try:");
        out().println("  ringsweep campaign " + folder.resolve("campaigns/turntable.toml") + " --mock --out turntable");
        out().println("  ringsweep campaign " + folder.resolve("chamber/beams.toml") + " --mock --out beams");
    }

    private void writeBench(Path file) {
        BenchTemplate template = BenchTemplate.named(Objects.requireNonNullElse(name, "summed"));
        NewFile.check(file);
        template.companions().forEach((companion, text) -> AtomicFile.create(file.resolveSibling(companion), text));
        AtomicFile.create(file, template.text());
        out().println("Wrote " + file + ". Edit it, then try:");
        out().println("  ringsweep plan " + file);
        if (BenchFile.read(file).mock().impairments() == MockSettings.Impairments.NONE) {
            out().println("  ringsweep run " + file + " --mock");
        } else {
            // Uncalibrated, a mock with errors would greet a newcomer with a bad fit.
            Path calibration = file.resolveSibling("rehearsal.json");
            out().println("  ringsweep calibrate " + file + " --mock --out " + calibration);
            out().println("  ringsweep run " + file + " --mock --calibration " + calibration);
        }
    }

    static final class Templates implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return BenchTemplate.names().iterator();
        }
    }
}
