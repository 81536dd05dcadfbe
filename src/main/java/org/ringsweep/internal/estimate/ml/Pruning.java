package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ringsweep.internal.estimate.model.Thresholds;

/** The moves that take paths out of a converged fit, and what the deviations must know of them. It serves one estimate. */
final class Pruning {
    private final Optimiser optimiser;
    private final MoveLog log;
    private final List<Solution.Pair> pairs = new ArrayList<>();
    private double lobeShare;

    Pruning(Optimiser optimiser, MoveLog log) {
        this.optimiser = optimiser;
        this.log = log;
    }

    /** Converged, and without the paths that the evidence does not support, outside clusters. */
    Hypothesis merged(Hypothesis from) {
        Hypothesis now = optimiser.converge(from);
        for (List<LocalMoves.Change> changes = mergers(now); !changes.isEmpty(); changes = mergers(now)) {
            now = log.note("merge paths", optimiser.converge(LocalMoves.applied(now, changes)));
        }
        return now;
    }

    /** Weakest first, in neighbourhoods that do not touch. Among few paths each one changes the noise, so they go one at a time. */
    private List<LocalMoves.Change> mergers(Hypothesis from) {
        List<LocalMoves.Change> changes = new ArrayList<>();
        for (int k : from.weakestFirst()) {
            List<Integer> members = Stream.concat(Stream.of(k), LocalMoves.neighbours(from, k).stream())
                    .toList();
            boolean free = changes.stream().allMatch(change -> Collections.disjoint(change.members(), members));
            if (free && (from.count() <= Optimiser.FEW || members.size() <= Thresholds.CROWD)) {
                LocalMoves.merged(from, k).ifPresent(change -> {
                    changes.add(change);
                    log.reject(Rejection.of(
                            from, k, from.isSignificant(k) ? Rejection.Reason.UNRESOLVED : Rejection.below(from, k)));
                    if (members.size() > 1 && -change.gain() > LocalMoves.pairLevel(from, k)) {
                        pairs.add(Solution.Pair.of(from.fit(), k, members.get(1)));
                    }
                });
            }
            if (!changes.isEmpty() && from.count() <= Moves.ENOUGH_FOR_SOURCES) {
                break;
            }
        }
        return changes;
    }

    /** The one rule for array errors that have no family. Their lobes go back into the disturbance. */
    Hypothesis withoutGhosts(Hypothesis from, int[] chains) {
        Set<Integer> ghosts = PathGroups.ghosts(from, chains);
        if (ghosts.isEmpty()) {
            return from;
        }
        ghosts.forEach(k -> log.reject(Rejection.of(from, k, Rejection.Reason.GHOST)));
        Hypothesis next =
                log.note("drop ghosts", optimiser.converge(from.without(ghosts).relearnt()));
        // Each lobe held about this share of the signal, and so may the one along a derivative, which leaves no trace.
        lobeShare += Math.max(
                        0,
                        next.fit().residual().energy() - from.fit().residual().energy())
                / next.fit().explained()
                * Math.min(1, (double) next.count() / ghosts.size());
        // The disturbance now holds them, and may cover further companions.
        return withoutGhosts(next, chains);
    }

    /** A table's error for a near source varies over the band. Whitening its peak would move the weight onto that part, so the last fit does not. */
    Hypothesis byLeastSquares(Hypothesis from) {
        if (from.disturbance().isWhite()
                || from.count() > Optimiser.FEW
                || from.disturbance().diffuse().isPresent()
                || from.rays().stream().allMatch(ray -> from.nearFieldError(ray.delayNs()) == 0)) {
            return from;
        }
        Hypothesis white = from.inWhiteNoise(from.fit().residual().energy() / from.freedom());
        return log.note(
                "fit near sources unwhitened",
                from.at(optimiser
                        .refine(white, Optimiser.TO_THE_END, /* precisely= */ true)
                        .rays()));
    }

    /** Notes two rays that fitted better than one. */
    void remember(Solution.Pair pair) {
        pairs.add(pair);
    }

    List<Solution.Pair> pairsThatAreOneIn(Hypothesis chosen) {
        return pairs.stream().filter(pair -> pair.isOnePathIn(chosen)).toList();
    }

    /** See {@link Solution.Findings}. */
    double lobeShare() {
        return lobeShare;
    }
}
