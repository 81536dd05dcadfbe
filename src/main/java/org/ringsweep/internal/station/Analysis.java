package org.ringsweep.internal.station;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchAdvice;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.PathCopies;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.RelativeDelays;
import org.ringsweep.internal.estimate.Estimate;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.estimate.ReceivedPower;
import org.ringsweep.internal.estimate.Request;
import org.ringsweep.internal.estimate.diagnosis.Echoes;
import org.ringsweep.internal.estimate.diagnosis.FftOrder;
import org.ringsweep.internal.estimate.ml.Guess;
import org.ringsweep.internal.estimate.ml.MoveLog;
import org.ringsweep.internal.estimate.ml.Pursuit;
import org.ringsweep.internal.input.Layout;
import org.ringsweep.internal.input.Reading;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recorder;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.Sweep;

/**
 * How to estimate. Live sweeps, recordings and users' files all go through here.
 *
 * @param paths how many, if the method is not to count them
 * @param delayFromNs where the window begins that delays are wrapped into
 */
public record Analysis(Method method, OptionalInt paths, double delayFromNs, Guess start, boolean selfCalibration) {
    public static final Analysis DEFAULT = new Analysis(Method.named("t-ml"), OptionalInt.empty());

    private static final int MOST_PATHS = Pursuit.MOST_PATHS;

    /**
     * A result with the responses that it came from, and with what the mock played if that is known.
     *
     * @param explanation null for a covariance, and where nothing was estimated
     */
    public record Analysed(
            Result result,
            Observation observation,
            @Nullable Conditions played,
            List<Estimate.Rejected> rejected,
            List<MoveLog.Move> moves,
            List<Ray> rays,
            @Nullable Explanation explanation) {
        /** Of a result that was made earlier, or has no paths. */
        public Analysed(Result result, Observation observation, @Nullable Conditions played) {
            this(result, observation, played, List.of(), List.of(), List.of(), null);
        }
    }

    public Analysis {
        if (paths.orElse(1) < 1 || paths.orElse(1) > MOST_PATHS) {
            throw new InputException(
                    "--paths must be from 1 to " + MOST_PATHS + ". Leave it out to have the paths counted.");
        }
        if (!(Math.abs(delayFromNs) <= 1e9)) {
            throw new InputException("--delay-from-ns must be from -1e9 to 1e9.");
        }
    }

    public Analysis(Method method, OptionalInt paths) {
        this(method, paths, 0, Guess.NONE, /* selfCalibration= */ true);
    }

    public Analysis withDelaysFrom(double ns) {
        return new Analysis(method, paths, ns, start, selfCalibration);
    }

    public Analysis withSelfCalibration(boolean on) {
        return new Analysis(method, paths, delayFromNs, start, on);
    }

    Estimate estimate(Observation observation) {
        return method.estimate(observation, new Request(paths, start, selfCalibration));
    }

    /** For the sweep that follows one. */
    public Analysis after(Analysed before) {
        return new Analysis(method, paths, delayFromNs, start.next(before.rays), selfCalibration);
    }

    /** The input is only a name for the result. */
    public Analysed of(Measurement measurement, String input) {
        Sweep sweep = measurement.sweep();
        SweepEstimate made = SweepEstimate.of(measurement, this);
        Observation observation = made.observation();
        Estimate estimate = made.estimate();
        List<Warning> warnings = advice(sweep.bench(), sweep.bench().combiner().highestMode());
        warnings.addAll(Caveats.of(measurement));
        warnings.addAll(made.warnings());

        BenchAdvice.onParallax(sweep.bench(), estimate.paths())
                .map(Warning.Code.PARALLAX::says)
                .ifPresent(warnings::add);
        warnings.addAll(estimate.warnings());
        return new Analysed(
                result(
                        input,
                        sweep.hardware().anyMock(),
                        sweep.bench(),
                        observation.band(),
                        estimate,
                        warnings,
                        sweep.hasRelativeDelays(),
                        measurement.takenAt()),
                observation,
                measurement.conditions(),
                estimate.rejected(),
                estimate.moves(),
                estimate.rays(),
                new Explanation(
                        observation,
                        estimate.sum(),
                        Layout.usual(
                                sweep.bench().frameShape(observation.rows()),
                                observation.frames().rows())));
    }

