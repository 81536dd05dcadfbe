package org.ringsweep.internal.estimate.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.DopplerSearch;
import org.ringsweep.internal.tensor.Scratch;

/** The moves of a {@link Pursuit}. Each proposes a change, lets the fit settle, and is noted in the log. It serves one estimate. */
final class Moves {
    private static final int MOST_ESCAPES = 12;
    private static final int MOST_ON_TRUST = 4;

    /** This many paths pin their sources down, and only the search of all frames can add one. */
    static final int ENOUGH_FOR_SOURCES = 8;

    private final Problem problem;
    private final MoveLog log;
    private final Scratch scratch;
    private final Optimiser optimiser;
    private final Detector detector;
    private final SelfCalibration calibration;
    private final Pruning pruning;
    private final Levelling levelling;

    private Optional<DopplerSearch> movers;
    private @Nullable Extras extras;
    private List<Ray> peaks = List.of();
    private boolean glancing;
    private boolean frozen;
    private int escapes;

    Moves(Problem problem, MoveLog log, Scratch scratch) {
        this.problem = problem;
        this.log = log;
        this.scratch = scratch;
        optimiser = new Optimiser(log);
        detector = Detector.of(problem.model(), problem.search());
        calibration = new SelfCalibration(problem, optimiser, log);
        pruning = new Pruning(optimiser, log);
        movers = problem.model().rowTimes().map(times -> new DopplerSearch(problem.search(), times));
        levelling = new Levelling(problem, detector, scratch);
    }

    /** From the rays of the sweep before if they leave nothing but noise, and else from nothing. */
    Hypothesis start(Guess guess) {
        ArrayErrors stated = calibration.stated();
        Hypothesis empty = levelling.levelled(stated, List.of());
        if (guess.rays().isEmpty() || guess.rays().size() > Math.min(room(empty), Optimiser.FEW)) {
            return empty;
        }
        List<Hypothesis.Path> paths = guess.rays().stream()
                .map(ray -> new Hypothesis.Path(movers.isPresent() ? ray : ray.atRest(), Double.MAX_VALUE))
                .toList();
        Hypothesis first = optimiser.settle(levelling.levelled(stated, paths));
        // The sources were found along the guess, and are only as good as that was.
        boolean close = first.count() == paths.size()
                && IntStream.range(0, paths.size())
                        .allMatch(k -> first.model()
                                        .cells(paths.get(k).ray(), first.rays().get(k))
                                < Math.sqrt(1 - Thresholds.SAME_ATOM));
        Hypothesis settled =
                close || first.count() == 0 ? first : optimiser.settle(levelling.levelled(stated, first.paths()));
        boolean kept = settled.count() > 0 && settled.disturbance().isWhite();
        glancing = kept && !guess.isThorough();
        return kept ? log.note("start from the last sweep", settled) : empty;
    }

    int room(Hypothesis from) {
        return Pursuit.mostPaths(from.model(), problem.frames().snapshots()) - from.count();
    }

    /** A rival must be judged on the same rows, subcarriers and sources. */
    void freezeData() {
        frozen = true;
    }

    /** Before paths are added, what they could be mistaken for: outliers, then the paths' extras, then array errors. */
    Hypothesis adapt(Hypothesis from, boolean calibrating) {
        Hypothesis now = calibrating ? calibration.withEchoesMerged(from) : calibration.forClusters(from);
        now = relevelled(now, levelling.withOutliers(now)).orElse(now);
        now = now.count() <= Optimiser.FEW ? withExtras(now) : now;
        return !calibrating ? now : calibration.calibrated(now.errors().isEmpty() ? calibration.flattened(now) : now);
    }

    private Extras extras(Hypothesis of) {
        extras = extras != null && extras.isOf(of) ? extras : new Extras(of);
        return extras;
    }

    private Hypothesis withExtras(Hypothesis from) {
        List<Ray> wanted = from.count() == 0 || from.model().extras().isEmpty()
                ? from.rays()
                : extras(from).wanted();
        return wanted.equals(from.rays()) ? from : log.note("switch parameters", calibration.settled(from.at(wanted)));
    }

