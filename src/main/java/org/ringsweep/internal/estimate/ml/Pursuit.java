package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.DopplerSearch;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Finds paths until only the disturbance is left. It alternates between a search of the residual, a joint fit of the rays, and
 * the variances of rows and subcarriers.
 *
 * <p>Searching is the dear part, so it starts on two frames, goes on in the {@link Sources} of the paths found, and turns to all
 * frames only when those hold nothing more. It ends when that search finds nothing either.
 */
public final class Pursuit {
    /** The most paths in one fit. Ray tracing gives a furnished room up to 361. */
    public static final int MOST_PATHS = 400;

    private static final int FIRST_FRAMES = 2;

    private static final int MOST_ROUNDS = 60;
    private static final int MOST_LEVELLINGS = 8;
    private static final int MOST_SWEEPS = 4;

    /** So many paths pin their sources down, and only the search of all frames can add one. */
    private static final int ENOUGH_FOR_SOURCES = 8;

    private static final int STEPS_PER_ROUND = 4;

    private final SignalModel plain;
    private final Search search;
    private final Frames measured;
    private final Scratch scratch;
    private final Detector detector;
    private final List<Rejection> rejections = new ArrayList<>();
    private final Elimination elimination;
    private final Trials trials;
    private final Optional<DopplerSearch> movers;
    private NoiseMap noise;
    private FitStage stage;
    private boolean glancing;
    private int levellings;
    private double mostExplained;

    private Pursuit(
            SignalModel model,
            Search search,
            Frames frames,
            Variances known,
            Optional<DopplerSearch> movers,
            Scratch scratch) {
        this.search = search;
        this.scratch = scratch;
        plain = model;
        measured = frames;
        detector = new Detector(model, search);
        elimination = new Elimination(detector, rejections);
        trials = new Trials(search, movers, detector);
        this.movers = movers;
        noise = NoiseMap.of(known, frames);
        stage = levelled(List.of());
    }

    /**
     * All the rays that stand out of frames of about unit power, ghosts among them. They live as long as the scratch.
     *
     * <p>Among few rows, two paths at rest can pass for one that moves fast. So fast paths are sought only where a fit without
     * them leaves one, and are kept only if they leave less.
     */
    public static Solution solve(
            SignalModel model, Search search, Frames frames, Variances known, Guess guess, Scratch scratch) {
        Solution slow = new Pursuit(model, search, frames, known, Optional.empty(), scratch).solve(guess);
        TimeAxis times = model.rowTimes().orElse(null);
        if (times == null) {
            return slow;
        }
        Frames left = new LinearFit(model, slow.stage().fit().rays(), frames, scratch).residual();
        double noise = left.energy() / slow.stage().freedom();
        if (new DopplerSearch(search, times)
                .peaks(model, left, delayNs -> 0, noise)
                .isEmpty()) {
            return slow;
        }
        Solution fast = new Pursuit(
                        model, search, frames, known, Optional.of(new DopplerSearch(search, times)), scratch)
                .solve(Guess.NONE);
        double gained = left.energy()
                - new LinearFit(model, fast.stage().fit().rays(), frames, scratch)
                        .residual()
                        .energy();
        boolean moves = fast.stage().fit().rays().stream().anyMatch(ray -> ray.has(Ray.Extra.DOPPLER));
        return moves
                        && gained
                                > noise
                                        * slow.detector()
                                                .threshold(1, slow.stage().freedom())
                ? fast
                : slow;
    }

    /** The most paths that so many frames determine, with something left over to tell the noise by. */
    public static int mostPaths(SignalModel model, double frames) {
        double values = (double) model.independentRows() * model.measuredSubcarriers() * frames;
        return (int) Math.max(1, Math.min(MOST_PATHS, 0.8 * values / (frames + model.dimensions() / 2.0)));
    }

    private int room() {
        return mostPaths(stage.model(), measured.snapshots()) - stage.count();
    }

