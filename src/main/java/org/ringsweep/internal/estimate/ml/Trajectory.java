package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Rays that are one path which changes over the frames: in each frame, one ray explains what they all do together.
 *
 * @param members of the fit
 * @param rays one for each frame
 * @param energies that each takes from its frame
 */
public record Trajectory(List<Integer> members, List<Ray> rays, double[] energies) {

    /** Each frame gets a fit of its own, so only these many are tried. */
    private static final int MOST_FRAMES = 256;

    private static final int STEPS = 8;

    /** Those of a solution, the strongest first. */
    public static List<Trajectory> in(Solution solution) {
        LinearFit fit = solution.best().fit();
        Frames all = solution.best().data().all();
        if (fit.residual().count() < 2 || all.count() != all.snapshots()) {
            return List.of();
        }
        Aperture aperture = fit.model().aperture();
        ToDoubleBiFunction<Integer, Integer> linked = (one, other) -> fit.coherence(one, other)
                                < Thresholds.TRACK_EXPLAINS
                        && (fit.overlap().likeness(one, other) > Thresholds.APART
                                || aperture.spread(fit.rays()
                                                .get(one)
                                                .direction()
                                                .plus(-1, fit.rays().get(other).direction()))
                                        < 1)
                ? 1
                : 0;
        return Groups.of(fit.count(), linked, fit.count()).stream()
                .filter(group -> group.size() > 1)
                .sorted(Comparator.comparingDouble(
                        group -> -group.stream().mapToDouble(fit::energy).sum()))
                .flatMap(group -> of(solution, group).stream())
                .toList();
    }

    private static Optional<Trajectory> of(Solution solution, List<Integer> group) {
        LinearFit whole = solution.whole();
        LinearFit fit = solution.best().fit();
        SignalModel model = whole.model();
        int frames = whole.residual().count();
        int tried = Math.min(frames, MOST_FRAMES);
        double noise = whole.residual().energy() / solution.best().freedom();
        List<Ray> rays = new ArrayList<>();
        double[] energies = new double[tried];
        try (Scratch scratch = new Scratch()) {
            Frames own = whole.restored(group, whole.residual(), scratch);
            int strongest = Collections.max(group, Comparator.comparingDouble(whole::energy));
            Frames inSources = fit.restored(group, fit.residual(), scratch);
            double atRest = Refinement.refine(
                            model,
                            Fit.of(model, whole.rays(List.of(strongest)), inSources),
                            inSources,
                            noise / 10,
                            STEPS)
                    .explained();
            double gain = (own.energy() - whole.residual().energy() - atRest) * tried / frames;
            double chance = noise * (group.size() - 1) * tried;
            double lost = 0;
            for (int i = 0; i < tried && lost < (1 - Thresholds.TRACK_EXPLAINS) * gain + chance; i++) {
                int t = (int) ((long) i * frames / tried);
                Ray start = whole.rays()
                        .get(Collections.max(
                                group,
                                Comparator.comparingDouble(k -> whole.symbols().energy(k, t)
                                        * whole.overlap().gain(k))));
                Fit single = Refinement.refine(
                        model, Fit.of(model, List.of(start), own.only(t)), own.only(t), noise / 10, STEPS);
                rays.add(single.rays().get(0));
                energies[i] = single.explained();
                lost += own.only(t).energy() - whole.residual().only(t).energy() - single.explained();
            }
            boolean one = lost < (1 - Thresholds.TRACK_EXPLAINS) * gain + chance
                    && chance < (1 - Thresholds.TRACK_EXPLAINS) * gain;
            return one
                    ? Optional.of(new Trajectory(group, rays, energies))
                            .filter(trajectory -> !trajectory.takesTurns(whole))
                    : Optional.empty();
        }
    }

    /** Sources that take turns are at their own directions in nearly all frames. One that moves is mostly between them. */
    private boolean takesTurns(LinearFit fit) {
        List<Ray> fixed = fit.rays(members);
        Aperture aperture = fit.model().aperture();
        ToDoubleBiFunction<Ray, Ray> apart =
                (one, other) -> aperture.spread(one.direction().plus(-1, other.direction()));
        double widest = fixed.stream()
                .flatMapToDouble(one -> fixed.stream().mapToDouble(other -> apart.applyAsDouble(one, other)))
                .max()
                .orElse(0);
        double atRest = IntStream.range(0, rays.size())
                .filter(t -> fixed.stream()
                        .anyMatch(ray -> apart.applyAsDouble(ray, rays.get(t))
                                < (1 - Thresholds.TRACK_EXPLAINS) * widest / (fixed.size() - 1)))
                .mapToDouble(t -> energies[t])
                .sum();
        return widest * widest > 1 - Thresholds.SAME_ATOM
                && atRest > Thresholds.TRACK_EXPLAINS * Arrays.stream(energies).sum();
    }

    /** The mean over the frames, by their energy. */
    public Ray mean(Band band) {
        Vector3 sum = rays.get(0).direction().times(0);
        double delayNs = 0;
        double total = Arrays.stream(energies).sum();
        for (int t = 0; t < rays.size(); t++) {
            sum = sum.plus(energies[t] / total, rays.get(t).direction());
            delayNs += energies[t] / total * lateNs(rays.get(t), rays.get(0), band);
        }
        return new Ray(
                rays.get(0).flattened().wave().from(sum.unit()), rays.get(0).delayNs() + delayNs, Set.of());
    }

    private static double lateNs(Ray ray, Ray other, Band band) {
        return band.tellsDelay() ? Circle.difference(ray.delayNs(), other.delayNs(), band.delayRangeNs()) : 0;
    }

    /** How far the path is from its mean, as an RMS over the frames. */
    public Covariance.Deviations spread(Band band) {
        Ray mean = mean(band);
        return new Covariance.Deviations(
                rms(ray -> Circle.difference(
                        ray.direction().azimuth(), mean.direction().azimuth(), 2 * Math.PI)),
                rms(ray -> ray.direction().zenith() - mean.direction().zenith()),
                band.tellsDelay() ? rms(ray -> lateNs(ray, mean, band)) : Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    private double rms(ToDoubleFunction<Ray> departure) {
        return Math.sqrt(IntStream.range(0, rays.size())
                        .mapToDouble(t -> energies[t] * Math.pow(departure.applyAsDouble(rays.get(t)), 2))
                        .sum()
                / Arrays.stream(energies).sum());
    }

    /** If the path keeps its direction, and has a ray for every frame: how late each frame is on the usual one. */
    public Optional<double[]> lateNs(SignalModel model, int frames) {
        Ray mean = mean(model.band());
        double turning = rms(ray -> model.aperture().spread(ray.direction().plus(-1, mean.direction())));
        double slipping = model.spreadPerNs() * rms(ray -> lateNs(ray, mean, model.band()));
        double[] late = rays.stream()
                .mapToDouble(ray -> lateNs(ray, mean, model.band()))
                .toArray();
        double median = Arrays.stream(late).sorted().toArray()[late.length / 2];
        // One frame's own delay would give its noise to all.
        double usual = Arrays.stream(late)
                .filter(ns -> model.delayCells(ns, median) < Thresholds.LEAST_SLIP_CELLS)
                .average()
                .orElse(median);
        return rays.size() == frames && turning * turning < (1 - Thresholds.TRACK_EXPLAINS) * slipping * slipping
                ? Optional.of(Arrays.stream(late).map(ns -> ns - usual).toArray())
                : Optional.empty();
    }
}
