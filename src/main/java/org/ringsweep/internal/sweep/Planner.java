package org.ringsweep.internal.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Hearing;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.CalibrationSetup;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.bench.Source;
import org.ringsweep.internal.bench.Wiring;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Makes the sweep plans of one bench. */
public final class Planner {
    private static final long MOST_IQ_BYTES = 2L << 30;
    private static final long MOST_CODES = 1L << 26;

    /** Repeats add about 4 % to a sweep, and less to a long one. */
    private static final int STEPS_A_REPEAT = 24;

    private static final int MOST_REPEATS = 32;

    /**
     * The noise of a link turns one whole chain, which no residual shows. One link would more than double the variance of an
     * angle, and four widen its deviation by a sixth. The last also show that chain 0 has kept its signal.
     */
    private static final int LINKS = 4;

    private final Bench bench;
    private final Combiner combiner;
    private final ShifterModel model;
    private final int bits;
    private final boolean freeRunning;

    /** A radio without timestamps cannot tell where a frame begins, even if the source shares its clock. */
    public Planner(Bench bench, int bits, boolean radioHasTimestamps) {
        this.bench = bench;
        this.combiner = bench.combiner();
        this.model = ShifterModel.of(bench, bits);
        this.bits = bits;
        this.freeRunning = bench.source().clock() == Source.Clock.FREE || !radioHasTimestamps;
        if (holdsAChain() && (combiner.wiring() != Wiring.CODEBOOK || combiner.chains() < 2)) {
            throw bench.problem(
                    (radioHasTimestamps
                                    ? "a free-running source"
                                    : "a radio without timestamps, or whose clock restarts,")
                            + " needs a reference chain to tie the steps together. Set [receiver] reference to \"antenna\" or \"cable\".");
        }
    }

    /** With what the bench file says of its devices, none of which is open. */
    public static Planner of(Bench bench) {
        return new Planner(
                bench,
                bench.devices().knownBits().orElse(bench.combiner().phaseBits()),
                bench.devices().keepsTime(bench.demand()));
    }

    /** The Q-DFT modes under each vertical beam, or the beams of a codebook. Known phase errors are steered out. */
    public SweepPlan measurement(@Nullable Corrections corrections) {
        refuseOversized(bench.receiver().frames(), combiner.beams() * combiner.statesPerBeam());
        double[] errors = phaseErrors(corrections);
        double[] steps = ringSteps();
        // Each step of the full wiring holds all modes, and its beams are further frames: their phases do not matter.
        boolean coherent = combiner.wiring() != Wiring.FULL || !model.isUniform();
        List<StepOrder.Turn> order = StepOrder.of(combiner);
        return plan(bench.receiver().frames(), order.size(), coherent, state -> {
            int beam = order.get(state).beam();
            int mode = order.get(state).mode();
            return State.measuring(beam, mode, codes(shifter -> phase(shifter, steps[beam], mode) - errors[shifter]));
        });
    }

    /** The sweep's own beams, with the rings in mode 0. */
    SweepPlan ownBeams(@Nullable Corrections corrections) {
        double[] errors = phaseErrors(corrections);
        double[] steps = ringSteps();
        return plan(
                bench.receiver().frames(),
                steps.length,
                beam -> State.measuring(beam, 0, codes(shifter -> phase(shifter, steps[beam], 0) - errors[shifter])));
    }

    /** A beam for each wave. */
    SweepPlan steered(List<Wave> waves, @Nullable Corrections corrections) {
        return plan(
                bench.receiver().frames(),
                waves.size(),
                beam -> State.measuring(beam, 0, toward(waves.get(beam), corrections)));
    }

    /** The codes that put every element in step for a wave. */
    public int[] toward(Wave wave, @Nullable Corrections corrections) {
        double[] errors = phaseErrors(corrections);
        ComplexMatrix heard = bench.manifold().steer(wave, bench.band().centerHz());
        return codes(
                shifter -> -Phasors.at(heard, 0, combiner.elementOf(shifter)).getArgument() - errors[shifter]);
    }

    double[] phaseErrors(@Nullable Corrections corrections) {
        return IntStream.range(0, combiner.shifters())
                .mapToDouble(shifter -> corrections == null
                        ? 0
                        : corrections.shifterGains().get(shifter).atCenter().getArgument())
                .toArray();
    }

    /** A plan of any measuring states, with what the bench needs around them to align and to keep time. */
    public SweepPlan plan(int frames, int count, IntFunction<State> stateAt) {
        return plan(frames, count, /* coherent= */ true, stateAt);
    }

    private SweepPlan plan(int frames, int count, boolean coherent, IntFunction<State> stateAt) {
        refuseOversized(frames, count);
        List<State> measuring = IntStream.range(0, count).mapToObj(stateAt).toList();
        List<State> states = new ArrayList<>();
        if (bench.calibration().align() != CalibrationSetup.Align.NONE) {
            states.add(new State(State.Role.ALIGN, 0, 0, State.NO_CHAIN, towardKnownSource()));
        }
        if (holdsAChain()) {
            int[] broad = broadBeams();
            State link = new State(State.Role.LINK, 0, 0, State.NO_CHAIN, broad);
            states.add(link);
            for (int held = 0; held < 2; held++) {
                for (State state : measuring) {
                    states.add(new State(
                            State.Role.MEASURE, state.beam(), state.mode(), held, holding(held, broad, state.codes())));
                }
            }
            states.addAll(Collections.nCopies(LINKS - 1, link));
        } else {
            states.addAll(coherent && count > 1 && !bench.hasReference() ? withRepeats(measuring) : measuring);
        }
        return new SweepPlan(bits, frames, freeRunning, states);
    }

