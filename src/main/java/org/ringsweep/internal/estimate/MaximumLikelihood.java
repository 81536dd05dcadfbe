package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.diagnosis.DelaySmear;
import org.ringsweep.internal.estimate.diagnosis.FaultWarnings;
import org.ringsweep.internal.estimate.diagnosis.IqImage;
import org.ringsweep.internal.estimate.diagnosis.ModelMismatch;
import org.ringsweep.internal.estimate.ml.Ambiguities;
import org.ringsweep.internal.estimate.ml.FrameRepair;
import org.ringsweep.internal.estimate.ml.Guess;
import org.ringsweep.internal.estimate.ml.Hypothesis;
import org.ringsweep.internal.estimate.ml.Problem;
import org.ringsweep.internal.estimate.ml.Pursuit;
import org.ringsweep.internal.estimate.ml.Rejection;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.ml.Trajectory;
import org.ringsweep.internal.estimate.ml.Uncertainty;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.Scratch;

/** The method {@code t-ml}: a {@link Pursuit}, and what can be said of its result. */
final class MaximumLikelihood {
    /** Each takes a search of its own, so only the strongest paths get one. */
    private static final int MOST_WITH_TWINS = 24;

    /** A path, and the ray of the fit that stands for it. */
    private record Fitted(int ray, Findings.Found path) {}

    private final Setup setup;
    private final Observation observation;
    private final Request request;
    private final Scratch scratch;
    private final SignalModel model;
    private final List<Warning> warnings = new ArrayList<>();

    private MaximumLikelihood(Setup setup, Observation observation, Request request, Scratch scratch) {
        this.setup = setup;
        this.observation = observation;
        this.request = request;
        this.scratch = scratch;
        model = setup.model().timed(observation.timing().rows());
    }

    static Findings find(Setup setup, Observation observation, Frames frames, Request request, Scratch scratch) {
        int most = Pursuit.mostPaths(setup.model(), frames.snapshots());
        if (request.paths().orElse(0) > most) {
            throw new InputException(Text.format(
                    "--paths %d is more than t-ml can fit to this measurement. Ask for at most %d, or leave it out.",
                    request.paths().getAsInt(), most));
        }
        return new MaximumLikelihood(setup, observation, request, scratch)
                .find(frames, request.start(), /* mayRepair= */ true);
    }

    private Findings find(Frames frames, Guess start, boolean mayRepair) {
        Solution solution = Pursuit.solve(
                new Problem(
                        model,
                        setup.search(),
                        observation,
                        frames,
                        setup.errorShapes(observation.groups()),
                        request.selfCalibration()),
                start,
                scratch);
        List<Trajectory> trajectories = Trajectory.in(solution);
        Optional<FrameRepair> repair = mayRepair ? FrameRepair.of(solution, trajectories) : Optional.empty();
        if (repair.isPresent()) {
            warnings.addAll(FaultWarnings.of(repair.get(), setup.model()));
            return find(repair.get().apply(frames, observation.band()), Guess.NONE, /* mayRepair= */ false);
        }
        List<Rejection> rejections = new ArrayList<>(solution.log().rejections());
        List<Fitted> fitted = describe(solution, trajectories);
        List<Fitted> reported = choose(solution, fitted, rejections);
        List<Integer> rays = reported.stream().map(Fitted::ray).toList();
        DelaySmear smear = new DelaySmear(solution);
        diagnose(solution, smear, trajectories, rays);
        Motion motion = new Motion(solution, observation.timing());
        List<Findings.Found> paths =
                new ArrayList<>(motion.added(reported.stream().map(Fitted::path).toList(), rays));
        warnings.addAll(motion.warnings());
        LinearFit shown = request.paths().isPresent() ? force(solution, paths, frames) : solution.whole();
        List<Findings.Found> unreported = fitted.stream()
                .filter(each -> !rays.contains(each.ray))
                .map(Fitted::path)
                .toList();
        return new Findings(
                paths,
                PathSum.of(shown),
                left(shown, frames),
                warnings,
                beyond(solution, smear, unreported, rejections));
    }

    private static Findings.Beyond beyond(
            Solution solution, DelaySmear smear, List<Findings.Found> unreported, List<Rejection> rejections) {
        LinearFit fit = solution.best().fit();
        Map<String, Double> errors = new LinkedHashMap<>();
        solution.best().errors().sizes().forEach((family, size) -> errors.put(family.key(), size));
        Map<Ray, Double> received = ReceivedPower.inClusters(solution);
        return new Findings.Beyond(
                unreported,
                received,
                fit.explained()
                        / IntStream.range(0, fit.count())
                                .mapToDouble(k -> fit.energy(k)
                                        * received.getOrDefault(fit.rays().get(k), 1.0))
                                .sum(),
                solution.best()
                        .disturbance()
                        .diffuse()
                        .filter(any -> smear.broadband().isEmpty())
                        .map(diffuse -> diffuse.over(fit.strongestEnergy()))
                        .orElse(null),
                errors,
                rejections,
                solution.log().moves());
    }

