package org.ringsweep.internal.estimate.disturbance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The covariance of what a fit leaves, once rows and subcarriers are levelled: white noise, and a part that comes with
 * the sources' symbols. That part is diffuse multipath where it spreads over delay, and the manifold's error where it
 * peaks at a path. Not thread-safe.
 */
public final class Disturbance {

    private final SignalModel model;
    private final LinearFit fit;
    private final DelayProfile profile;
    private final double noise;
    private final boolean coloured;

    /** Whether there are frames beside the sources to tell the noise by. */
    private final boolean checked;

    private final boolean oneSnapshot;

    /** Each takes a pass over the residual, and the test, the deviations and the diagnosis all ask. */
    private final Map<Integer, Excess> excesses = new HashMap<>();

    /** Its energy is that in all frames together. */
    public record Diffuse(double energy, double decayNs) {}

    /**
     * The disturbance beyond the noise, at a ray's delay and along its symbols.
     *
     * @param power in a matched filter toward any direction
     * @param freedom how well that is known, in complex degrees of freedom
     * @param energy in all directions together
     * @param paths how many are at that delay
     * @param shared the errors of rings and of steps, as seen from the ray
     */
    public record Excess(double power, double freedom, double energy, double paths, List<SharedError> shared) {
        /** The energy of the larger. */
        public double sharedEnergy() {
            return shared.stream().mapToDouble(SharedError::excess).max().orElse(0);
        }
    }

    /**
     * @param fit of the mixtures of the frames that hold the sources
     * @param all the frames
     * @param left the energy that the fit leaves in those
     */
    public Disturbance(LinearFit fit, Frames all, double left) {
        this.fit = fit;
        model = fit.model();
        oneSnapshot = all.snapshots() * all.subcarriers() == 1;
        profile = new DelayProfile(model, fit.residual());
        double mean = left / freedom(model, all.snapshots(), fit.count());
        double quiet = withoutSources(all, left).orElseGet(() -> profile.quiet().orElse(mean));
        checked = all.snapshots() > fit.residual().count() && fit.count() > 0;
        coloured = quiet < mean;
        noise = Math.max(
                Math.min(quiet, mean), Thresholds.LEAST_RESIDUAL * fit.explained() / all.snapshots() / all.size());
    }

    /** The complex degrees of freedom that a fit of so many paths leaves in so many frames. */
    public static double freedom(SignalModel model, double frames, int paths) {
        double each = model.dimensions() / 2.0 + (model.manifold().tellsPolarisation() ? 1 : 0);
        return Math.max(
                0.5, frames * ((double) model.measuredRows() * model.measuredSubcarriers() - paths) - paths * each);
    }

    /** The noise in the mixtures that hold no source, if that is surely less than in those that do. */
    private OptionalDouble withoutSources(Frames all, double left) {
        Frames sources = fit.residual();
        double others = freedom(model, all.snapshots() - sources.count(), fit.count());
        double quiet = (left - sources.energy()) / others;
        double freedom = freedom(model, sources.count(), fit.count());
        boolean less = sources.energy() / freedom
                > quiet * Thresholds.quantile(1 / (1 / freedom + 1 / others), Thresholds.SURE);
        return all.snapshots() > sources.count() && fit.count() > 0 && less && others > 1
                ? OptionalDouble.of(quiet)
                : OptionalDouble.empty();
    }

    /** The power of the white noise in one value. */
    public double noise() {
        return noise;
    }

    /** Whether the sources hold no more than that. */
    public boolean isWhite() {
        return !coloured;
    }

    /** No ray's excess has more energy than all that the sources hold beyond noise. */
    public double mostExcess() {
        double freedom = freedom(model, fit.residual().count(), fit.count());
        return fit.residual().energy()
                - (checked ? noise * freedom * Thresholds.quantile(freedom, -2 * Thresholds.OUTLIER) : 0);
    }

    /** Whether anything stands out at some delay. */
    public boolean isPeaked() {
        return profile.quiet().isPresent();
    }

    /** Whether there is only one frame of one subcarrier, where an error of the manifold passes for noise. */
    public boolean isOneSnapshot() {
        return oneSnapshot;
    }

    public Optional<Diffuse> diffuse() {
        return profile.diffuse(noise, model.measuredRows() * model.measuredSubcarriers());
    }

    /** Roughly the {@link Excess#power} at a delay, for any symbols. */
    public double roughExcess(double delayNs) {
        return profile.excess(delayNs, noise);
    }

