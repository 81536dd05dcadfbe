package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.calibration.FileCalibrator;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.KeptResponses;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.MemoryArray;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.format.pattern.PatternFiles;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.input.Reading;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Inputs;
import org.ringsweep.internal.support.Version;
import org.ringsweep.internal.worker.Exchange;
import org.ringsweep.internal.worker.Message;
import org.ringsweep.internal.worker.Replies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the Python package asks of arrays and files. An input that is no absolute path names an array of the request. */
@Command(name = "calls")
record FileCalls(Exchange exchange) {
    /** No antenna is measured at it. */
    private static final double UNSTATED_HZ = 1;

    @Command(name = "version")
    Message version() {
        return Message.empty().put("version", Version.NUMBER);
    }

    @Command(name = "estimate")
    Message estimate(
            @Parameters Path input,
            @Mixin EstimateOptions options,
            @Option(names = "--explained") boolean explained,
            @Option(names = "--built-in") boolean builtIn) {
        Inputs inputs = options.inputs(
                exchange.files()::bench,
                exchange.files()::calibration,
                file -> array(file).orElseGet(() -> Npy.open(file)),
                builtIn ? BenchFile.builtIn() : null);
        Inputs reader = inputs.with(exchange.completed(inputs.options()));
        Analysis.Analysed analysed = exchange.computations()
                .run(() -> array(input)
                        .map(reader::estimate)
                        .orElseGet(() -> reader.estimate(StoredFolder.notACampaign(input))));
        return Replies.of(analysed, explained);
    }

    @Command(name = "kept")
    Message kept(@Parameters String name, @Option(names = "--explained") boolean explained) {
        return Replies.of(exchange.sweeps().get(name), explained);
    }

    @Command(name = "calibrate")
    Message calibrate(
            @Parameters(arity = "1..*") List<Path> known,
            @Option(names = "--bench", required = true) Path benchFile,
            @Option(names = "--out", required = true) Path file,
            @Mixin InputFlags flags) {
        NewFile.check(file);
        Bench bench = exchange.files().bench(benchFile);
        Inputs reader = new Inputs(Analysis.DEFAULT, bench, null, exchange.completed(flags.options()));
        List<Reading> readings = known.stream()
                .map(input -> array(input).map(reader::read).orElseGet(() -> reader.read(input)))
                .toList();
        Calibration calibration = FileCalibrator.solve(bench, readings, "the known source", Instant.now());
        CalibrationFile.write(file, calibration);
        return Message.empty().put("calibration", CalibrationSummary.of(bench, calibration, file, known.size()));
    }

    @Command(name = "recording")
    Message recording(@Parameters Path folder) {
        if (StoredFolder.isCampaign(folder)) {
            throw FileProblem.of(folder, "is a campaign. Load it with load_campaign");
        }
        return Message.empty()
                .put("result", Recording.result(folder).orElse(null))
                .put("started", Recording.stamp(folder).started());
    }

    @Command(name = "sweep")
    Message sweep(@Parameters Path folder) {
        return Replies.of(Recording.read(folder));
    }

    /** The frequency stands in for one that a far-field file does not state. */
    @Command(name = "manifold")
    Message manifold(@Parameters Path path, @Option(names = "--frequency-hz") @Nullable Double statedHz) {
        PatternFiles files = PatternFiles.at(path);
        PatternTable table = files.read(statedHz == null ? UNSTATED_HZ : statedHz);
        if (table.frequenciesHz()[0] == UNSTATED_HZ) {
            throw FileProblem.of(path, "states no frequency. Give frequency_hz");
        }
        return Replies.of(table);
    }

    @Command(name = "responses")
    Message responses(@Parameters Path file) {
        return Message.empty().array("responses", MemoryArray.of(KeptResponses.read(file, KeptResponses.MEASURED)));
    }

    @Command(name = "campaign")
    Message campaign(@Parameters Path folder) {
        return Replies.of(CampaignFolder.read(folder));
    }

    private Optional<ComplexArray> array(Path input) {
        return Optional.ofNullable(exchange.request().arrays().get(input.toString()));
    }
}
