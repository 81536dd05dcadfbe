package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.mock.physics.MockAir;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.sweep.Beam;
import org.ringsweep.internal.sweep.BeamSweep;
import org.ringsweep.internal.worker.Exchange;
import org.ringsweep.internal.worker.Message;
import org.ringsweep.internal.worker.Replies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the Python package asks of open benches. A request says by its {@code bench}, a name of the caller's choice, which one it means. */
@Command(name = "bench")
final class BenchCalls implements AutoCloseable {
    private final Exchange exchange;
    private final Map<String, Station> open = new HashMap<>();

    BenchCalls(Exchange exchange) {
        this.exchange = exchange;
    }

    /** Where a beam is aimed. */
    static final class Aim {
        @Option(names = "--azimuth-deg", required = true)
        private double azimuthDeg;

        @Option(names = "--zenith-deg", required = true)
        private double zenithDeg;

        @Option(names = "--slant-deg")
        private @Nullable Double slantDeg;

        Beam beam() {
            if (!Double.isFinite(azimuthDeg + (slantDeg == null ? 0 : slantDeg))
                    || !(zenithDeg >= 0 && zenithDeg <= 180)) {
                throw new InputException(
                        "a beam needs finite angles, and a zenith_deg from 0 to 180, counted from +z.");
            }
            return new Beam(azimuthDeg, zenithDeg, slantDeg);
        }
    }

    @Command(name = "open")
    Message open(@Mixin StationOptions options) {
        Station station = options.open(exchange.files()::bench);
        open.put(name(), station);
        return Message.empty()
                .put("mock", station.rig().mock())
                .put("frequency_hz", station.bench().band().frequenciesHz());
    }

    @Command(name = "play")
    Message play(@Mixin SceneOptions scene) {
        Conditions conditions = scene.conditions(station().bench());
        station().play(conditions.scene(), conditions.snrDb());
        return Message.empty();
    }

    @Command(name = "calibrate")
    Message calibrate(@Parameters Path file) {
        NewFile.check(file);
        Calibration calibration = station().isSimulated()
                ? station().calibrate(Progress.SILENT)
                : station().calibrate(exchange::ask, MockAir.KNOWN_SOURCE_SNR_DB, Progress.SILENT);
        CalibrationFile.write(file, calibration);
        return Message.empty()
                .put("calibration", CalibrationSummary.of(station().bench(), calibration, file, 0));
    }

    @Command(name = "use")
    Message use(@Parameters Path file) {
        station().use(CalibrationFile.read(file));
        return Message.empty();
    }

    @Command(name = "measure")
    Message measure(
            @Mixin AnalysisOptions estimator,
            @Mixin DelayWindow window,
            @Option(names = "--record") @Nullable Path folder) {
        Analysis analysis = window.of(estimator.analysis());
        if (folder != null) {
            Measurement recorded = station().record(folder, Progress.SILENT);
            return Replies.of(
                    exchange.computations().run(() -> analysis.finish(recorded, folder)), /* explained= */ false);
        }
        Measurement measurement = station().measure(Progress.SILENT);
        Analysis.Analysed analysed = exchange.computations().run(() -> analysis.of(measurement, "sweep"));
        return Replies.of(analysed, /* explained= */ false)
                .put("kept", exchange.sweeps().keep(analysed));
    }

    @Command(name = "sweep")
    Message sweep() {
        return Replies.of(station().measure(Progress.SILENT));
    }

    @Command(name = "hold")
    Message hold(@Mixin Aim aim) {
        return Message.empty().put("codes", station().hold(aim.beam()));
    }

    /** A capture may need other states about it, to align the chains, so the beam is latched again afterwards. */
    @Command(name = "read")
    Message read(@Mixin Aim aim) {
        Station station = station();
        BeamSweep beam = new BeamSweep(station.bench(), station.planner(), List.of(aim.beam()), station.corrections());
        Measurement measurement = station.measure(beam.plan(), Progress.SILENT);
        station.hold(aim.beam());
        return Replies.of(measurement, beam);
    }

    @Command(name = "close")
    Message closeOne() {
        Optional.ofNullable(open.remove(name())).ifPresent(Station::close);
        return Message.empty();
    }

    private String name() {
        return exchange.request().fields().path("bench").asText();
    }

    private Station station() {
        return Optional.ofNullable(open.get(name()))
                .orElseThrow(() -> new InputException("the bench is closed. Open it again."));
    }

    @Override
    public void close() {
        try (Closer all = new Closer()) {
            open.values().forEach(all::add);
        }
    }
}
