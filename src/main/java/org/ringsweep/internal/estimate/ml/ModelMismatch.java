package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * How far the model falls short of the data, and what that does to each path. Errors that are the same all over an
 * array, or vary slowly along it (a near source, a wrong radius, a chain's phase), are partly fitted as further rays.
 * Such ghosts are coherent with a strong path, near it in delay, and no stronger than what is still left there.
 */
public final class ModelMismatch {
    /** That of about 4 degrees RMS at each element. A calibrated bench stays below it. */
    private static final double NOTABLE = 5e-3;

    /** A notable misfit is not taken to average out over the elements as noise does, but only over so many parts. */
    private static final double INDEPENDENT_PARTS = 8;

    /** A satellite is within about a beam and a half of its path, in radians RMS of phase. */
    private static final double SATELLITE_SPREAD = 3;

    private static final double SATELLITE_CELLS = 0.15;

    /** In a path with less energy over the noise, errors of a degree or two do not show. */
    private static final double SENSITIVE = 2.5e4;

    private final SignalModel model;
    private final Fit fit;
    private final double noise;
    private final boolean oneSnapshot;
    private final ComplexMatrix symbolGram;

    /** For each ray, the energy beyond noise that is left at its delay and in its symbols. */
    private final double[] excess;

    /** For each ray, the power in its {@link Surroundings}. */
    private final double[] nearby;

    private final BitSet ghosts = new BitSet();
    private final double share;

    /** For a measurement of so many frames, in noise of a power. */
    ModelMismatch(SignalModel model, Fitter.Stage stage, double noise, int frames) {
        this.model = model;
        this.noise = noise;
        fit = stage.fit();
        oneSnapshot = frames * model.band().subcarriers() == 1;
        symbolGram = fit.symbols().gram();
        try (Scratch scratch = new Scratch()) {
            Frames residual = fit.residual(model, stage.sources().frames(), scratch);
            excess = excess(residual, scratch);
            // A step that sums all elements has fewer rows to average over, so its errors show sooner.
            double sensitive = model.weights() instanceof Weights.General ? SENSITIVE / 10 : SENSITIVE;
            nearby = IntStream.range(0, fit.count())
                    .mapToDouble(k -> fit.energy(k) > sensitive * noise
                            ? new Surroundings(
                                            model,
                                            residual,
                                            fit.rays().get(k),
                                            fit.symbols().rows(k, 1))
                                    .power(noise)
                            : noise)
                    .toArray();
        }
        double[] inGhosts = new double[fit.count()];
        for (int parent = 0; parent < fit.count(); parent++) {
            for (int ghost : ghostsOf(parent)) {
                inGhosts[parent] += ghosts.get(ghost) ? 0 : fit.ownEnergy(ghost);
                ghosts.set(ghost);
            }
        }
        Arrays.setAll(excess, k -> excess[k] + inGhosts[k]);
        share = fit.count() == 0 ? 0 : Math.min(1, Arrays.stream(excess).max().orElse(0) / fit.strongestEnergy());
    }

    private double[] excess(Frames residual, Scratch scratch) {
        double[] energies = new double[fit.count()];
        if (oneSnapshot) {
            Arrays.fill(energies, isSmooth(residual.values()) ? residual.energy() : 0);
            return energies;
        }
        for (int k = 0; k < fit.count(); k++) {
            Clutter clutter =
                    new Clutter(model, residual, fit, fit.rays().get(k).delayNs(), scratch);
            energies[k] = (clutter.power(fit.symbols().rows(k, 1), noise) - noise) * Clutter.independentRows(model);
        }
        return energies;
    }

    /** A single snapshot has no other measure of its noise than this: noise does not carry over from row to row. */
    private boolean isSmooth(ComplexMatrix residual) {
        int pairs = residual.columns() - 1;
        double carried = residual.columns(0, pairs)
                .timesAdjoint(residual.columns(1, pairs))
                .energy();
        return carried * pairs > 7 * residual.energy() * residual.energy()
                && residual.energy() > 1e-8 * fit.explained();
    }

    private List<Integer> ghostsOf(int parent) {
        List<Integer> covered = new ArrayList<>();
        List<Integer> satellites = new ArrayList<>();
        Ray ray = fit.rays().get(parent);
        double reach = excess[parent] > NOTABLE * fit.energy(parent) ? 1 : SATELLITE_CELLS;
        double ceiling = Clutter.STRONGEST_GHOST * fit.energy(parent);
        for (int k = 0; k < fit.count(); k++) {
            double coherence = symbolGram.energy(k, parent)
                    / (symbolGram.re(k)[k] * symbolGram.re(parent)[parent]);
            double cells = model.delayCells(fit.rays().get(k).delayNs(), ray.delayNs());
            double spread =
                    model.aperture().spread(fit.rays().get(k).direction().plus(-1, ray.direction()));
            if (fit.energy(k) > fit.energy(parent) / 4) {
                continue;
            }
            if (fit.ownEnergy(k) < coherence * shadow(parent, fit.rays().get(k).delayNs())) {
                covered.add(k);
            } else if (fit.energy(k) < ceiling && coherence > 0.8 && cells < reach && spread < SATELLITE_SPREAD) {
                satellites.add(k);
            }
        }
        // One weak neighbour may well be a reflection. Several at the very same delay are a bent wavefront.
        if (satellites.size() > 1) {
            covered.addAll(satellites);
        }
        return covered;
    }

    /** The energy that a ghost of a ray may have at a delay. It falls off as the side lobes of the band do. */
    private double shadow(int parent, double delayNs) {
        double cells = model.delayCells(delayNs, fit.rays().get(parent).delayNs());
        return Math.min(2 * excess[parent], Clutter.STRONGEST_GHOST * fit.energy(parent)) / Math.max(1, cells * cells);
    }

    /** The same of any ray. */
    double shadow(double delayNs) {
        return IntStream.range(0, fit.count())
                .mapToDouble(parent -> shadow(parent, delayNs))
                .max()
                .orElse(0);
    }

    /** The rays, less those that are within three of their widened deviations of a stronger neighbour. */
    List<Ray> distinctRays() {
        if (!isNotable() || oneSnapshot) {
            return fit.rays();
        }
        Covariance covariance = new Covariance(model, fit.information(), symbolGram, noise);
        IntPredicate joined = k -> !isGhost(k)
                && IntStream.range(0, fit.count()).anyMatch(other -> {
                    double likeness = fit.overlap().likeness(k, other);
                    return fit.energy(other) > fit.energy(k)
                            && likeness > 0.1
                            && 9 * covariance.blur(k) * disturbance(k) / noise > 1 - likeness;
                });
        return IntStream.range(0, fit.count())
                .filter(joined.negate())
                .mapToObj(fit.rays()::get)
                .toList();
    }

    /** Whether there is only one frame of one subcarrier, where misfit may pass for noise. */
    public boolean isOneSnapshot() {
        return oneSnapshot;
    }

    public boolean isGhost(int ray) {
        return ghosts.get(ray);
    }

    /** The worst misfit at any path, as a share of the strongest path. */
    public double share() {
        return share;
    }

    public boolean isNotable() {
        return share > NOTABLE;
    }

    /** The power of the white noise that would disturb a ray as much as noise and misfit together do. */
    public double disturbance(int ray) {
        double own = isNotable() ? Math.min(excess[ray], share * fit.energy(ray)) : 0;
        return Math.max(
                nearby[ray], noise + Math.max(excess[ray] / Clutter.independentRows(model), own / INDEPENDENT_PARTS));
    }
}
