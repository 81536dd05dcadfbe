package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.errors.ErrorFamily;
import org.ringsweep.internal.estimate.errors.ErrorScores;
import org.ringsweep.internal.estimate.errors.ErrorShape;
import org.ringsweep.internal.estimate.errors.ErrorShapes;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.errors.ResponseShapes;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Thresholds;

/** The moves that add array errors, or trade them against paths. It serves one estimate. */
final class SelfCalibration {
    /** How often a family may be tried again after the fit has dropped it. */
    private static final int MOST_JOINS = 4;

    private static final int MOST_TRIALS = 2;

    /** Fewer paths cannot tell an oval from a radius, or the two offsets of a ring from its gain. The latter are the likelier causes. */
    private static final int PATHS_FOR_SHAPE = 3;

    private final Problem problem;
    private final Optimiser optimiser;
    private final MoveLog log;
    private final IdentityHashMap<ErrorShape, Integer> joins = new IdentityHashMap<>();

    private List<ErrorShape> shapes;
    private int rows;
    private @Nullable Hypothesis scored;
    private int responses;
    private int suspectedAt;
    private int suspicions;
    private int echoTrials;
    private int flattenings;
    private boolean clustered;

    SelfCalibration(Problem problem, Optimiser optimiser, MoveLog log) {
        this.problem = problem;
        this.optimiser = optimiser;
        this.log = log;
        rows = problem.model().measuredRows();
        shapes = problem.shapes();
    }

    /** The errors that a calibration states of itself. They are always in the model. */
    ArrayErrors stated() {
        return ErrorShapes.stated(problem.model(), problem.observation().gainError());
    }

    /** One error may mask the next, so after one that explained much the others are scored again. */
    Hypothesis calibrated(Hypothesis from) {
        Hypothesis next = withErrors(from, /* suspicious= */ false).orElse(from);
        return from.objective() - next.objective() > from.model().independentRows() / 4.0 ? calibrated(next) : next;
    }

    /**
     * Once the paths are found. A score cannot show what other errors have absorbed, so an inexact array is tried for each error of
     * its geometry, and for those that were dropped while fewer paths were known.
     */
    Hypothesis withFinalErrors(Hypothesis from) {
        boolean suspicious = from.errors().isNotable() && from.count() != suspectedAt && suspicions++ < MOST_TRIALS;
        suspectedAt = suspicious ? from.count() : suspectedAt;
        return withErrors(from, suspicious).orElse(from);
    }

    private boolean isSuspect(ErrorShape shape) {
        return shape.family().isOfGeometry() || (!shape.isPerElement() && joins.containsKey(shape));
    }

    /** With every family that passes its score test, if one does. */
    private Optional<Hypothesis> withErrors(Hypothesis from, boolean suspicious) {
        if (from.count() == 0 || !problem.selfCalibration() || (from.equals(scored) && !suspicious)) {
            return Optional.empty();
        }
        scored = from;
        if (from.model().measuredRows() != rows
                && from.errors().terms().stream().noneMatch(term -> term.family() == ErrorFamily.RING_GAIN)) {
            rows = from.model().measuredRows();
            shapes = shapes.stream()
                    .flatMap(shape -> shape.family() == ErrorFamily.RING_GAIN
                            ? ErrorShapes.ofRings(from.model()).stream()
                            : Stream.of(shape))
                    .toList();
        }
        ErrorScores scores = new ErrorScores(from.whitened(), from.frames(), from.noise());
        List<ErrorTerm> terms = new ArrayList<>(scores.passing(
                Optimiser.leastEvidence(from),
                shapes.stream()
                        .filter(shape -> joins.getOrDefault(shape, 0) < MOST_JOINS && isPossible(shape, from))
                        .filter(shape -> from.errors().terms().stream()
                                .noneMatch(term -> term.shape().equals(shape)))
                        .toList(),
                shape -> suspicious && isSuspect(shape)));
        terms.forEach(term -> joins.merge(term.shape(), 1, Integer::sum));
        List<ErrorTerm> ofResponse = responses == 2 * MOST_JOINS ? List.of() : ofResponse(from, scores);
        responses += ofResponse.isEmpty() ? 0 : 1;
        terms.addAll(ofResponse);
        if (terms.isEmpty()) {
            return Optional.empty();
        }
        Hypothesis next = log.note(
                "add array errors", optimiser.settle(from.with(from.errors().plus(terms), from.paths())));
        boolean stayed = next.errors().terms().stream()
                .anyMatch(term -> terms.stream().anyMatch(added -> added.shape().equals(term.shape())));
        scored = stayed ? from : next;
        return Optional.of(next);
    }

