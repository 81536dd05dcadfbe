package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Peak;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Finds paths until only noise is left. It alternates between a search of the residual and a joint fit of all rays.
 *
 * <p>Searching is the dear part, so it starts on two frames, goes on in the {@link Sources} of the paths found, and
 * turns to all frames only when those hold nothing more. It ends when that search finds nothing either.
 */
public final class Pursuit {
    /** The most paths in one fit. */
    public static final int MOST_PATHS = 100;

    private static final int FIRST_FRAMES = 2;

    /** A false alarm in the first frames would add to those of the later searches, so it asks for more. */
    private static final double FIRST_MARGIN = 1.5;

    private static final int MOST_ROUNDS = 40;

    /** Rounds go on until the squares of their numbers of rays add up to this: a few with a full fit. */
    private static final int MOST_WORK = 2 * MOST_PATHS * MOST_PATHS;

    /** So many paths pin their sources down, and only the search of all frames can add one. */
    private static final int ENOUGH_FOR_SOURCES = 8;

    /** Trying the other lobes costs a search and some fits for each ray, so it is done only for so many. */
    private static final int MOST_RESEATED = 8;

    private static final int STEPS_PER_ROUND = 4;
    private static final int LAST_STEPS = 20;

    /** With so few values in a frame, the paths not yet found pass for noise and hide each other. */
    private static final int SMALL_FRAME = 300;

    private static final int LOOK_AHEAD = 4;

    private final SignalModel model;
    private final Search search;
    private final Frames all;
    private final Scratch scratch;
    private final Detector detector;
    private final Fitter fitter;
    private final int most;

    private Fitter.Stage stage;

    /** By delay, the energy below which a peak is taken for misfit. It is raised once fitting those proves futile. */
    private DoubleUnaryOperator shadow = delayNs -> 0;

    private int work;

    /** For frames of about unit power. Results live as long as the scratch. */
    public Pursuit(SignalModel model, Search search, Frames all, Scratch scratch) {
        this.model = model;
        this.search = search;
        this.all = all;
        this.scratch = scratch;
        detector = new Detector(model, search);
        fitter = new Fitter(model, detector, all, scratch);
        most = mostPaths(model, all.count());
        stage = fitter.fit(List.of(), new Sources(hasManyFrames() ? firstFrames() : all, 0));
    }

    /** The most paths that so many frames determine, with something left over to tell the noise by. */
    public static int mostPaths(SignalModel model, int frames) {
        double values = (double) Clutter.independentRows(model) * model.measuredSubcarriers() * frames;
        return (int) Math.max(1, Math.min(MOST_PATHS, 0.8 * values / (frames + model.dimensions() / 2.0)));
    }

    private boolean hasManyFrames() {
        return all.count() > FIRST_FRAMES;
    }

    private Frames firstFrames() {
        ComplexMatrix two = ComplexMatrix.stack(List.of(all.frame(0), all.frame(all.count() / 2)));
        return new Frames(two, all.subcarriers());
    }

    /** All the paths that stand out. */
    public Solution solve() {
        for (int round = 0; round < MOST_ROUNDS && work < MOST_WORK; round++) {
            if (!growInSources()) {
                stage = fitter.prune(stage, LAST_STEPS);
                Solution solution = solution(stage, /* complete= */ count() < most);
                if (!growInAllFrames(solution) && !lookAhead()) {
                    return merged(solution);
                }
            }
        }
        stage = fitter.settle(stage, LAST_STEPS);
        return merged(solution(stage, /* complete= */ false));
    }

    private int count() {
        return stage.fit().count();
    }

    private Solution solution(Fitter.Stage of, boolean complete) {
        return new Solution(model, detector, all, of, complete, scratch);
    }

    private boolean growInSources() {
        double margin = count() == 0 && hasManyFrames() ? FIRST_MARGIN : 1;
        List<Ray> found;
        try (Scratch brief = new Scratch()) {
            found = gather(stage.fit().residual(model, stage.sources().frames(), brief), margin);
        }
        return grow(found, hasManyFrames() && count() < ENOUGH_FOR_SOURCES);
    }

    private boolean growInAllFrames(Solution solution) {
        return hasManyFrames() && grow(gather(solution.residual(), 1), /* newSources= */ true);
    }