    /** For a candidate, in one mixture of a residual's frames that has a white noise. */
    public Excess excess(Ray candidate, Frames mixture, double white) {
        return excess(candidate, mixture, white, /* inFit= */ false);
    }

    private Excess excess(Ray ray, Frames mixture, double white, boolean inFit) {
        try (Scratch scratch = new Scratch()) {
            return excess(
                    Votes.ofRows(model.atoms(List.of(ray), scratch).written(0, scratch), mixture.frame(0)),
                    ray,
                    white,
                    inFit);
        }
    }

    Excess excess(Votes votes, Ray ray, double white, boolean inFit) {
        double paths = inFit ? 0 : 1;
        for (Ray other : fit.rays()) {
            paths += Math.max(0, 1 - Math.pow(model.delayCells(ray.delayNs(), other.delayNs()), 2));
        }
        Votes.Scatter scatter = votes.scatter(
                paths * (1 + model.aperture().angles() / 2.0 / fit.residual().count()));
        double power = coloured || scatter.exceeds(white, Thresholds.SURE) ? Math.max(0, scatter.power() - white) : 0;
        // Rows beyond the number of elements repeat the errors of the others.
        double repeats = (double) model.measuredRows() / model.independentRows();
        return new Excess(
                power * repeats,
                Math.max(0.5, scatter.freedom() / repeats),
                power * scatter.parts(),
                paths,
                votes.ofRingsAndSteps(model.rowsPerRing()).stream()
                        .map(pooled -> SharedError.of(votes, pooled, white))
                        .toList());
    }

    /** The energy beyond a white noise that some frames hold in a ray's direction, at all delays but its own. */
    public double inDirectionOf(Ray ray, Frames frames, double white) {
        if (model.measuredSubcarriers() < 2 || model.aperture().angles() == 0) {
            return 0;
        }
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix atom = model.atoms(List.of(ray), scratch).written(0, scratch);
            double energy = IntStream.range(0, frames.count())
                    .mapToDouble(t -> Votes.ofSubcarriers(atom, frames.frame(t))
                                    .scatter(1)
                                    .power()
                            * (model.measuredSubcarriers() - 1))
                    .sum();
            double freedom = frames.snapshots() * (model.measuredSubcarriers() - 1);
            return energy > white * freedom * Thresholds.quantile(freedom, Thresholds.SURE)
                    ? energy - white * freedom
                    : 0;
        }
    }

    /** For a ray of the fit. */
    public Excess excess(int ray) {
        return excesses.computeIfAbsent(ray, k -> {
            try (Scratch scratch = new Scratch()) {
                return excess(fit.rays().get(k), fit.leftAlong(k, scratch), noise, /* inFit= */ true);
            }
        });
    }

    /** The energy that errors of the manifold scatter from a ray: its excess, unless that is diffuse. */
    public double manifoldError(int ray) {
        Excess excess = excess(ray);
        // The profile also sees the rows in which the ray itself is weak.
        double inAllRows = excess.power() > 0 ? roughExcess(fit.rays().get(ray).delayNs()) * model.measuredRows() : 0;
        return isDiffuse(ray) ? 0 : Math.max(inAllRows, Math.max(excess.sharedEnergy(), excess.energy()));
    }

    /** Whether a ray's excess is no peak over the delays beside it. */
    public boolean isDiffuse(int ray) {
        Excess excess = excess(ray);
        return Math.max(excess.power(), excess.sharedEnergy() / model.measuredRows())
                < Thresholds.PEAKED * profile.beside(fit.rays().get(ray).delayNs(), noise);
    }

    /** For the errors of rings and for those of steps: which of some rays are mostly such an error of one. */
    public List<List<Integer>> reachedFrom(int ray, List<Integer> others) {
        List<List<Integer>> reached = List.of(new ArrayList<>(), new ArrayList<>());
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix atom = model.atoms(fit.rays(List.of(ray)), scratch).written(0, scratch);
            Atoms atoms = model.atoms(fit.rays(others), scratch);
            for (int i = 0; i < others.size(); i++) {
                List<Votes> pools =
                        Votes.ofRows(atom, atoms.written(i, scratch)).ofRingsAndSteps(model.rowsPerRing());
                for (int pool = 0; pool < pools.size(); pool++) {
                    if (pools.get(pool).taken() > fit.overlap().gain(others.get(i)) / 2) {
                        reached.get(pool).add(others.get(i));
                    }
                }
            }
        }
        return reached;
    }
}