    private static List<ErrorTerm> ofResponse(Hypothesis from, ErrorScores scores) {
        return ResponseShapes.passing(from.fit(), from.data().sources().frames(), from.noise(), from.errors(), scores);
    }

    /**
     * Errors that are smooth over the array widen a path as a cluster does, and the fit takes long to give them up. So they go once
     * the scene shows itself as clusters, and return only if the finished fit needs them.
     */
    Hypothesis forClusters(Hypothesis from) {
        if (clustered || from.count() <= Optimiser.FEW) {
            return from;
        }
        clustered = from.isRich();
        ArrayErrors kept = from.errors().where(term -> term.shape().isPerElement() || !term.isOfArray());
        return clustered && !kept.equals(from.errors())
                ? log.note("drop array errors", optimiser.settle(from.with(kept, Optimiser.uninflated(from.paths()))))
                : from;
    }

    /** A strong frequency response splits a path at once, before any fit can show it. */
    Hypothesis withEchoesMerged(Hypothesis from) {
        Optional<List<Hypothesis.Path>> merged =
                problem.selfCalibration() && from.count() <= Optimiser.FEW && echoTrials < MOST_TRIALS
                        ? PathGroups.echoesMerged(from)
                        : Optional.empty();
        if (merged.isEmpty()) {
            return from;
        }
        echoTrials++;
        // A disturbance that had learnt the echoes would hide the response.
        Hypothesis start = from.with(merged.get()).inWhiteNoise(from.noise());
        List<ErrorTerm> terms = ofResponse(start, new ErrorScores(start.whitened(), start.frames(), start.noise()));
        Hypothesis tried = terms.isEmpty()
                ? from
                : optimiser.settle(start.with(start.errors().plus(terms), start.paths()));
        return !tried.errors().isEmpty() && tried.objective() < from.objective() - Thresholds.DECISIVE
                ? log.note("replace echoes by a response", tried)
                : from;
    }

    /** An array error can pass for a near source, and one that bends all wavefronts alike is given up only by all paths together. */
    Hypothesis flattened(Hypothesis from) {
        LinearFit fit = from.fit();
        List<Ray> curved =
                from.rays().stream().filter(ray -> ray.has(Ray.Extra.CURVATURE)).toList();
        boolean mismatch = !from.errors().isEmpty()
                || curved.stream()
                        .anyMatch(ray -> from.disturbance().peak(ray.delayNs())
                                > Thresholds.STRONGEST_GHOST * fit.strongestEnergy());
        if (curved.isEmpty()
                || !mismatch
                || from.count() > Optimiser.FEW
                || !problem.selfCalibration()
                || flattenings++ >= MOST_TRIALS) {
            return from;
        }
        joins.clear();
        Hypothesis flat = calibrated(optimiser.settle(
                from.at(from.rays().stream().map(Ray::flattened).toList())));
        return flat.objective() < from.objective() ? log.note("flatten the wavefronts", flat) : from;
    }

    /** The start of a rival that has no array errors. There is none if several paths confirm them: no reflections would mimic that. */
    Optional<Hypothesis> withoutErrors(Hypothesis from) {
        joins.clear();
        // The paths beside a stronger one were placed to suit the errors, so they are sought again.
        List<Hypothesis.Path> leaders = PathGroups.leaders(from);
        Hypothesis exact = from.with(
                        stated(), Optimiser.uninflated(from.count() > Optimiser.FEW ? from.paths() : leaders))
                .relearnt();
        long confirming = leaders.stream()
                .map(path -> path.ray().delayNs())
                .filter(delayNs -> PathGroups.isAlone(from, delayNs)
                        && exact.disturbance().peak(delayNs)
                                > Thresholds.FAULTY * from.disturbance().peak(delayNs))
                .count();
        return confirming >= Thresholds.CROWD
                ? Optional.empty()
                : Optional.of(log.note("rival: paths first", settled(exact)));
    }

    Hypothesis settled(Hypothesis from) {
        ArrayErrors possible = from.errors().where(term -> isPossible(term.shape(), from));
        return optimiser.settle(
                possible.equals(from.errors()) ? from : from.with(possible, Optimiser.uninflated(from.paths())));
    }

    private static boolean isPossible(ErrorShape shape, Hypothesis in) {
        return switch (shape.family()) {
            // Their Hessian is block diagonal only while all paths are at rest.
            case ELEMENT_GAIN, ELEMENT_DELAY -> in.rays().stream().noneMatch(Ray::moves);
            case OVALITY -> in.count() >= PATHS_FOR_SHAPE;
            // These have many coefficients, which an exact array is spared.
            case RING_OFFSET ->
                in.count() >= PATHS_FOR_SHAPE
                        && !(in.errors().isEmpty() && in.disturbance().isWhite());
            default -> true;
        };
    }
}