    private List<Ray> gather(Frames residual, double margin) {
        try (SuccessiveCancellation cancellation =
                new SuccessiveCancellation(model, search, detector, stage.fit(), residual)) {
            return cancellation.gather(most - count(), margin, shadow);
        }
    }

    /** Adds rays, and says whether that, or learning that they were misfit, is a reason to search again. */
    private boolean grow(List<Ray> found, boolean newSources) {
        if (found.isEmpty()) {
            return false;
        }
        Fitter.Stage grown = reseated(fitter.settle(with(stage, found, newSources), STEPS_PER_ROUND));
        Fit fit = grown.fit();
        work += fit.count() * fit.count();
        double gained = fit.explained() - stage.fit().explained();
        if (fit.count() <= count() && gained <= 2 * fitter.least(fit)) {
            return false;
        }
        if (count() > 0 && gained < Clutter.STRONGEST_GHOST * fit.strongestEnergy() * Math.min(count(), found.size())) {
            ModelMismatch mismatch = new ModelMismatch(model, grown, fitter.noise(fit), all.count());
            if (mismatch.isNotable() && gained < mismatch.share() * fit.strongestEnergy() / 2) {
                shadow = mismatch::shadow;
            }
        }
        stage = grown;
        return true;
    }

    private Fitter.Stage reseated(Fitter.Stage settled) {
        Fit fit = settled.fit();
        // In one snapshot that is far from explained, a better fit may only be a better fit of the misfit.
        boolean doubtful = all.values().rows() == 1 && fit.explained() < 0.9 * all.energy();
        if (fit.count() < 2 || fit.count() > MOST_RESEATED || doubtful) {
            return settled;
        }
        Fitter.Stage moved = Ambiguities.reseat(model, search, fitter, settled, 2 * STEPS_PER_ROUND);
        return moved.equals(settled) ? settled : fitter.settle(moved, STEPS_PER_ROUND);
    }

    private Fitter.Stage with(Fitter.Stage before, List<Ray> found, boolean newSources) {
        List<Ray> rays =
                Stream.concat(before.fit().rays().stream(), found.stream()).toList();
        return fitter.fit(rays, newSources ? fitter.sourcesOf(rays) : before.sources());
    }

    /** Tries a few more rays on trust, and keeps them if together they explain what no one of them could. */
    private boolean lookAhead() {
        Fitter.Stage tried = stage;
        for (int added = 1;
                all.rows() * model.measuredSubcarriers() <= SMALL_FRAME
                        && added <= LOOK_AHEAD
                        && tried.fit().count() < most;
                added++) {
            List<Ray> best = solution(tried, /* complete= */ false).leftovers(search, 1).stream()
                    .map(Peak::ray)
                    .toList();
            if (best.isEmpty()) {
                return false;
            }
            tried = fitter.refine(with(tried, best, hasManyFrames()), LAST_STEPS);
            Fit fit = tried.fit();
            if (fit.count() > mostPaths(model, tried.sources().rank())) {
                return false;
            }
            double needed = Math.max(added * fitter.least(fit), SuccessiveCancellation.DEPTH * fit.strongestEnergy());
            if (fit.explained() - stage.fit().explained() > needed
                    && !solution(tried, /* complete= */ false).hasGhost()) {
                Fitter.Stage settled = reseated(fitter.settle(tried, LAST_STEPS));
                boolean more = settled.fit().count() > count();
                stage = more ? settled : stage;
                return more;
            }
        }
        return false;
    }

    /** Joins the rays that only the misfit holds apart, and flattens those that it may have bent. */
    private Solution merged(Solution solution) {
        List<Ray> distinct = solution.mismatch().distinctRays();
        if (distinct.size() == count()) {
            return flattened(solution);
        }
        stage = fitter.settle(fitter.fit(distinct, stage.sources()), LAST_STEPS);
        return merged(solution(stage, solution.complete()));
    }

    private Solution flattened(Solution solution) {
        if (stage.fit().rays().stream().noneMatch(ray -> ray.has(Ray.Extra.CURVATURE))) {
            return solution;
        }
        Fitter.Stage tested = fitter.reconsider(stage, solution.mismatch()::disturbance);
        return tested.equals(stage) ? solution : solution(fitter.prune(tested, LAST_STEPS), solution.complete());
    }
}
