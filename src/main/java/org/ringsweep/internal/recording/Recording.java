package org.ringsweep.internal.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.bench.Wiring;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.Json;
import org.ringsweep.internal.format.Npy;
import org.ringsweep.internal.format.SceneFile;
import org.ringsweep.internal.format.SigmfReader;
import org.ringsweep.internal.scene.Conditions;
import org.ringsweep.internal.sweep.ShifterModel;
import org.ringsweep.internal.sweep.State;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.sweep.SweepPlan;

/** Reads recordings. The IQ stays on disk until a step is asked for. */
public final class Recording {
    private final Path folder;
    private final Manifest manifest;
    private final Bench bench;

    private Recording(Path folder) {
        this.folder = folder;
        this.manifest = Manifest.FORMAT.read(folder.resolve(Manifest.FILE), Manifest.class);
        this.bench = BenchFile.read(folder.resolve(Manifest.BENCH));
    }

    public static boolean isOne(Path path) {
        return Files.isRegularFile(path.resolve(Manifest.FILE));
    }

    public static Measurement read(Path folder) {
        return new Recording(folder).measurement();
    }

    /** The result of the run that made it; absent if that run did not get so far. */
    public static Optional<Result> result(Path folder) {
        Path file = folder.resolve(Manifest.RESULT);
        return Files.exists(file)
                ? Optional.of(Json.convert(Json.read(file), Result.class, file.toString()))
                : Optional.empty();
    }

    private Measurement measurement() {
        SweepPlan plan = plan();
        SigmfReader iq = new SigmfReader(folder.resolve(Manifest.IQ + SigmfReader.META));
        if (iq.channels() != bench.channels()) {
            throw damaged("its IQ has " + iq.channels() + " channels, and its bench " + bench.channels());
        }
        int samples = plan.samplesPerStep(bench);
        List<SigmfReader.Capture> steps = iq.captures().stream()
                .takeWhile(step -> step.count() >= samples)
                .limit(plan.steps(bench))
                .toList();
        List<String> notes = new ArrayList<>();
        for (int step = 0; step < steps.size(); step++) {
            if (!plan.freeRunning() && steps.get(step).globalIndex().isEmpty()) {
                throw damaged("step " + step + " has no timestamp");
            }
            if (!steps.get(step).comment().isEmpty()) {
                notes.add(Sweep.note(step, steps.get(step).comment()));
            }
        }
        if (steps.size() < plan.steps(bench)) {
            notes.add(
                    0,
                    "The recording stops after " + steps.size() + " of " + plan.steps(bench)
                            + " steps; only its whole beams are used.");
            plan = wholeBeams(plan, steps.size());
        }
        Sweep sweep = new Sweep(bench, plan, manifest.hardware(), new Steps(iq, steps, samples), notes);
        Measurement measurement = new Measurement(sweep, null, conditions());
        return manifest.calibrated()
                ? measurement.calibratedBy(CalibrationFile.read(folder.resolve(Manifest.CALIBRATION)))
                : measurement;
    }

    private SweepPlan plan() {
        int[][] codes = Npy.readCodes(folder.resolve(Manifest.CODES));
        int bits = manifest.phaseBits();
        if (bits < 1
                || bits > Short.SIZE
                || manifest.frames() != bench.receiver().frames()) {
            throw damaged("its phase_bits or frames do not fit its bench");
        }
        int usable = ShifterModel.of(bench, bits).codes();
        boolean codesFit = codes.length > 0
                && codes.length == manifest.states().size()
                && Arrays.stream(codes)
                        .allMatch(row -> row.length == bench.combiner().shifters()
                                && Arrays.stream(row).allMatch(code -> code < usable));
        if (!codesFit) {
            throw damaged("its codes do not fit its bench");
        }
        List<State> states = IntStream.range(0, codes.length)
                .mapToObj(i -> new State(
                        manifest.states().get(i).role(),
                        manifest.states().get(i).heldChain(),
                        codes[i]))
                .toList();
        return new SweepPlan(bits, manifest.frames(), manifest.freeRunning(), states);
    }

    /** Where each ring has chains of its own, every beam holds every path, so any whole beams give a fair estimate. */
    private SweepPlan wholeBeams(SweepPlan plan, int stepsTaken) {
        Combiner combiner = bench.combiner();
        int leading = plan.aligns() ? 1 : 0;
        int perBeam = combiner.statesPerBeam();
        int beams = (stepsTaken - leading) / perBeam;
        boolean separateRings = combiner.wiring() == Wiring.FULL || combiner.wiring() == Wiring.PER_RING;
        if (beams < 1 || !separateRings || bench.numerology().isStepped()) {
            throw FileProblem.of(
                    folder,
                    "the recording stops after " + stepsTaken + " of " + plan.steps(bench)
                            + " steps, which leaves directions or subcarriers unseen. Its IQ is readable as SigMF; for paths, measure again");
        }
        return new SweepPlan(
                plan.bits(), plan.frames(), plan.freeRunning(), plan.states().subList(0, leading + beams * perBeam));
    }

    private @Nullable Conditions conditions() {
        Manifest.Played played = manifest.played();
        return played == null
                ? null
                : new Conditions(SceneFile.read(folder.resolve(Manifest.SCENE)), played.snrDb(), played.seed());
    }

    private InputException damaged(String how) {
        return FileProblem.of(
                folder, "the recording is damaged: " + how + ". `ringsweep verify` shows which files have changed");
    }

    /** The steps of a recording, each read when it is asked for. */
    private static final class Steps extends AbstractList<Iq> {
        private final SigmfReader iq;
        private final List<SigmfReader.Capture> captures;
        private final int samples;

        Steps(SigmfReader iq, List<SigmfReader.Capture> captures, int samples) {
            this.iq = iq;
            this.captures = captures;
            this.samples = samples;
        }

        @Override
        public Iq get(int step) {
            SigmfReader.Capture capture = captures.get(step);
            return new Iq(capture.globalIndex().orElse(0), iq.read(capture.start(), samples));
        }

        @Override
        public int size() {
            return captures.size();
        }
    }
}