    private FitStage levelled(List<Ray> rays) {
        SignalModel model = plain.whitened(noise.variances());
        Frames all = model.whitening().levelled(measured, scratch);
        Frames first = firstOf(all);
        Sources sources = rays.isEmpty() ? new Sources(first, 0) : Sources.of(model, rays, all, detector, scratch);
        return new FitStage(model, rays, all, sources, scratch);
    }

    private Frames firstOf(Frames all) {
        return startsOnFirstFrames()
                ? new Frames(ComplexMatrix.stack(List.of(all.frame(0), all.frame(all.count() / 2))), all.subcarriers())
                : all;
    }

    private boolean startsOnFirstFrames() {
        return measured.count() > FIRST_FRAMES && measured.count() == measured.snapshots();
    }

    private Solution solve(Guess guess) {
        glancing = startsFrom(guess.rays()) && !guess.isThorough();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            relevel(noise.withOutliers(stage.fit()));
            boolean first = stage.count() == 0 && startsOnFirstFrames();
            List<Ray> found = gather(stage.fit().residual(), first ? Thresholds.FIRST_SEARCH_FACTOR : 1);
            if (!grow(found, stage.count() < ENOUGH_FOR_SOURCES)) {
                sweep();
                if (!growInAllFrames(found) && !growOnTrust()) {
                    return solution(room() > 0);
                }
            }
        }
        stage = elimination.settle(stage, Fitter.Change.ALL, Fitter.TO_THE_END, /* extras= */ false);
        return solution(/* complete= */ false);
    }

    /**
     * A guess is kept only if it leaves nothing but noise. Anything else is sought afresh: the tests that admit a path in a
     * disturbance depend on the order in which the paths come.
     */
    private boolean startsFrom(List<Ray> guess) {
        if (guess.isEmpty() || guess.size() > Math.min(room(), Fitter.MOST_TOGETHER)) {
            return false;
        }
        List<Ray> rays = guess.stream()
                .map(ray -> plain.rowTimes().isPresent() ? ray : ray.atRest())
                .toList();
        FitStage first = settledFrom(rays);
        // The sources were found along the guess, and are only as good as that was.
        boolean close = first.count() == rays.size()
                && IntStream.range(0, rays.size())
                        .allMatch(
                                k -> plain.cells(rays.get(k), first.fit().rays().get(k))
                                        < Math.sqrt(1 - Thresholds.SAME_ATOM));
        FitStage settled =
                close || first.count() == 0 ? first : settledFrom(first.fit().rays());
        boolean kept = settled.count() > 0 && settled.disturbance().isWhite();
        stage = kept ? settled : stage;
        return kept;
    }

    private FitStage settledFrom(List<Ray> rays) {
        return new Elimination(detector, new ArrayList<>())
                .settle(levelled(rays), Fitter.Change.ALL, Fitter.TO_THE_END, /* extras= */ true);
    }

    /** Uneven noise passes for a source, and a source that is not yet found for uneven noise. A path goes first if it has half the excess of the loudest row. */
    private boolean growInAllFrames(List<Ray> futile) {
        LinearFit whole = stage.whole();
        List<Ray> found = stage.sources().frames().equals(stage.all())
                ? List.of()
                : gather(
                                glancing ? firstOf(whole.residual()) : whole.residual(),
                                glancing ? Thresholds.FIRST_SEARCH_FACTOR : 1)
                        .stream()
                        .filter(ray -> futile.stream().noneMatch(tried -> search.near(ray, tried)))
                        .toList();
        NoiseMap learnt = noise.relearnt(
                whole, stage.fit(), stage.count() == 0 || stage.disturbance().isWhite());
        if (!found.isEmpty() && learnt.differsFrom(noise, measured.snapshots())) {
            List<Ray> rays = Stream.concat(whole.rays().stream(), Stream.of(found.get(0)))
                    .toList();
            double taken = new LinearFit(stage.model(), rays, stage.all(), scratch).explained() - whole.explained();
            double mean = stage.meanPower(0) * measured.snapshots() / measured.count();
            if (taken / whole.residual().count() > (mean + noise.loudest(whole)) / 2
                    && grow(found, /* newSources= */ true)) {
                return true;
            }
        }
        return relevel(learnt) || grow(found, /* newSources= */ true);
    }

    /** Neighbourhoods pull on each other through their side lobes. Where only noise is left, that is worth more sweeps. */
    private void sweep() {
        for (int sweep = 0; sweep < MOST_SWEEPS && stage.count() > Fitter.MOST_TOGETHER; sweep++) {
            double before = stage.fit().explained();
            stage = elimination.settle(stage, Fitter.Change.ALL, Fitter.TO_THE_END, /* extras= */ sweep == 0);
            if (!stage.disturbance().isWhite()
                    || stage.fit().explained() - before
                            < stage.count() * stage.disturbance().noise()) {
                return;
            }
        }
    }

    private boolean growOnTrust() {
        Optional<FitStage> grown = trials.lookAhead(stage, room(), rejections);
        stage = grown.orElse(stage);
        return grown.isPresent();
    }

    /** A few rays move together, to their end. Neighbourhoods of many get their last steps once the search is done. */
    private static int steps(int rays) {
        return rays > Fitter.MOST_TOGETHER ? STEPS_PER_ROUND : Fitter.TO_THE_END;
    }

    private Solution solution(boolean complete) {
        return new Solution(search, detector, stage, noise, rejections, complete);
    }

    /** Takes up other variances, if they would change the fit. */
    private boolean relevel(NoiseMap learnt) {
        if (levellings == MOST_LEVELLINGS || !learnt.differsFrom(noise, measured.snapshots()) || hidesPath(learnt)) {
            return false;
        }
        levellings++;
        mostExplained = 0;
        noise = learnt;
        stage = elimination.settle(
                levelled(stage.fit().rays()), Fitter.Change.ALL, steps(stage.count()), /* extras= */ true);
        return true;
    }

    /** Where rows are beams or directional elements, a path that is not yet found lights a few of them, as a fault does. */
    private boolean hidesPath(NoiseMap learnt) {
        double[] now = noise.faults().rows();
        int[] leaving = IntStream.range(0, now.length)
                .filter(r -> Variances.isLeftOut(learnt.faults().rows()[r]) && !Variances.isLeftOut(now[r]))
                .toArray();
        return leaving.length > 0
                && Solution.leftovers(search, movers, detector, stage, 1).stream()
                        .map(ray -> stage.model().steering(List.of(ray.wave())))
                        .anyMatch(rows -> Arrays.stream(leaving)
                                        .mapToDouble(r -> rows.energy(0, r))
                                        .sum()
                                > rows.energy() / 2);
    }

    private List<Ray> gather(Frames residual, double factor) {
        try (SuccessiveCancellation cancellation = new SuccessiveCancellation(search, detector, stage, residual)) {
            // A faulty row shows only while the rays are too few to fit it.
            int few = Math.max(1, stage.model().measuredRows() * stage.model().measuredSubcarriers() / Trials.FEW);
            List<Ray> found = room() > 0 ? cancellation.gather(Math.min(room(), few), factor, movers) : List.of();
            rejections.addAll(cancellation.rejections());
            return found;
        }
    }

    /** Adds rays, and says whether that is a reason to search again. */
    private boolean grow(List<Ray> found, boolean newSources) {
        if (found.isEmpty()) {
            return false;
        }

        FitStage grown = trials.reseated(
                elimination,
                elimination.settle(
                        newSources ? stage.inSourcesOf(found, detector) : stage,
                        new Fitter.Change(found, Set.of(), k -> false),
                        steps(stage.count() + found.size()),
                        /* extras= */ stage.count() < Fitter.MOST_TOGETHER));
        // A round must explain more than any before it, so that adding and dropping rays cannot go round in circles.
        double price = grown.disturbance().noise() * detector.threshold(1, grown.freedom()) / 2;
        if (grown.fit().explained() - Math.max(mostExplained, stage.fit().explained())
                <= price * (grown.count() > stage.count() ? 1 : 4)) {
            return false;
        }
        mostExplained = grown.fit().explained();
        stage = grown;
        return true;
    }
}
