package org.ringsweep.internal.response;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.Receiver;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.ShifterModel;
import org.ringsweep.internal.sweep.State;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.waveform.Subband;

/** The frequency responses of a sweep, as one receiver with no drift and the whole band would have taken them. */
public final class Responses {
    /** Takes the responses [frame, tone] of one chain in one state. It is called from several threads. */
    @FunctionalInterface
    public interface Sink {
        void accept(int state, int chain, Subband subband, ComplexMatrix responses);
    }

    /** The power of the cable's weakest tone over its mean, below which dividing by it would amplify noise. */
    private static final double DEEPEST_CABLE_NOTCH = 0.01;

    private final Sweep sweep;
    private final ShifterModel model;
    private final List<Anchor> anchors;
    private final double[] noiseOfTones;
    private final double[][] noiseOfSteps;
    private final boolean timedByAntenna;
    private Timing.Common turn = Timing.Common.NONE;
    private double alignmentVariance;
    private @Nullable DeviceException unsteady;

    public Responses(Sweep sweep) {
        this(sweep, false);
    }

    /** For sweeps that are held against each other: a source with a clock of its own is timed by the reference antenna. */
    public static Responses comparable(Sweep sweep) {
        return new Responses(
                sweep,
                sweep.plan().freeRunning() && sweep.bench().receiver().reference() == Receiver.Reference.ANTENNA);
    }

    private Responses(Sweep sweep, boolean timedByAntenna) {
        this.timedByAntenna = timedByAntenna;
        this.sweep = sweep;
        noiseOfTones = new double[sweep.bench().band().subcarriers()];
        noiseOfSteps = new double[sweep.plan().states().size()]
                [sweep.bench().combiner().chains()];
        this.model = ShifterModel.of(sweep.bench(), sweep.plan().bits());
        this.anchors = Anchor.of(sweep.bench(), sweep.plan());
    }

    public ShifterModel shifterModel() {
        return model;
    }

    /** After {@link #deliver}: the noise of each subcarrier over the usual, from what all rows were divided by. */
    double[] noiseOfTones() {
        double usual = Median.of(Arrays.stream(noiseOfTones));
        return Arrays.stream(noiseOfTones).map(noise -> noise / usual).toArray();
    }

    /** After {@link #deliver}: the noise of each row over the receiver's. */
    double[] noiseOfRows(Rows rows) {
        double[] sums = new double[rows.count()];
        for (int state : sweep.plan().where(State.Role.MEASURE)) {
            for (int chain = 0; chain < noiseOfSteps[state].length; chain++) {
                if (sweep.plan().states().get(state).measures(chain)) {
                    sums[rows.place(state, chain).row()] += noiseOfSteps[state][chain];
                }
            }
        }
        return Arrays.stream(sums).map(sum -> sum / rows.repeats()).toArray();
    }

    /** After {@link #deliver}: the steady turn that was taken out of the first tuning. */
    Timing.Common commonTurn() {
        return turn;
    }

    /** After {@link #deliver}: the deviation of the delay that the alignment's noise adds to all paths. */
    double alignmentStdNs() {
        Band band = sweep.bench().band();
        double radiansPerNs = 2e-9 * Math.PI * band.subcarriers() * band.spacingHz() / Math.sqrt(12);
        return Math.sqrt(alignmentVariance) / radiansPerNs;
    }

    /** After {@link #deliver}: as {@link SteadyDrift#unsteady}. */
    @Nullable
    DeviceException unsteady() {
        return unsteady;
    }

    /**
     * What each chain heard of a steady source, as a mean over the frames.
     *
     * @param chains for each, [state, subcarrier]; zero where it does not measure
     * @param noise the power of that in one value; zero with a single frame
     */
    public record Means(List<ComplexMatrix> chains, double noise, List<Warning> warnings) {}

    public Means means() {
        List<ComplexMatrix> heard = Stream.generate(() -> new ComplexMatrix(
                        sweep.plan().states().size(), sweep.bench().band().subcarriers()))
                .limit(sweep.bench().combiner().chains())
                .toList();
        double[][] scatter = new double[heard.size()][sweep.plan().states().size()];
        int frames = sweep.plan().frames();
        List<Warning> warnings = deliver((state, chain, subband, responses) -> {
            List<Complex> tones = Phasors.meanRow(responses);
            scatter[chain][state] += responses.energy()
                    - frames * tones.stream().mapToDouble(Phasors::power).sum();
            for (int tone = 0; tone < tones.size(); tone++) {
                Phasors.put(heard.get(chain), state, subband.firstSubcarrier() + tone, tones.get(tone));
            }
        });
        if (unsteady != null) {
            throw unsteady;
        }
        double usual = Arrays.stream(scatter)
                .flatMapToDouble(Arrays::stream)
                .filter(sum -> sum > 0)
                .average()
                .orElse(0);
        return new Means(heard, frames == 1 ? 0 : usual / (frames - 1) / frames / noiseOfTones.length, warnings);
    }

    /** Hands over every measured row, and returns the warnings. */
    List<Warning> deliver(Sink sink) {
        Set<Warning> warnings = new LinkedHashSet<>();
        anchors.forEach(anchor -> anchor.checkCabling(sweep));
        List<StepResponses> tunings = IntStream.range(
                        0, sweep.bench().numerology().subbands().size())
                .mapToObj(subband -> StepResponses.of(sweep, subband, anchors))
                .toList();
        Mirror.check(sweep, tunings);
        for (int subband = 0; subband < tunings.size(); subband++) {
            deliverSubband(subband, tunings.get(subband), sink, warnings);
        }
        return List.copyOf(warnings);
    }

