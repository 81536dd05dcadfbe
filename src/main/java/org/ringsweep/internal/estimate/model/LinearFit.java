package org.ringsweep.internal.estimate.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Some frames as a sum of rays that stay where they are, and what that leaves. It lives as long as its scratch. */
public final class LinearFit {
    private final SignalModel model;
    private final List<Ray> rays;
    private final double[] gains;
    private final ComplexMatrix symbols;
    private final ComplexMatrix symbolGram;
    private final double explained;
    private final Frames residual;
    private @Nullable Overlap overlap;

    /** By least squares. */
    public LinearFit(SignalModel model, List<Ray> rays, Frames frames, Scratch scratch) {
        this(model, rays, new double[rays.size()], frames, scratch);
    }

    /** With a prior on each ray's symbols, as the noise power over their prior power. */
    public LinearFit(SignalModel model, List<Ray> rays, double[] ridge, Frames frames, Scratch scratch) {
        this.model = model;
        this.rays = List.copyOf(rays);
        try (Scratch brief = new Scratch()) {
            Atoms atoms = model.atoms(rays, brief);
            Overlap known = atoms.overlap(ridge);
            overlap = known;
            gains = IntStream.range(0, count()).mapToDouble(known::gain).toArray();
            symbols = known.symbols(atoms.correlate(frames));
            residual = atoms.subtractedFrom(frames, symbols, scratch);
            symbolGram = symbols.gram();
            explained = known.energy(symbols);
        }
    }

    /** The rays and symbols of another fit, through another model and in other frames. */
    public LinearFit(LinearFit other, SignalModel model, Frames frames, Scratch scratch) {
        this.model = model;
        rays = other.rays;
        symbols = other.symbols;
        symbolGram = other.symbolGram;
        try (Scratch brief = new Scratch()) {
            Atoms atoms = model.atoms(rays, brief);
            gains = atoms.gains();
            residual = atoms.subtractedFrom(frames, symbols, scratch);
            explained = IntStream.range(0, frames.count())
                    .mapToDouble(t -> frames.frame(t)
                            .copy()
                            .addScaled(-1, residual.frame(t))
                            .energy())
                    .sum();
        }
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
        if (overlap == null) {
            try (Scratch scratch = new Scratch()) {
                overlap = model.atoms(rays, scratch).overlap();
            }
        }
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
        return symbolGram.re(ray)[ray] * gains[ray];
    }

    /** The energy that would go unexplained without a ray, if the others stayed where they are. */
    public double ownEnergy(int ray) {
        return symbolGram.re(ray)[ray] * overlap().ownGain(ray);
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
