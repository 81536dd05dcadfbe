package org.ringsweep.internal.sweep;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.bench.Wiring;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The states that form some beams. A beam is the sum of some chains in one state, scaled so that it reads as a gain. */
public final class BeamSweep {
    private final Bench bench;
    private final ShifterModel model;
    private final SweepPlan plan;
    private final @Nullable Corrections corrections;
    private final double[] phaseErrors;
    private final List<Sum> sums;

    private record Sum(int beam, int[] chains) {}

    /** With no beams, those of the sweep for paths: each chain's of a codebook, or the vertical beams of a cylinder. */
    public BeamSweep(Bench bench, Planner planner, List<Beam> beams, @Nullable Corrections corrections) {
        this.bench = bench;
        this.corrections = corrections;
        model = planner.shifterModel();
        phaseErrors = planner.phaseErrors(corrections);
        plan = beams.isEmpty()
                ? planner.ownBeams(corrections)
                : planner.steered(beams.stream().map(beam -> wave(bench, beam)).toList(), corrections);
        Combiner combiner = bench.combiner();
        int[] chains = IntStream.range(0, combiner.chains())
                .filter(chain -> !beams.isEmpty() || combiner.modeOn(chain, 0) == 0)
                .toArray();
        Stream<int[]> groups = beams.isEmpty() && combiner.wiring() == Wiring.CODEBOOK
                ? IntStream.of(chains).mapToObj(chain -> new int[] {chain})
                : Stream.of(chains);
        sums = groups.flatMap(group -> IntStream.range(0, beams.isEmpty() ? combiner.beams() : beams.size())
                        .mapToObj(beam -> new Sum(beam, group)))
                .toList();
    }

    public SweepPlan plan() {
        return plan;
    }

    public int count() {
        return sums.size();
    }

    /** The noise of a beam over that of a chain. */
    public double noiseGain() {
        return sums.get(0).chains.length * Math.pow(scale(sums.get(0)), 2);
    }

    /** [beam, subcarrier], from each chain's [state, subcarrier]. */
    public ComplexMatrix formed(List<ComplexMatrix> chains) {
        ComplexMatrix beams = new ComplexMatrix(count(), bench.band().subcarriers());
        for (int b = 0; b < count(); b++) {
            Sum sum = sums.get(b);
            for (int chain : sum.chains) {
                ComplexMatrix heard =
                        chains.get(chain).select(states(sum, chain)).copy();
                if (corrections != null) {
                    Phasors.divideRows(heard, corrections.chainResponses().get(chain));
                }
                for (int turn = 0; turn < heard.rows(); turn++) {
                    beams.rows(b, 1).addScaled(scale(sum) / heard.rows(), heard.rows(turn, 1));
                }
            }
        }
        return beams;
    }

    /** [beam, subcarrier]: what the same codes would give of a source on a sound array with the bench's manifold. */
    public ComplexMatrix predicted(
            double azimuthDeg, double zenithDeg, @Nullable Double distanceM, @Nullable Double slantDeg) {
        return predicted(wave(bench, azimuthDeg, zenithDeg, distanceM, slantDeg), bench.band());
    }

    /** The highest gain of each beam among some directions, at the centre of the band. */
    public double[] highest(List<Vector3> directions, @Nullable Double distanceM, @Nullable Double slantDeg) {
        Band centre = new Band(bench.band().centerHz(), 1, 0);
        List<ComplexMatrix> gains = directions.parallelStream()
                .map(u -> predicted(
                        wave(bench, Math.toDegrees(u.azimuth()), Math.toDegrees(u.zenith()), distanceM, slantDeg),
                        centre))
                .toList();
        return IntStream.range(0, count())
                .mapToDouble(beam -> gains.stream()
                        .mapToDouble(each -> each.energy(beam))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private ComplexMatrix predicted(Wave wave, Band band) {
        Combiner combiner = bench.combiner();
        int inputs = combiner.shiftersPerChain();
        ComplexMatrix heard = KnownSource.heard(bench, wave, 0, band.frequenciesHz());
        ComplexMatrix beams = new ComplexMatrix(count(), band.subcarriers());
        for (int b = 0; b < count(); b++) {
            Sum sum = sums.get(b);
            for (int chain : sum.chains) {
                int[] codes = plan.states().get(states(sum, chain)[0]).codes();
                for (int shifter = chain * inputs; shifter < (chain + 1) * inputs; shifter++) {
                    Complex way = Phasors.unit(phaseErrors[shifter]).multiply(scale(sum) / Math.sqrt(inputs));
                    for (int f = 0; f < band.subcarriers(); f++) {
                        Complex term = model.weight(codes[shifter])
                                .at(band.place(f))
                                .multiply(way)
                                .multiply(Phasors.at(heard, f, combiner.elementOf(shifter)));
                        beams.add(b, f, term.getReal(), term.getImaginary());
                    }
                }
            }
        }
        return beams;
    }

    /** The plane wave that a beam is aimed at. */
    public static Wave wave(Bench bench, Beam beam) {
        return wave(bench, beam.azimuthDeg(), beam.zenithDeg(), null, beam.slantDeg());
    }

    private static Wave wave(
            Bench bench, double azimuthDeg, double zenithDeg, @Nullable Double distanceM, @Nullable Double slantDeg) {
        return Wave.of(
                azimuthDeg,
                zenithDeg,
                distanceM,
                slantDeg != null ? slantDeg : bench.array().usualSlantDeg());
    }

    /** There are two where chains take turns at being held. */
    private int[] states(Sum sum, int chain) {
        return IntStream.range(0, plan.states().size())
                .filter(state -> plan.states().get(state).measures(chain)
                        && plan.states().get(state).beam() == sum.beam)
                .toArray();
    }

    /** Chains that share their elements add nothing to the gain. */
    private double scale(Sum sum) {
        return Math.sqrt((double) IntStream.of(sum.chains)
                        .map(bench.combiner()::firstElement)
                        .distinct()
                        .count())
                / sum.chains.length;
    }
}