    private void deliverSubband(int index, StepResponses lock, Sink sink, Set<Warning> warnings) {
        Bench bench = sweep.bench();
        List<State> states = sweep.plan().states();
        Subband subband = bench.numerology().subbands().get(index);

        Alignment aligned = sweep.plan().aligns()
                ? Alignment.of(sweep, model, subband, lock.responses(0))
                : Alignment.alike(bench.channels(), Ramp.FLAT);
        List<Ramp> alignment = aligned.ramps();
        alignmentVariance += aligned.commonVariance()
                / Math.pow(bench.numerology().subbands().size(), 2);

        Map<Integer, Ramp> drifts = steadyDrifts(lock, warnings);
        List<Complex> common =
                model.commonResponse().subList(subband.firstSubcarrier(), subband.firstSubcarrier() + subband.tones());
        for (Anchor anchor : anchors) {
            List<ComplexMatrix> looks = anchor.states().parallelStream()
                    .map(state -> lock.responses(state).apply(anchor.channel()))
                    .toList();
            Drift drift = follow(looks, index);
            warnings.addAll(drift.warnings());
            List<Ramp> steps = bench.hasReference() ? drift.steps() : drift.tiedTo(drifts, anchor.states());
            for (int i = 0; i < steps.size(); i++) {
                drifts.put(anchor.states().get(i), steps.get(i));
            }
            if (bench.receiver().reference() == Receiver.Reference.CABLE) {
                common = Phasors.product(
                        common, cable(Looks.without(drift.channel(), alignment.get(anchor.channel())), anchor));
            } else if (timedByAntenna) {
                Ramp heard = Ramp.fit(Phasors.meanRow(Looks.without(drift.channel(), alignment.get(anchor.channel()))));
                common = Phasors.product(
                        common,
                        new Ramp(Phasors.unit(heard.atCenter().getArgument()), heard.radiansPerTone())
                                .over(subband.tones()));
            }
        }

        if (index == 0) {
            noteCommonTurn(drifts);
        }
        List<Complex> shared = common;
        for (int tone = 0; tone < subband.tones(); tone++) {
            noiseOfTones[subband.firstSubcarrier() + tone] = 1 / Phasors.power(shared.get(tone));
        }
        List<List<Complex>> ofChain = alignment.stream()
                .map(ramp -> Phasors.product(ramp.over(subband.tones()), shared))
                .toList();
        IntStream.range(0, states.size())
                .parallel()
                .filter(state -> states.get(state).role() == State.Role.MEASURE)
                .forEach(state -> {
                    IntFunction<ComplexMatrix> heard = lock.responses(state);
                    List<Complex> drift = drifts.getOrDefault(state, Ramp.FLAT).over(subband.tones());
                    for (int chain = 0; chain < bench.combiner().chains(); chain++) {
                        if (states.get(state).measures(chain)) {
                            ComplexMatrix responses = heard.apply(chain);
                            noiseOfSteps[state][chain] = lock.noiseGain(state, responses);
                            Phasors.divideRows(responses, Phasors.product(ofChain.get(chain), drift));
                            sink.accept(state, chain, subband, responses);
                        }
                    }
                });
    }

    private Drift follow(List<ComplexMatrix> looks, int subband) {
        Drift atRest = Drift.track(looks, sweep.plan().freeRunning());
        return StepTimes.of(sweep, subband)
                .filter(any -> sweep.bench().receiver().reference() == Receiver.Reference.ANTENNA)
                .flatMap(times -> MovingChannel.track(looks, times, atRest))
                .orElse(atRest);
    }

    private void noteCommonTurn(Map<Integer, Ramp> drifts) {
        List<Ramp> steps = sweep.plan().where(State.Role.MEASURE).stream()
                .map(state -> drifts.getOrDefault(state, Ramp.FLAT))
                .toList();
        turn = StepTimes.of(sweep, 0)
                .map(times -> StepTimes.common(
                        steps, times, sweep.bench().receiver().reference() != Receiver.Reference.CABLE))
                .orElse(Timing.Common.NONE);
    }

    /** By state; empty unless the plan has repeats. */
    private Map<Integer, Ramp> steadyDrifts(StepResponses lock, Set<Warning> warnings) {
        SteadyDrift drift = SteadyDrift.of(sweep, lock);
        warnings.addAll(drift.warnings());
        unsteady = drift.unsteady();
        Map<Integer, Ramp> drifts = new HashMap<>();
        if (!drift.equals(SteadyDrift.NONE)) {
            sweep.plan()
                    .where(State.Role.MEASURE)
                    .forEach(state -> drifts.put(state, drift.at(sweep.seconds(0, state))));
        }
        return drifts;
    }

    /**
     * What the source and the radio do to each tone at this tuning. Dividing by it joins the subbands of a band; levels
     * are then relative to the cable's.
     */
    private static List<Complex> cable(ComplexMatrix heard, Anchor anchor) {
        List<Complex> tones = Phasors.meanRow(heard);
        double meanPower = heard.energy() / Looks.cells(heard);
        if (tones.stream().anyMatch(tone -> Phasors.power(tone) <= DEEPEST_CABLE_NOTCH * meanPower)) {
            throw new DeviceException(
                    "radio channel " + anchor.channel(),
                    "is the cabled reference, but does not show the sounding signal on every subcarrier. "
                            + "Check the cable, and that the source plays this bench's waveform.");
        }
        return tones;
    }
}
