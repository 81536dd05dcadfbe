package org.ringsweep.internal.estimate.model;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Some frames as a sum of rays that stay where they are, and what that leaves. It lives as long as its scratch. */
public final class LinearFit {
    private final SignalModel model;
    private final List<Ray> rays;
    private final Overlap overlap;
    private final ComplexMatrix symbols;
    private final ComplexMatrix symbolGram;
    private final double explained;
    private final Frames residual;

    public LinearFit(SignalModel model, List<Ray> rays, Frames frames, Scratch scratch) {
        this.model = model;
        this.rays = List.copyOf(rays);
        try (Scratch brief = new Scratch()) {
            Atoms atoms = model.atoms(rays, brief);
            overlap = atoms.overlap();
            ComplexMatrix correlations = atoms.correlate(frames);
            symbols = overlap.symbols(correlations);
            explained = correlations.timesAdjoint(symbols).trace();
            residual = atoms.subtractedFrom(frames, symbols, scratch);
        }
        symbolGram = symbols.gram();
    }

    public SignalModel model() {
        return model;
    }

    public List<Ray> rays() {
        return rays;
    }

    public int count() {
        return rays.size();
    }

    public Overlap overlap() {
        return overlap;
    }

    /** [ray, frame]. */
    public ComplexMatrix symbols() {
        return symbols;
    }

    private ComplexMatrix symbols(List<Integer> chosen) {
        return symbols.select(chosen.stream().mapToInt(k -> k).toArray());
    }

    /** The energy of the fitted signal. */
    public double explained() {
        return explained;
    }

    public Frames residual() {
        return residual;
    }

    /** The energy that a ray brings to the frames. */
    public double energy(int ray) {
        return symbolGram.re(ray)[ray] * overlap.gain(ray);
    }

    /** The energy that would go unexplained without a ray, if the others stayed where they are. */
    public double ownEnergy(int ray) {
        return symbolGram.re(ray)[ray] * overlap.ownGain(ray);
    }

    /** The energy of the sum of some rays. */
    public double energyTogether(List<Integer> chosen) {
        return chosen.stream()
                .flatMapToDouble(one -> chosen.stream()
                        .mapToDouble(other -> Phasors.at(overlap.gram(), one, other)
                                .multiply(Phasors.at(symbolGram, other, one))
                                .getReal()))
                .sum();
    }

    /** The squared correlation of two rays' symbols: 1 if they carry the same signal. */
    public double coherence(int one, int other) {
        return symbolGram.energy(one, other)
                / (symbolGram.re(one)[one] * symbolGram.re(other)[other] + Double.MIN_NORMAL);
    }

    /** Whether most of one ray's signal is the other's. */
    public boolean shareSignal(int one, int other) {
        return coherence(one, other) > 0.5;
    }

    /** Of some of the rays by themselves, in their order, with the power of the disturbance along each derivative. */
    public Covariance covariance(List<Integer> chosen, ToDoubleBiFunction<Integer, PathParameter> power) {
        return new Covariance(
                model, model.information(rays(chosen)), symbols(chosen).gram(), power);
    }

    public double strongestEnergy() {
        return IntStream.range(0, count()).mapToDouble(this::energy).max().orElse(0);
    }

    public List<Integer> strongestFirst() {
        return IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -energy(k)))
                .toList();
    }

    public List<Ray> rays(List<Integer> chosen) {
        return chosen.stream().map(rays::get).toList();
    }

    /** A residual like this one, with some of the rays put back. */
    public Frames restored(List<Integer> chosen, Frames left, Scratch scratch) {
        ComplexMatrix negated = symbols(chosen).copy().scale(-1);
        return model.atoms(rays(chosen), scratch).subtractedFrom(left, negated, scratch);
    }

    /** The one mixture of the residual's frames that would hold all of a ray. */
    public Frames leftAlong(int ray, Scratch scratch) {
        return residual.along(symbols.rows(ray, 1), scratch);
    }

    /** That mixture with the ray in it. */
    public Frames alone(int ray, Scratch scratch) {
        ComplexMatrix negated = ComplexMatrix.identity(1).scale(-Math.sqrt(symbols.energy(ray)));
        return model.atoms(List.of(rays.get(ray)), scratch).subtractedFrom(leftAlong(ray, scratch), negated, scratch);
    }
}
