package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Scratch;

/** Moves rays to the maximum of the likelihood, a neighbourhood at a time, and gives them the extras that the data want. */
final class Fitter {
    /** So many rays move together. The cost of a step grows with the square of their number. */
    static final int MOST_TOGETHER = 12;

    /** Steps that are enough to converge. */
    static final int TO_THE_END = 20;

    private Fitter() {}

    /** With every ray free. */
    static FitStage refine(FitStage start, int steps) {
        return change(start, Change.ALL, steps, /* extras= */ false);
    }

    /**
     * What is to happen to a fit. Only the neighbourhoods that it touches move.
     *
     * @param freed the rays that move in any case
     */
    record Change(List<Ray> added, Set<Integer> dropped, IntPredicate freed) {
        static final Change ALL = new Change(List.of(), Set.of(), k -> true);
    }

    /**
     * Each neighbourhood is fitted to what the others leave. Rays that stay where they were keep their identity.
     *
     * @param extras whether to reconsider them, in the mean power of the residual
     */
    static FitStage change(FitStage start, Change change, int steps, boolean extras) {
        LinearFit fit = start.fit();
        List<Ray> all =
                Stream.concat(fit.rays().stream(), change.added().stream()).toList();
        List<List<Integer>> groups = neighbourhoods(start.model(), all);
        List<Ray> rays = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Frames left = fit.residual();
            for (List<Integer> group : groups) {
                List<Ray> kept = group.stream()
                        .filter(k -> !change.dropped().contains(k))
                        .map(all::get)
                        .toList();
                if (kept.size() == group.size()
                        && group.stream()
                                .noneMatch(
                                        k -> k >= fit.count() || change.freed().test(k))) {
                    rays.addAll(kept);
                    continue;
                }
                left = groups.size() == 1
                        ? start.sources().frames()
                        : fit.restored(
                                group.stream().filter(k -> k < fit.count()).toList(), left, scratch);
                if (!kept.isEmpty()) {
                    Fit moved = refine(start, kept, left, steps, extras);
                    rays.addAll(moved.rays());
                    left = groups.size() == 1
                            ? left
                            : start.model().atoms(moved.rays(), scratch).subtractedFrom(left, moved.symbols(), scratch);
                }
            }
        }
        return start.with(rays);
    }

    /** Groups of rays that hardly overlap with each other. A few rays are one group. */
    static List<List<Integer>> neighbourhoods(SignalModel model, List<Ray> rays) {
        return Groups.of(
                rays.size(),
                (one, other) -> rays.size() <= MOST_TOGETHER
                        ? 1
                        : Thresholds.NEIGHBOURHOOD - model.cells(rays.get(one), rays.get(other)),
                MOST_TOGETHER);
    }

    /** Some rays in frames that hold no others. */
    static Fit refine(FitStage stage, List<Ray> rays, Frames frames, int steps, boolean extras) {
        SignalModel model = stage.model();
        Fit fit = Fit.of(model, rays, frames);
        // What the frames hold beside this neighbourhood is in the stage's residual.
        double before = frames.energy() - stage.fit().residual().energy();
        // The noise is known only as well as the fit is good, so what is negligible shrinks as the fit improves.
        for (double negligible = Double.MAX_VALUE; negligible > 2 * negligible(stage, before, fit); ) {
            negligible = negligible(stage, before, fit);
            fit = Refinement.refine(model, fit, frames, negligible, steps);
        }
        double noise = stage.meanPower(fit.explained() - before);
        List<Ray> wanted = extras
                ? Extras.wanted(model, fit, frames, noise, Detector.thresholdOfOne(stage.freedom()))
                : fit.rays();
        return wanted.equals(fit.rays()) ? fit : refine(stage, wanted, frames, steps, /* extras= */ false);
    }

    /** A small part of a deviation for each ray. Among many, the weakest settle slowly and matter least. */
    private static double negligible(FitStage stage, double before, Fit fit) {
        double noise = stage.meanPower(fit.explained() - before);
        // In a dense scene, the rays that are not in the fit pull on it by more than noise does.
        double unfitted = stage.count() > MOST_TOGETHER && !stage.disturbance().isWhite()
                ? stage.disturbance().mostExcess()
                : 0;
        return Math.max(2e-3 * (fit.count() * fit.count() * noise + unfitted), 1e-15 * fit.explained());
    }
}