    /** Every ray of the fit, strongest first. The rays of a trajectory are one path. */
    private List<Fitted> describe(Solution solution, List<Trajectory> trajectories) {
        Hypothesis best = solution.best();
        LinearFit fit = best.fit();
        List<Uncertainty> uncertainties = Uncertainty.of(solution);
        Complex common = best.errors().commonGain();
        List<Fitted> all = new ArrayList<>();
        for (int k : fit.strongestFirst()) {
            Uncertainty known = uncertainties.get(k);
            if (trajectories.stream()
                    .noneMatch(trajectory -> trajectory.members().contains(k))) {
                boolean sought = all.size() < MOST_WITH_TWINS && known.resolved() && best.isSignificant(k);
                all.add(new Fitted(
                        k,
                        new Findings.Found(
                                fit.rays().get(k),
                                fit.symbols().energy(k) * known.signalShare() * Phasors.power(common),
                                Phasors.at(solution.whole().symbols(), k, 0).multiply(common),
                                known.deviations(),
                                sought
                                        ? Ambiguities.of(fit, setup.search(), k, known.disturbance())
                                                .orElse(null)
                                        : null,
                                null,
                                known.resolved())));
            }
        }
        for (Trajectory trajectory : trajectories) {
            int first = Collections.max(trajectory.members(), Comparator.comparingDouble(best::statistic));
            double energy = Arrays.stream(trajectory.energies()).average().orElse(0)
                    * solution.whole().residual().count()
                    / fit.overlap().gain(first);
            all.add(new Fitted(
                    first,
                    new Findings.Found(
                            trajectory.mean(observation.band()),
                            energy,
                            null,
                            trajectory.spread(observation.band()),
                            null,
                            null,
                            false)));
        }
        all.sort(Comparator.comparingDouble(each -> -each.path().energy()));
        return all;
    }

    /** Of the significant ones, the number that was asked for, or those within the reported range. */
    private List<Fitted> choose(Solution solution, List<Fitted> strongestFirst, List<Rejection> rejections) {
        List<Fitted> chosen = new ArrayList<>();
        for (Fitted each : strongestFirst) {
            Findings.Found path = each.path();
            if (!solution.best().isSignificant(each.ray)) {
                rejections.add(new Rejection(path.ray(), path.energy(), Rejection.below(solution.best(), each.ray)));
            } else if (request.paths().isPresent()
                    ? chosen.size() < request.paths().getAsInt()
                    : chosen.isEmpty()
                            || path.energy()
                                    >= Thresholds.REPORTED_RANGE
                                            * chosen.get(0).path().energy()) {
                chosen.add(each);
            } else if (request.paths().isEmpty()) {
                rejections.add(new Rejection(path.ray(), path.energy(), Rejection.Reason.FAINT));
            }
        }
        return chosen;
    }

    private void diagnose(Solution solution, DelaySmear smear, List<Trajectory> trajectories, List<Integer> reported) {
        warnings.addAll(FaultWarnings.of(solution.findings().noise(), observation.naming()));
        FaultWarnings.ofGain(solution.whole())
                .filter(any -> trajectories.isEmpty())
                .ifPresent(warnings::add);
        // Each of these would also be mistaken for the next.
        trajectories.stream()
                .findFirst()
                .map(FaultWarnings::of)
                .or(() -> smear.broadband().map(FaultWarnings::ofBroadband))
                .or(() -> ModelMismatch.of(solution, reported))
                .ifPresent(warnings::add);
        Stream.of(
                        ModelMismatch.ofLeak(solution.best(), reported)
                                .filter(any -> trajectories.isEmpty()
                                        && smear.broadband().isEmpty()),
                        ModelMismatch.ofResponse(solution.best()),
                        ModelMismatch.ofRival(solution),
                        IqImage.of(solution, reported))
                .flatMap(Optional::stream)
                .forEach(warnings::add);
        if (!observation.band().isEven() && smear.isPresent()) {
            warnings.add(
                    Warning.Code.AMBIGUOUS.says(
                            "On these frequencies, delays were sought "
                                    + observation.band().describeSought()
                                    + ". A path beyond that shows much as is seen here, with wrong delays. Try another --delay-from-ns."));
        }
        solution.marginal()
                .filter(ray -> request.paths().isEmpty() && reported.contains(ray))
                .ifPresent(ray -> warnings.add(Warning.Code.DOUBTFUL_PATHS.says(Text.format(
                        "Path %d barely stands out: noise alone gives such a path in up to %.1f %% of measurements. Measure again to see whether it stays.",
                        reported.indexOf(ray) + 1, 200 * Thresholds.FALSE_ALARM))));
        if (!solution.complete() && solution.best().count() > 1) {
            warnings.add(Warning.Code.PATH_LIMIT.says(Text.format(
                    "The fit stopped at its limit, with %d paths; weaker ones may be missing.",
                    solution.best().count())));
        }
    }

    /** Fills the paths up to the number that was asked for, and fits exactly those. */
    private LinearFit force(Solution solution, List<Findings.Found> paths, Frames frames) {
        int standing = paths.size();
        int wanted = request.paths().getAsInt();
        List<Ray> rays = new ArrayList<>(paths.stream().map(Findings.Found::ray).toList());
        if (standing < wanted) {
            warnings.add(Warning.Code.DOUBTFUL_PATHS.says(Text.format(
                    "Only %d of the %s asked for stood out. The others have no deviations and are probably not real.",
                    standing, Text.count(wanted, "path"))));
            rays.addAll(solution.leftovers(wanted - standing));
        }
        LinearFit fit = new LinearFit(model.distorted(solution.best().errors().layers()), rays, frames, scratch);
        IntStream.range(standing, rays.size()).forEach(k -> paths.add(Findings.Found.in(PathSum.of(fit), k, null)));
        return fit;
    }

    /** In the frames as they were measured. */
    private double left(LinearFit fit, Frames frames) {
        return fit.model().whitening().variances().isEven()
                ? fit.residual().energy()
                : model.distorted(fit.model().distortion().layers())
                        .atoms(fit.rays(), scratch)
                        .subtractedFrom(frames, fit.symbols(), scratch)
                        .energy();
    }
}