    private Candidates candidates(Hypothesis from, Frames residual) {
        return new Candidates(from, residual, problem.search(), movers, log);
    }

    /** The same hypothesis if the sources hold no candidate. */
    Hypothesis addPaths(Hypothesis from) {
        Frames residual = from.fit().residual();
        boolean first =
                from.count() == 0 && residual.snapshots() < from.data().all().snapshots();
        try (Candidates candidates = candidates(from, residual)) {
            List<Candidates.Candidate> found =
                    candidates.gather(mostAtOnce(from), first ? Thresholds.FIRST_SEARCH_FACTOR : 1);
            peaks = candidates.peaks();
            return found.isEmpty()
                    ? from
                    : reseated(log.note(
                            "add paths",
                            calibration.settled(plus(from, found, first || from.count() < ENOUGH_FOR_SOURCES))));
        }
    }

    /** A faulty row shows only while the rays are too few to fit it. */
    private int mostAtOnce(Hypothesis from) {
        return Math.min(
                room(from),
                Math.max(1, from.model().measuredRows() * from.model().measuredSubcarriers() / ENOUGH_FOR_SOURCES));
    }

    private Hypothesis plus(Hypothesis from, List<Candidates.Candidate> found, boolean newSources) {
        boolean changed = newSources && !frozen && from.data().all().count() > 1;
        double unseen = changed ? from.data().all().snapshots() : 1;
        List<Hypothesis.Path> paths = Stream.concat(
                        from.paths().stream(),
                        found.stream()
                                .map(each -> new Hypothesis.Path(
                                        each.ray(), unseen * each.symbols().energy())))
                .toList();
        Hypothesis more = changed
                ? new Hypothesis(
                        from.data()
                                .inSourcesOf(
                                        from.model(),
                                        paths.stream().map(Hypothesis.Path::ray).toList()),
                        from.disturbance(),
                        from.errors(),
                        paths)
                : from.with(paths);
        // Among few values, a disturbance that has learnt the missing paths would shrink them all away.
        return isSmall(from) && !from.disturbance().isWhite() ? more.inWhiteNoise(from.noise()) : more;
    }

    /** Each of n equal paths takes 1 / n of the energy of all values. Among a few rows, one also passes for a peak of the disturbance. */
    private boolean isSmall(Hypothesis in) {
        double values = (double) in.model().independentRows() * in.model().measuredSubcarriers();
        return (in.model().band().tellsDelay() && in.model().independentRows() <= MOST_ON_TRUST)
                || values <= 2 * MOST_ON_TRUST * detector.threshold(1, values);
    }

    /** With each ray on its best lobe. */
    private Hypothesis reseated(Hypothesis from) {
        // In one snapshot that is far from explained, a better fit may only be a better fit of the mismatch.
        boolean doubtful = Solution.isOneSnapshot(from)
                && from.fit().explained() < 0.9 * from.data().all().energy();
        if (from.count() < 2 || from.count() > ENOUGH_FOR_SOURCES || doubtful) {
            return from;
        }
        List<Ray> rays = Ambiguities.reseated(
                problem.search(), from.fit(), from.data().sources().frames());
        return rays.equals(from.rays()) ? from : log.note("move to another lobe", calibration.settled(from.at(rays)));
    }

    /** The first move that leads out of a minimum, if any does. */
    Optional<Hypothesis> escape(Hypothesis from) {
        if (++escapes > MOST_ESCAPES) {
            return Optional.empty();
        }
        return atQuietDelays(from)
                .or(() -> frozen ? Optional.empty() : inAllFrames(from))
                .or(() -> split(from))
                .or(() -> onTrust(from));
    }