    /**
     * Two repeats in a row tell an offset of up to half a turn a step. Each gap is then at most about three times all before
     * it, so that the turns within it can be counted.
     */
    private List<State> withRepeats(List<State> measuring) {
        State repeat = new State(State.Role.REPEAT, 0, 0, State.NO_CHAIN, broadBeams());
        int longestGap = Math.max(STEPS_A_REPEAT, measuring.size() / MOST_REPEATS);
        List<State> states = new ArrayList<>(List.of(repeat, repeat));
        for (int done = 0; done < measuring.size(); ) {
            int next = Math.min(measuring.size(), done + Math.min(longestGap, Math.max(2, 3 * done)));
            states.addAll(measuring.subList(done, next));
            states.add(repeat);
            done = next;
        }
        return states;
    }

    public int bits() {
        return bits;
    }

    public ShifterModel shifterModel() {
        return model;
    }

    /** The IQ of a plan with one frame and so many measuring states. */
    public long bytesPerFrame(int count) {
        long steps = (long) bench.numerology().subbands().size() * count * (holdsAChain() ? 2 : 1);
        return 2L * Float.BYTES * steps * bench.frameValues(freeRunning) * bench.channels();
    }

    /** Refuses a bench whose sweep is past the limits, without making its plan. */
    public static void checkSize(Bench bench) {
        Combiner combiner = bench.combiner();
        new Planner(bench, combiner.phaseBits(), true)
                .refuseOversized(bench.receiver().frames(), combiner.beams() * combiner.statesPerBeam());
    }

    private void refuseOversized(int frames, int count) {
        long codes = (long) count * combiner.shifters();
        if (codes > MOST_CODES) {
            throw bench.problem("a sweep would latch " + codes + " codes; the limit is " + MOST_CODES
                    + ". Use fewer beams, modes or elements.");
        }
        double bytes = (double) frames * bytesPerFrame(count);
        if (bytes > MOST_IQ_BYTES) {
            throw bench.problem("a sweep would take " + Text.quantity(bytes, "B") + " of IQ; the limit is "
                    + Text.quantity((double) MOST_IQ_BYTES, "B") + ". Use fewer frames, beams or subcarriers.");
        }
    }

    private boolean holdsAChain() {
        return freeRunning && !bench.hasReference();
    }

    private double phase(int shifter, double step, int steppedMode) {
        int chain = shifter / combiner.shiftersPerChain();
        int input = shifter % combiner.shiftersPerChain();
        if (!(bench.geometry() instanceof Cylinder cylinder)) {
            return input * step;
        }
        int element = combiner.elementOf(shifter);
        int mode = combiner.modeOn(chain, steppedMode);
        int ring = element / cylinder.elementsPerRing();
        return model.wholeSteps(ring * step) - mode * cylinder.bearingRadians(element % cylinder.elementsPerRing());
    }

    /**
     * The phase from ring to ring, or from element to element, in each beam. Summed rings need orthogonal beams to keep all that they hear. Otherwise
     * the beams are the paper's sectors, over the zeniths that the elements hear.
     */
    private double[] ringSteps() {
        IntStream beams = IntStream.range(0, combiner.beams());
        if (combiner.wiring() == Wiring.SUMMED || !(bench.geometry() instanceof Cylinder cylinder)) {
            return beams.mapToDouble(this::dftStep).toArray();
        }
        Coverage.Range heard = Hearing.of(bench.manifold(), bench.band()).zeniths();
        return beams.mapToObj(beam -> Vector3.toward(0, heard.from() + heard.span() * (beam + 0.5) / combiner.beams()))
                .mapToDouble(u -> Band.wavenumber(bench.band().centerHz()) * cylinder.ringSpacingMetres() * u.z())
                .toArray();
    }

    private double dftStep(int beam) {
        return 2 * Math.PI * (beam - (combiner.beams() - 1) / 2.0) / combiner.beams();
    }

    private int[] towardKnownSource() {
        ComplexMatrix heard = KnownSource.heard(
                bench, bench.calibration().first(), bench.band().centerHz());
        return codes(
                shifter -> -Phasors.at(heard, 0, combiner.elementOf(shifter)).getArgument());
    }

    /** A quadratic phase spreads a chain's beam, so that a held chain hears the source from any direction. */
    public int[] broadBeams() {
        int inputs = combiner.shiftersPerChain();
        return codes(shifter -> Math.PI * Math.pow(shifter % inputs, 2) / inputs);
    }

    private int[] holding(int chain, int[] held, int[] codes) {
        int[] merged = codes.clone();
        int first = chain * combiner.shiftersPerChain();
        System.arraycopy(held, first, merged, first, combiner.shiftersPerChain());
        return merged;
    }

    private int[] codes(IntToDoubleFunction radiansOfShifter) {
        return IntStream.range(0, combiner.shifters())
                .map(shifter -> model.nearestCode(radiansOfShifter.applyAsDouble(shifter)))
                .toArray();
    }
}
