package org.ringsweep.internal.cli;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.Json;
import org.ringsweep.internal.input.ResponseInput;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.scene.Conditions;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.support.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep estimate}. */
@Command(name = "estimate", description = "Estimate the paths in recordings, or in files of frequency responses.")
final class EstimateCommand extends BaseCommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "A recording; a .npy, .npz or .mat array; a folder of Touchstone files; or SigMF.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--bench",
            paramLabel = "BENCH.toml",
            description = "The array and band of the files. A recording carries its own.")
    private @Nullable Path benchFile;

    @Mixin
    private InputFlags flags = new InputFlags();

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "Estimate recordings with this calibration in place of their own.")
    private @Nullable Path calibrationFile;

    @Mixin
    private AnalysisOptions estimator = new AnalysisOptions();

    @Option(names = "--json", description = "Print one line of JSON for each input.")
    private boolean json;

    /** Stands in for a result, so that the lines of a batch stay in step with its inputs. */
    private record Failure(String input, String error) {}

    /** One bad input does not stop the others. */
    @Override
    public Integer call() {
        Analysis analysis = estimator.analysis();
        Bench bench = benchFile == null ? null : BenchFile.read(benchFile);
        Calibration calibration = calibrationFile == null ? null : CalibrationFile.read(calibrationFile);
        Progress progress = progress();
        int exitCode = Main.DONE;
        for (int done = 0; done < inputs.size(); done++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Path input = inputs.get(done);
            if (!json && done > 0) {
                out().println();
            }
            progress.report("Estimating", done, inputs.size());
            try {
                estimate(input, analysis, bench, calibration);
            } catch (InputException | DeviceException failure) {
                exitCode = Math.max(exitCode, Main.report(failure, err()));
                if (json && inputs.size() > 1) {
                    out().println(Json.line(new Failure(input.toString(), String.valueOf(failure.getMessage()))));
                }
            }
        }
        return exitCode;
    }

    private void estimate(Path input, Analysis analysis, @Nullable Bench bench, @Nullable Calibration calibration) {
        if (Recording.isOne(input)) {
            Measurement recorded = Recording.read(input);
            print(
                    analysis.of(calibration == null ? recorded : recorded.calibratedBy(calibration), input.toString()),
                    recorded.conditions());
            return;
        }
        if (!Files.exists(input)) {
            throw FileProblem.reading(input, new NoSuchFileException(input.toString()));
        }
        if (bench == null) {
            throw FileProblem.of(
                    input,
                    "is not a recording, so it does not say what array it is of. Add --bench BENCH.toml; `ringsweep init` writes one");
        }
        if (calibration != null) {
            throw FileProblem.of(input, "is not a recording, and --calibration applies only to those. Leave it out");
        }
        ResponseInput reader = new ResponseInput(
                bench.geometry(),
                bench.band(),
                bench.origin().statedHighestMode(),
                bench.combiner().highestMode());
        print(analysis.of(reader.read(input, flags.options()), bench, input.toString()), null);
    }

    private void print(Analysis.Analysed analysed, @Nullable Conditions played) {
        TerminalProgress.clearLine(err());
        if (json) {
            out().println(Json.line(analysed.result()));
        } else {
            new ResultView(analysed.result(), analysed.observation().band(), played).print(out());
        }
    }
}