    private Optional<Hypothesis> atQuietDelays(Hypothesis from) {
        List<Ray> tried = Stream.concat(
                        log.rejections().stream()
                                .filter(each -> each.reason() == Rejection.Reason.SCATTER)
                                .map(Rejection::ray),
                        IntStream.range(0, from.count())
                                .filter(k -> !from.isSignificant(k))
                                .mapToObj(from.rays()::get))
                .toList();
        if (from.disturbance().isWhite() || tried.isEmpty() || from.count() > 2 * Optimiser.FEW) {
            return Optional.empty();
        }
        try (Candidates candidates = candidates(from, from.fit().residual())) {
            return Optional.of(candidates.gatherApartFrom(tried, mostAtOnce(from)))
                    .filter(found -> !found.isEmpty())
                    .map(found -> log.note(
                            "add paths at quiet delays",
                            calibration.settled(plus(from, found, /* newSources= */ false))))
                    .filter(next -> next.improvesOn(from));
        }
    }

    /**
     * Uneven noise passes for a source, so it is weighed first. Among a few rows a source also passes for uneven noise, and goes first
     * if it has half the excess of the loudest row.
     */
    private Optional<Hypothesis> inAllFrames(Hypothesis from) {
        LinearFit whole = from.whole(scratch);
        Frames left = whole.residual();
        Optional<Hypothesis> early = isSmall(from)
                ? withNewSources(
                        from,
                        (left.energy() / left.size()
                                        + left.count() * levelling.noise().loudest(whole))
                                / 2)
                : Optional.empty();
        return early.or(() -> relevelled(from, levelling.relearnt(from, whole))).or(() -> withNewSources(from, 0));
    }

    /** If the first candidate has more than some energy. */
    private Optional<Hypothesis> withNewSources(Hypothesis from, double least) {
        LinearFit whole = from.whole(scratch);
        if (whole.equals(from.fit())) {
            return Optional.empty();
        }
        try (Candidates candidates =
                candidates(from, glancing ? whole.residual().firstAndMiddle() : whole.residual())) {
            return Optional.of(candidates.gather(mostAtOnce(from), glancing ? Thresholds.FIRST_SEARCH_FACTOR : 1))
                    .filter(found -> !found.isEmpty() && found.get(0).energy() > least)
                    .map(found -> reseated(log.note(
                            "add paths from all frames",
                            calibration.settled(plus(from, found, /* newSources= */ true)))))
                    .filter(next -> next.improvesOn(from));
        }
    }

    /** With other variances of rows and subcarriers, if they would change the fit. */
    private Optional<Hypothesis> relevelled(Hypothesis from, NoiseMap learnt) {
        return frozen
                ? Optional.empty()
                : levelling
                        .changed(from, learnt, rows -> hidesPath(from, rows))
                        .map(next -> log.note(
                                "weigh rows and subcarriers",
                                next.count() == 0 ? next : optimiser.settle(next.relearnt())));
    }

    /** Where rows are beams or directional elements, a path that is not yet found lights a few of them, as a fault does. */
    private boolean hidesPath(Hypothesis from, int[] leaving) {
        return leftovers(from, 1).stream()
                .map(candidate -> from.model().steering(List.of(candidate.ray().wave())))
                .anyMatch(rows -> Arrays.stream(leaving)
                                .mapToDouble(r -> rows.energy(0, r))
                                .sum()
                        > rows.energy() / 2);
    }

    private List<Candidates.Candidate> leftovers(Hypothesis from, int count) {
        try (Candidates candidates = candidates(from, from.whole(scratch).residual())) {
            return candidates.best(count);
        }
    }

    private Optional<Hypothesis> split(Hypothesis from) {
        return from.count() > Optimiser.FEW || room(from) < 1
                ? Optional.empty()
                : LocalMoves.split(
                                from,
                                peaks.stream()
                                        .filter(peak -> !isBroadband(from, peak))
                                        .toList())
                        .map(change -> {
                            pruning.remember(Solution.Pair.of(change.after()));
                            return log.note(
                                    "split a path", calibration.settled(LocalMoves.applied(from, List.of(change))));
                        })
                        .filter(next -> next.improvesOn(from));
    }

    private boolean isBroadband(Hypothesis in, Ray peak) {
        return log.rejections().stream()
                .anyMatch(each -> each.reason() == Rejection.Reason.BROADBAND
                        && in.model().cells(each.ray(), peak) < 1);
    }

