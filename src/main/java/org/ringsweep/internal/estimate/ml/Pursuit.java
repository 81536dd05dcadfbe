package org.ringsweep.internal.estimate.ml;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The loop that minimises the {@link Hypothesis#objective}. Each round fits what the array needs and then adds paths. When that
 * stalls, the moves that can leave a local minimum are tried, and the loop ends when none of them helps.
 *
 * <p>Searching is the expensive part, so it starts on two frames, goes on in the {@link Sources} of the paths found, and turns to all
 * frames only when those hold nothing more.
 */
public final class Pursuit {
    /** The most paths in one fit. Ray tracing gives a furnished room up to 361. */
    public static final int MOST_PATHS = 400;

    private static final int MOST_ROUNDS = 80;

    /** In a cluster, a round may only prepare the next. */
    private static final int MOST_STALE_ROUNDS = 2;

    /** A rival is given up when it is further behind than this many rounds like its best would make up. */
    private static final int ROUNDS_TO_CATCH_UP = 3;

    private static final double MOST_OF = 0.75;

    private final Moves moves;
    private final MoveLog log;
    private boolean complete = true;

    private Pursuit(Moves moves, MoveLog log) {
        this.moves = moves;
        this.log = log;
    }

    /** For frames of about unit power. The solution lives as long as the scratch. */
    public static Solution solve(Problem problem, Guess guess, Scratch scratch) {
        MoveLog log = new MoveLog();
        Moves moves = new Moves(problem, log, scratch);
        return new Pursuit(moves, log).solve(problem, moves.start(guess));
    }

    /** The most paths that some frames determine, with something left over to estimate the noise from. */
    public static int mostPaths(SignalModel model, double frames) {
        double values = (double) model.independentRows() * model.measuredSubcarriers() * frames;
        return (int) Math.max(1, Math.min(MOST_PATHS, 0.8 * values / (frames + model.dimensions() / 2.0)));
    }

    /** Array errors, Dopplers and further paths can stand in for each other, and whichever comes first stays. So each has a rival. */
    private Solution solve(Problem problem, Hypothesis start) {
        Hypothesis best = minimise(start, /* calibrating= */ true, null);
        moves.freezeData();
        Hypothesis rival = null;
        if (best.errors().terms().stream().anyMatch(ErrorTerm::isFound)) {
            rival = moves.withoutErrors(best)
                    .map(exact -> pathsFirst(exact, best))
                    .orElse(null);
        } else if (best.rays().stream().anyMatch(best.data().detector()::isFast)) {
            rival = minimise(moves.atRest(best), /* calibrating= */ true, best);
        }
        boolean wins = rival != null && rival.objective() < best.objective();
        Hypothesis winner = log.note(wins ? "keep the rival" : "keep", wins ? Objects.requireNonNull(rival) : best);
        Hypothesis chosen = moves.withoutGhosts(moves.withDopplersOfFrames(winner));
        // Once ghosts are dropped, the objective no longer compares the two.
        Hypothesis loser = chosen.count() < winner.count() ? null : wins ? best : rival;
        return new Solution(problem, chosen, loser, moves.findings(chosen), complete && moves.room(chosen) > 0, log);
    }

    private Hypothesis pathsFirst(Hypothesis exact, Hypothesis champion) {
        Hypothesis rival = minimise(exact, /* calibrating= */ false, champion);
        return isPromising(exact, rival, champion)
                ? minimise(moves.calibrated(rival), /* calibrating= */ true, champion)
                : rival;
    }

    /** Rounds until no move helps. A rival gives up once it falls too far behind the champion. */
    private Hypothesis minimise(Hypothesis start, boolean calibrating, @Nullable Hypothesis champion) {
        Hypothesis now = start;
        Hypothesis best = start;
        int stale = 0;
        double bestRound = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Hypothesis adapted = moves.adapt(now, calibrating && now.count() <= Optimiser.FEW);
            best = isProgress(adapted, best) ? adapted : best;
            Hypothesis grown = moves.addPaths(adapted);
            bestRound = Math.max(bestRound, now.objective() - grown.objective());
            if (champion != null && isFarBehind(grown, bestRound, champion)) {
                return grown;
            }
            boolean progress = !grown.equals(adapted) && isProgress(grown, best);
            stale = progress ? 0 : stale + 1;
            best = progress ? grown : best;
            now = grown;
            if (grown.equals(adapted) || stale >= (grown.disturbance().isWhite() ? 1 : MOST_STALE_ROUNDS)) {
                Hypothesis lowest = now.objective() < best.objective() ? now : best;
                Hypothesis stalled = calibrating ? moves.withFinalErrors(lowest) : lowest;
                Optional<Hypothesis> escaped =
                        stalled.improvesOn(lowest) ? Optional.of(stalled) : moves.escape(stalled);
                if (escaped.isEmpty()) {
                    return moves.simplify(stalled);
                }
                now = escaped.get();
                best = now;
            }
        }
        complete = false;
        return moves.simplify(now);
    }

    /** Objectives compare only on data that are levelled alike. Among many paths, a gain must be worth a hundredth more of them. */
    private static boolean isProgress(Hypothesis next, Hypothesis best) {
        return !next.data().all().equals(best.data().all())
                || next.objective()
                        < best.objective()
                                - 0.01 * best.count() * best.data().detector().price()
                || (next.significant() > 1.05 * best.significant() && next.improvesOn(best));
    }

    private static boolean isFarBehind(Hypothesis grown, double bestRound, Hypothesis champion) {
        double behind = grown.objective() - champion.objective();
        double reach = ROUNDS_TO_CATCH_UP * bestRound;
        return (behind > Thresholds.DECISIVE + reach && grown.count() >= Math.min(champion.count(), Optimiser.FEW / 2))
                || (behind > 0 && grown.count() > champion.count() + 2 * Optimiser.FEW);
    }

    /** Whether a few further paths have done most of what the errors did, so that the errors should be tried for the rest. */
    private static boolean isPromising(Hypothesis exact, Hypothesis pathsFirst, Hypothesis champion) {
        return pathsFirst.count() <= champion.count() + Thresholds.CROWD
                && !pathsFirst.equals(exact)
                && exact.objective() - pathsFirst.objective() > MOST_OF * (exact.objective() - champion.objective());
    }
}
