package org.ringsweep.internal.estimate.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.Thresholds;

/** Takes a hypothesis to the nearest minimum of the objective, and drops the paths and array errors that it does not need there. */
final class Optimiser {
    /** Up to this many paths, a step is cheap enough to converge after every move. */
    static final int FEW = 16;

    /** Steps that are enough to converge. */
    static final int TO_THE_END = 20;

    private static final int STEPS_AMONG_MANY = 2;

    /** Near the minimum, a step gains at least this many times more than the next. */
    private static final double CONVERGENCE = 30;

    private static final int MOST_ATTEMPTS = 5;
    private static final int MOST_PASSES = 12;

    /** Of two weak paths that overlap by more than this, one may be strong without the other. */
    private static final double SHARED = 0.1;

    private final MoveLog log;

    Optimiser(MoveLog log) {
        this.log = log;
    }

    /** Alternates between the parameters and the disturbance, which is known only as well as the fit is good. */
    Hypothesis settle(Hypothesis start) {
        return settle(start, /* precisely= */ false);
    }

    /** The same, to a small part of a deviation whatever the disturbance. */
    Hypothesis converge(Hypothesis start) {
        return settle(start, /* precisely= */ true);
    }

    private Hypothesis settle(Hypothesis start, boolean precisely) {
        Hypothesis now = start;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Hypothesis refined = refine(now, now.count() > FEW ? STEPS_AMONG_MANY : TO_THE_END, precisely);
            Hypothesis learnt = refined.relearnt();
            Hypothesis next = prune(learnt);
            boolean reweighted = learnt.noise() < now.noise() / 4
                    || (now.count() <= FEW && weightsDiffer(now, learnt, precisely ? 2 : 10));
            if (!reweighted && (next.equals(learnt) || next.count() > FEW)) {
                return next;
            }
            now = next;
        }
        return now;
    }

    /** Whether the disturbance at some path has changed by over a factor against the noise. */
    private static boolean weightsDiffer(Hypothesis before, Hypothesis after, double factor) {
        return after.rays().stream()
                .mapToDouble(ray -> after.disturbance().level(ray.delayNs())
                        / after.noise()
                        / (before.disturbance().level(ray.delayNs()) / before.noise()))
                .anyMatch(ratio -> Math.abs(Math.log(ratio)) > Math.log(factor));
    }

    /** Levenberg-Marquardt steps of all parameters, each followed by MacKay's update of all priors. */
    Hypothesis refine(Hypothesis start, int steps, boolean precisely) {
        Hypothesis now = start;
        double damping = Refinement.FIRST_DAMPING;
        for (int i = 0; i < steps && now.count() > 0; i++) {
            checkInterrupt();
            NormalEquations.Step step = now.equations().step(damping);
            double least = leastEvidence(now) / 2;
            boolean untested = !now.errors().withoutWeakest(least).equals(now.errors())
                    || now.errors().terms().stream()
                            .anyMatch(term -> term.posterior().freedom() == 0);
            if (!(step.gain() > negligible(now, precisely)) && !untested) {
                break;
            }
            double cost = now.cost(now);
            Hypothesis tried = moved(now, step, 1);
            for (int attempt = 1; !(tried.cost(now) <= cost); attempt++) {
                if (attempt == MOST_ATTEMPTS) {
                    return untested ? moved(now, step, 0) : now;
                }
                damping = Refinement.raised(damping);
                step = now.equations().step(damping);
                tried = moved(now, step, 1.0 / attempt);
            }
            damping /= 8;
            boolean stalled = cost - tried.cost(now) < (precisely ? 1 : CONVERGENCE) * negligible(now, precisely);

            ArrayErrors supported = tried.errors().withoutWeakest(least);
            now = supported.equals(tried.errors())
                    ? tried
                    : log.note("drop array errors", tried.with(supported, uninflated(tried.paths())));
            // Near the minimum each step gains far less than the one before, so a small gain ends the fit without a
            // further Jacobian.
            if (stalled && now.equals(tried)) {
                break;
            }
        }
        return now;
    }

    static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /**
     * A small part of a deviation for each path. Among many, the weakest settle slowly and matter least. While more than noise is
     * left, further moves will shift the minimum by about a deviation anyway.
     */
    private static double negligible(Hypothesis at, boolean precisely) {
        double unknowns =
                at.count() + at.errors().sum(term -> Math.sqrt(term.posterior().freedom()));
        boolean rough = !precisely && !at.disturbance().isWhite();
        return Math.max(
                (rough ? 0.1 : 2e-3 * unknowns) * unknowns * at.noise(),
                1e-15 * at.whitened().explained());
    }

    /**
     * The log evidence with which an array error joins the fit; it stays with half of that. Among many paths, those that are missing
     * lend evidence to any error, so there it must stay worth a path.
     */
    static double leastEvidence(Hypothesis in) {
        return in.count() > FEW ? 2 * in.data().detector().price() : Thresholds.ONE_MORE_GAIN;
    }

    static List<Hypothesis.Path> uninflated(List<Hypothesis.Path> paths) {
        return paths.stream()
                .map(path -> new Hypothesis.Path(path.ray(), path.power()))
                .toList();
    }

    private static Hypothesis moved(Hypothesis from, NormalEquations.Step step, double length) {
        NormalEquations equations = from.equations();
        List<Ray> rays = from.model()
                .moved(
                        from.rays(),
                        equations.parameters(),
                        Arrays.stream(step.parameters())
                                .map(each -> length * each)
                                .toArray());
        if (from.errors().isEmpty()) {
            return from.at(rays);
        }
        List<ErrorTerm> terms = from.errors().terms();
        ArrayErrors errors = new ArrayErrors(IntStream.range(0, terms.size())
                .mapToObj(i -> terms.get(i).moved(length, step.errors().get(i)))
                .toList());
        double[] inflations = equations.inflations();
        return from.with(
                equations.learnt(errors, step),
                IntStream.range(0, from.count())
                        .mapToObj(k -> new Hypothesis.Path(
                                rays.get(k), from.paths().get(k).power(), inflations[k]))
                        .toList());
    }

    /** Drops the paths below the fitting level; of those that overlap, only the least. */
    private Hypothesis prune(Hypothesis from) {
        LinearFit fit = from.fit();
        Overlap overlap = from.whitened().overlap();
        double faint = Thresholds.FITTED_RANGE * Math.min(fit.strongestEnergy(), fit.explained());
        Set<Integer> dropped = new TreeSet<>();
        for (int k : from.weakestFirst()) {
            boolean weak = !(from.statistic(k) >= from.fittingLevel(k));
            if ((weak || fit.energy(k) < faint)
                    && dropped.stream().allMatch(other -> overlap.likeness(k, other) < SHARED)) {
                dropped.add(k);
                log.reject(Rejection.of(from, k, weak ? Rejection.below(from, k) : Rejection.Reason.FAINT));
            }
        }
        if (dropped.size() == from.count() && from.count() > 0) {
            return log.note(
                    "drop paths",
                    from.with(from.errors().where(term -> term.stated() > 0), List.of())
                            .relearnt());
        }
        return dropped.isEmpty() ? from : log.note("drop paths", from.without(dropped));
    }
}