    /** Estimates what was read from a user's file of responses on this bench. */
    public Analysed of(Reading reading, Bench bench, String input) {
        Observation observation = reading.observation().soughtFrom(delayFromNs);
        List<Warning> warnings = new ArrayList<>();
        if (observation.weights() instanceof Weights.RingModes modes) {
            warnings.addAll(advice(bench, modes.highestMode()));
            warnings.addAll(Warning.Code.MODES.says(
                    reading.is(Reading.Trait.EXPORT) ? List.of() : BenchAdvice.onExactModes(bench)));
        } else {
            warnings.addAll(Warning.Code.ANTENNA.says(BenchAdvice.onAntenna(bench)));
        }
        warnings.addAll(reading.warnings());
        Estimate estimate = estimate(observation);
        Optional<Estimate> reordered =
                reading.is(Reading.Trait.ORDER_UNKNOWN) ? inFftOrder(observation, estimate) : Optional.empty();
        Layout layout = reading.layout();
        if (reordered.isPresent()) {
            layout = layout == null ? null : layout.inFftOrder();
            observation = observation.fromFftOrder();
            estimate = reordered.get();
            warnings.add(
                    Warning.Code.SUBCARRIER_ORDER.says(
                            "The subcarriers seem to be in an FFT's order, and were taken so. Say which with --subcarrier-order fft or rising."));
        }
        BenchAdvice.onParallax(bench, estimate.paths())
                .map(Warning.Code.PARALLAX::says)
                .ifPresent(warnings::add);
        warnings.addAll(estimate.warnings());

        return new Analysed(
                result(
                        input,
                        reading.is(Reading.Trait.MOCK),
                        bench,
                        observation.band(),
                        layout == null ? estimate.withoutPhases() : estimate,
                        warnings,
                        reading.is(Reading.Trait.FREE_RUNNING),
                        null),
                observation,
                null,
                estimate.rejected(),
                estimate.moves(),
                estimate.rays(),
                layout == null ? null : new Explanation(observation, estimate.sum(), layout));
    }

    private Optional<Estimate> inFftOrder(Observation observation, Estimate given) {
        // Where the jump in the middle is whole turns, only the squint is wrong, and that passes for diffuse multipath.
        boolean split = Echoes.anyInOneBeam(given.paths())
                || given.warnings().stream().anyMatch(each -> each.code() == Warning.Code.MODEL_MISMATCH)
                || !given.arrayErrors().isEmpty()
                || given.power().diffuseDb() != null;
        return split && FftOrder.isPlausible(observation, given.rays())
                ? Optional.of(estimate(observation.fromFftOrder()))
                        .filter(other -> FftOrder.wins(
                                given.paths().size()
                                        + given.arrayErrors().size()
                                        - other.paths().size()
                                        - other.arrayErrors().size(),
                                given.residualDb() - other.residualDb()))
                : Optional.empty();
    }

    /** What bears on this method, of a bench with modes up to one. */
    public List<Warning> advice(Bench bench, int highestMode) {
        List<Warning> warnings = new ArrayList<>(Warning.Code.ANTENNA.says(BenchAdvice.onAntenna(bench)));
        warnings.addAll(Warning.Code.MODES.says(BenchAdvice.onModes(bench, highestMode, method != Method.T_ML)));
        return warnings;
    }

    /** Estimates a fresh recording and seals it, with the result or, if there is none, without. */
    public Analysed finish(Measurement recorded, Path folder) {
        Result result = null;
        try {
            Analysed analysed = of(recorded, folder.toString());
            result = analysed.result();
            return analysed;
        } finally {
            Recorder.seal(folder, result);
        }
    }

    private Result result(
            String input,
            boolean mock,
            Bench bench,
            Band band,
            Estimate estimate,
            List<Warning> warnings,
            boolean freeRunning,
            @Nullable Instant takenAt) {
        DelayFrame frame = new DelayFrame(band);
        List<PathEstimate> found = estimate.paths().stream()
                .map(path -> PathCopies.withLevel(
                        path,
                        bench.receiver().referenceLevelDbm(),
                        bench.source().eirpDbm()))
                .toList();
        boolean relative = freeRunning && band.tellsDelay();
        if (relative) {
            RelativeDelays delays = RelativeDelays.of(found, band.delayRangeNs());
            found = frame.turned(found, delays.paths());
            warnings.addAll(Warning.Code.RELATIVE_DELAYS.says(delays.warnings()));
        } else {
            found = frame.phasedAt(bench.band().centerHz(), frame.from(delayFromNs, found));
            DelayAliasing.ofProfile(
                            band,
                            found,
                            estimate.power().diffuseDb(),
                            estimate.power().diffuseDecayNs())
                    .ifPresent(warnings::add);
        }
        ReceivedPower power = estimate.power();
        return new Result(
                input,
                estimate.method(),
                mock,
                estimate.elapsedMs(),
                estimate.residualDb(),
                warnings.stream().map(Warning::text).toList(),
                found,
                band.tellsDelay() ? band.delayRangeNs() : null,
                relative,
                warnings.stream().map(warning -> warning.code().label()).toList(),
                power.diffuseDb(),
                power.diffuseDecayNs(),
                takenAt == null ? null : takenAt.toString(),
                power.totalLevelDb(),
                method == Method.T_ML && selfCalibration ? estimate.arrayErrors() : null,
                power.spreads().delayNs(),
                power.spreads().azimuthDeg(),
                power.spreads().zenithDeg(),
                power.spreads().ricianDb());
    }
}
