package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;

/**
 * What a {@link Pursuit} ends with.
 *
 * @param rival the other explanation that was tried to the end, if there was one
 * @param complete whether the search ended for want of paths, and not at a limit
 */
public record Solution(
        Problem problem,
        Hypothesis best,
        @Nullable Hypothesis rival,
        Findings findings,
        boolean complete,
        MoveLog log) {
    /**
     * What the moves learnt on the way.
     *
     * @param whole the best hypothesis, fitted to all frames
     * @param withExtras its covariance with the strongest paths' extras free
     * @param pairs that fitted better than the one path that they became, but not decisively
     * @param lobeShare of a path's energy in each lobe of an array error that has no family
     */
    public record Findings(
            NoiseMap noise, LinearFit whole, @Nullable Covariance withExtras, List<Pair> pairs, double lobeShare) {}

    /** Two rays, and the share of their energy that the first has. */
    public record Pair(Ray one, Ray other, double share) {
        /** The last two of a fit. */
        static Pair of(Fit fit) {
            int one = fit.count() - 2;
            return new Pair(
                    fit.rays().get(one),
                    fit.rays().get(one + 1),
                    fit.energy(one) / (fit.energy(one) + fit.energy(one + 1)));
        }

        boolean isAt(SignalModel model, Ray ray) {
            return Math.max(model.cells(ray, one), model.cells(ray, other)) < 1;
        }

        boolean isOnePathIn(Hypothesis hypothesis) {
            return hypothesis.rays().stream()
                            .filter(ray -> isAt(hypothesis.model(), ray))
                            .count()
                    == 1;
        }

        static Pair of(LinearFit fit, int one, int other) {
            return new Pair(
                    fit.rays().get(one),
                    fit.rays().get(other),
                    fit.energy(one) / (fit.energy(one) + fit.energy(other)));
        }
    }

    public LinearFit whole() {
        return findings.whole;
    }

    /** Whether there is only one frame of one subcarrier, where an array error passes for noise. */
    public static boolean isOneSnapshot(Hypothesis hypothesis) {
        return hypothesis.data().all().snapshots() * hypothesis.data().all().subcarriers() == 1;
    }

    /** The one path that passes its test as narrowly as a false alarm does. Where several do, the scene has paths at that level. */
    public Optional<Integer> marginal() {
        List<Integer> narrow = IntStream.range(0, best.count())
                .filter(k -> best.isSignificant(k)
                        && best.statistic(k) < best.reportingLevel(k, 1 / Thresholds.CLEAR_OF_NOISE))
                .boxed()
                .toList();
        return narrow.size() == 1 && best.count() <= Optimiser.FEW ? Optional.of(narrow.get(0)) : Optional.empty();
    }

    /** The rival, if it has another number of a few paths and is less than 1000 times less likely. */
    public Optional<Hypothesis> closeRival() {
        return Optional.ofNullable(rival)
                .filter(other -> best.count() <= Optimiser.FEW
                        && other.significant() != best.significant()
                        && other.objective() - best.objective() < Thresholds.DECISIVE);
    }

    /** The fitted paths that are not reported, and then the highest peaks of the residual. */
    public List<Ray> leftovers(int count) {
        try (Candidates candidates =
                new Candidates(best, whole().residual(), problem.search(), Optional.empty(), new MoveLog())) {
            Stream<Ray> fitted = best.fit().strongestFirst().stream()
                    .filter(k -> !best.isSignificant(k))
                    .map(best.rays()::get);
            return Stream.concat(fitted, candidates.best(count).stream().map(Candidates.Candidate::ray))
                    .limit(count)
                    .toList();
        }
    }
}
