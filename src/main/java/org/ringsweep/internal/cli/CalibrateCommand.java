package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.calibration.FileCalibrator;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.Reading;
import org.ringsweep.internal.mock.physics.MockAir;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Inputs;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep calibrate}. */
@Command(name = "calibrate", description = "Measure every element and chain on the source at the bench's known places.")
@SuppressWarnings("NullAway.Init") // picocli fills the required fields
final class CalibrateCommand extends BaseCommand {

    @Parameters(
            paramLabel = "BENCH.toml",
            description = "The bench. Its [calibration] table says where the source stands.")
    private Path benchFile;

    @Option(names = "--mock", description = "Swap every device of the bench for a mock, as a rehearsal.")
    private boolean mock;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A new file for the calibration.")
    private Path file;

    @Option(names = "--snr-db", paramLabel = "X", description = "The SNR of the mock's known source. Default: 20.")
    private double snrDb = MockAir.KNOWN_SOURCE_SNR_DB;

    @Option(names = "--seed", paramLabel = "N", description = "Makes a mock calibration repeatable.")
    private @Nullable Long seed;

    @Option(
            names = "--from",
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "Measure nothing: these are your own files of the elements' responses to the source, one for each place.")
    private List<Path> known = new ArrayList<>();

    @Mixin
    private InputFlags flags = new InputFlags();

    @Override
    public Integer call() {
        Bench bench = BenchFile.read(benchFile);
        NewFile.check(file);
        Conditions.checkedSnrDb("--snr-db", snrDb);
        Calibration calibration = known.isEmpty() ? measured(bench) : fromFiles(bench);
        CalibrationFile.write(file, calibration);
        CalibrationSummary summary = CalibrationSummary.of(bench, calibration, file, known.size());
        summary.lines().forEach(out()::println);
        printWarnings(summary.warnings());
        return Main.DONE;
    }

    private Calibration fromFiles(Bench bench) {
        if (mock) {
            throw new InputException("--from calibrates on files, and --mock on a simulated bench. Leave one out.");
        }
        Inputs reader = new Inputs(Analysis.DEFAULT, bench, null, flags.options());
        List<Reading> readings = known.stream().map(reader::read).toList();
        return FileCalibrator.solve(
                bench, readings, known.get(0) + (known.size() > 1 ? " and the rest" : ""), Instant.now());
    }

    private Calibration measured(Bench bench) {
        if (!flags.options().equals(InputOptions.NONE)) {
            throw new InputException(
                    "the flags that describe a file are for those of --from. Name the files, or leave the flags out.");
        }
        try (Station station = mock
                ? Station.openMock(bench, bench.usualConditions(SceneOptions.seedOrNew(seed)))
                : Station.open(bench)) {
            int more = bench.calibration().places().size() - 1;
            err().println("Calibrating on the source at "
                    + bench.calibration().first().describe() + ", which must be the only one on"
                    + (more == 0 ? "" : ", and then at " + Text.count(more, "more place")));
            return station.calibrate(new TerminalOperator(err(), mock), snrDb, progress());
        }
    }
}