    /** Among few values, paths that are not yet found pass for noise and mask each other. So a few are added without a test. */
    private Optional<Hypothesis> onTrust(Hypothesis from) {
        if (from.count() >= ENOUGH_FOR_SOURCES || !isSmall(from)) {
            return Optional.empty();
        }
        Hypothesis tried = from;
        for (int added = 0; added < Math.min(MOST_ON_TRUST, room(from)); added++) {
            List<Candidates.Candidate> best = leftovers(tried, 1);
            Hypothesis more = plus(tried, best, /* newSources= */ true);
            if (best.isEmpty()
                    || more.count()
                            > Pursuit.mostPaths(
                                    more.model(), more.data().sources().rank())) {
                break;
            }
            tried = optimiser
                    .refine(
                            optimiser
                                    .refine(more, Optimiser.TO_THE_END, /* precisely= */ true)
                                    .relearnt(),
                            Optimiser.TO_THE_END,
                            /* precisely= */ true)
                    .relearnt();
            if (tried.significant() == tried.count()) {
                Hypothesis next = simplify(reseated(log.note("add paths on trust", optimiser.settle(tried))));
                return Optional.of(next).filter(any -> next.improvesOn(from));
            }
        }
        return Optional.empty();
    }

    Hypothesis withFinalErrors(Hypothesis from) {
        return calibration.withFinalErrors(from);
    }

    Hypothesis calibrated(Hypothesis from) {
        return calibration.calibrated(from);
    }

    Optional<Hypothesis> withoutErrors(Hypothesis from) {
        escapes = 0;
        return calibration.withoutErrors(from);
    }

    /** Among few rows, two paths at rest can pass for one that moves fast. */
    Hypothesis atRest(Hypothesis from) {
        escapes = 0;
        movers = Optional.empty();
        List<Hypothesis.Path> slow = from.paths().stream()
                .filter(path -> !detector.isFast(path.ray()))
                .toList();
        return log.note(
                "rival: no fast paths", calibration.settled(from.with(slow).relearnt()));
    }

    /** Where the frames are timed as well as the rows, they tell a Doppler far better. The rows then only need to agree with it. */
    Hypothesis withDopplersOfFrames(Hypothesis from) {
        Timing timing = problem.observation().timing();
        TimeAxis repeats = timing.repeats();
        if (repeats == null || timing.rows() == null || !timing.common().equals(Timing.Common.NONE)) {
            return from;
        }
        List<Ray> rays = IntStream.range(0, from.count())
                .mapToObj(k -> Doppler.overRepeats(from, from.whole(scratch), k, repeats)
                        .filter(doppler -> doppler.shows(timing.common())
                                && Math.abs(doppler.hz() - from.rays().get(k).dopplerHz()) < repeats.fastestHz())
                        .map(doppler -> from.rays().get(k).heldAt(doppler.hz()))
                        .orElse(from.rays().get(k)))
                .toList();
        return rays.equals(from.rays())
                ? from
                : simplify(log.note("take Dopplers from the frames", calibration.settled(from.at(rays))));
    }

    /** Drops the paths that the evidence does not support, outside clusters, and converges. */
    Hypothesis simplify(Hypothesis from) {
        Hypothesis now = pruning.merged(from);
        Hypothesis switched = withExtras(now);
        return switched.equals(now) || now.count() > Optimiser.FEW ? switched : optimiser.converge(switched);
    }

    Hypothesis withoutGhosts(Hypothesis from) {
        return pruning.byLeastSquares(
                pruning.withoutGhosts(from, problem.observation().groups().chains()));
    }

    Solution.Findings findings(Hypothesis chosen) {
        return new Solution.Findings(
                levelling.noise(),
                chosen.whole(scratch),
                chosen.count() == 0 || chosen.model().extras().isEmpty()
                        ? null
                        : extras(chosen).covariance(),
                pruning.pairsThatAreOneIn(chosen),
                pruning.lobeShare());
    }
}
