package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.station.Station;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that opens a bench and measures a scene on it. */
final class StationOptions {
    @Parameters(arity = "0..1", paramLabel = "BENCH.toml", description = "The bench. Default: the built-in mock bench.")
    private @Nullable Path benchFile;

    @Option(names = "--mock", description = "Swap every device of the bench for a mock, as a rehearsal.")
    private boolean mock;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "A calibration of this bench, from `ringsweep calibrate`.")
    private @Nullable Path calibrationFile;

    @Mixin
    private SceneOptions scene = new SceneOptions();

    /** Reads every file first, so that a mistake in one costs no bench time. */
    Station open() {
        return open(BenchFile::read);
    }

    Station open(Function<Path, Bench> benches) {
        Bench bench = benchFile == null ? BenchFile.builtIn() : benches.apply(benchFile);
        Calibration calibration = calibrationFile == null ? null : CalibrationFile.read(calibrationFile);
        boolean simulated = mock || benchFile == null;
        if (!simulated && !bench.devices().isEmpty() && scene.describesAScene()) {
            throw new InputException(
                    "--scene, --walk and --snr-db say what a mock plays, and this bench has devices. Leave them out, or add --mock.");
        }
        Station station =
                simulated ? Station.openMock(scene.paced(bench), scene.conditions(bench)) : Station.open(bench);
        try {
            station.use(calibration);
            return station;
        } catch (RuntimeException refused) {
            station.close();
            throw refused;
        }
    }
}
