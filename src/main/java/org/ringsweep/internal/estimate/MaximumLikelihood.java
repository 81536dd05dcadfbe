package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.diagnosis.FaultWarnings;
import org.ringsweep.internal.estimate.diagnosis.IqImage;
import org.ringsweep.internal.estimate.diagnosis.ModelMismatch;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.ml.Ambiguities;
import org.ringsweep.internal.estimate.ml.FitStage;
import org.ringsweep.internal.estimate.ml.FrameRepair;
import org.ringsweep.internal.estimate.ml.Guess;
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

/** The method {@code t-ml}: a {@link Pursuit}, and what can honestly be said of its result. */
final class MaximumLikelihood {
    /** A path to report, and the ray of the fit that stands for it. */
    private record Reported(int ray, Findings.Found path) {}

    private final Setup setup;
    private final Observation observation;
    private final OptionalInt wanted;
    private final Scratch scratch;
    private final SignalModel model;
    private final List<Warning> warnings = new ArrayList<>();

    private MaximumLikelihood(Setup setup, Observation observation, OptionalInt wanted, Scratch scratch) {
        this.setup = setup;
        this.observation = observation;
        this.wanted = wanted;
        this.scratch = scratch;
        model = setup.model().timed(observation.timing().rows());
    }

    static Findings find(
            Setup setup, Observation observation, Frames frames, OptionalInt wanted, Guess start, Scratch scratch) {
        int most = Pursuit.mostPaths(setup.model(), frames.snapshots());
        if (wanted.orElse(0) > most) {
            throw new InputException(Text.format(
                    "--paths %d is more than t-ml can fit to this measurement. Ask for at most %d, or leave it out.",
                    wanted.getAsInt(), most));
        }
        return new MaximumLikelihood(setup, observation, wanted, scratch).find(frames, start, /* mayRepair= */ true);
    }

    private Findings find(Frames frames, Guess start, boolean mayRepair) {
        Solution found = Pursuit.solve(model, setup.search(), frames, observation.variances(), start, scratch);
        List<Trajectory> trajectories = Trajectory.in(found.stage());
        Optional<FrameRepair> repair = mayRepair ? FrameRepair.of(found, trajectories) : Optional.empty();
        if (repair.isPresent()) {
            warnings.addAll(FaultWarnings.of(repair.get(), setup.model()));
            return find(repair.get().apply(frames, observation.band()), Guess.NONE, /* mayRepair= */ false);
        }
        // The rays of a trajectory stay in the fit, where they keep its motion from the other paths.
        Solution solution = trajectories.isEmpty() ? found.withoutGhosts(miscalibration()) : found;
        LinearFit fit = solution.stage().fit();
        List<Rejection> rejections = new ArrayList<>(solution.rejections());
        List<Reported> reported = choose(describe(solution, trajectories), rejections);
        List<Integer> rays = reported.stream().map(Reported::ray).toList();
        diagnose(solution, trajectories, rays);
        Motion motion = new Motion(solution.stage(), observation.timing());
        List<Findings.Found> paths = new ArrayList<>(
                motion.added(reported.stream().map(Reported::path).toList(), rays));
        warnings.addAll(motion.warnings());
        LinearFit shown = wanted.isPresent()
                ? force(solution, paths, frames)
                : solution.stage().whole();
        double left = wanted.isPresent() ? shown.residual().energy() : left(solution, frames);
        Disturbance.Diffuse diffuse = solution.stage()
                .disturbance()
                .diffuse()
                .filter(any -> fit.count() > 0)
                .map(all -> new Disturbance.Diffuse(all.energy() / fit.strongestEnergy(), all.decayNs()))
                .orElse(null);
        return new Findings(paths, PathSum.of(shown), left, warnings, rejections, diffuse);
    }

    /** The share of a path's energy that the errors of its elements' gains put along any one direction: a derivative, or another path. */
    private double miscalibration() {
        return observation.gainError() / model.independentRows();
    }

    private List<Reported> describe(Solution solution, List<Trajectory> trajectories) {
        LinearFit fit = solution.stage().fit();
        FitStage whitened = solution.whitened(scratch);
        List<Uncertainty> uncertainties = Uncertainty.of(solution, whitened, miscalibration());
        List<Reported> all = new ArrayList<>();
        for (int k = 0; k < fit.count(); k++) {
            Integer ray = k;
            Uncertainty known = uncertainties.get(k);
            if (trajectories.stream()
                    .noneMatch(trajectory -> trajectory.members().contains(ray))) {
                all.add(new Reported(
                        k,
                        new Findings.Found(
                                whitened.fit().rays().get(k),
                                fit.symbols().energy(k) * known.signalShare(),
                                Phasors.at(solution.stage().whole().symbols(), k, 0),
                                known.deviations(),
                                Ambiguities.of(fit, setup.search(), k, known.disturbance())
                                        .orElse(null),
                                null)));
            }
        }
        for (Trajectory trajectory : trajectories) {
            int first = trajectory.members().get(0);
            double energy = Arrays.stream(trajectory.energies()).average().orElse(0)
                    * solution.stage().whole().residual().count()
                    / fit.overlap().gain(first);
            all.add(new Reported(
                    first,
                    new Findings.Found(
                            trajectory.mean(observation.band()),
                            energy,
                            null,
                            trajectory.spread(observation.band()),
                            null,
                            null)));
        }
        all.sort(Comparator.comparingDouble(each -> -each.path().energy()));
        return all;
    }

    /** So many as were asked for, or those within the range. */
    private List<Reported> choose(List<Reported> strongestFirst, List<Rejection> rejections) {
        List<Reported> chosen = new ArrayList<>();
        for (Reported each : strongestFirst) {
            Findings.Found path = each.path();
            if (wanted.isPresent()
                    ? chosen.size() < wanted.getAsInt()
                    : path.energy()
                            >= Thresholds.REPORTED_RANGE
                                    * strongestFirst.get(0).path().energy()) {
                chosen.add(each);
            } else if (wanted.isEmpty()) {
                rejections.add(new Rejection(path.ray(), path.energy(), Rejection.Reason.FAINT));
            }
        }
        return chosen;
    }

    private void diagnose(Solution solution, List<Trajectory> trajectories, List<Integer> reported) {
        warnings.addAll(FaultWarnings.of(solution.noise(), observation.naming()));
        FaultWarnings.ofGain(solution.stage().whole())
                .filter(any -> trajectories.isEmpty())
                .ifPresent(warnings::add);
        // Each of these would also pass for the next.
        trajectories.stream()
                .findFirst()
                .map(FaultWarnings::of)
                .or(() -> solution.broadband().map(FaultWarnings::ofBroadband))
                .or(() -> ModelMismatch.of(solution))
                .ifPresent(warnings::add);

        if (!observation.band().isEven() && solution.spreadsOverDelay()) {
            warnings.add(
                    Warning.Code.AMBIGUOUS.says(
                            "On these frequencies, delays were sought "
                                    + observation.band().describeSought()
                                    + ". A path beyond that shows much as is seen here, with wrong delays. Try another --delay-from-ns."));
        }
        IqImage.of(solution.stage(), reported).ifPresent(warnings::add);
        solution.marginal()
                .filter(ray -> wanted.isEmpty() && reported.contains(ray))
                .ifPresent(ray -> warnings.add(Warning.Code.DOUBTFUL_PATHS.says(Text.format(
                        "Path %d barely stands out: noise alone gives such a path in up to %.1f %% of measurements. Measure again to see whether it stays.",
                        reported.indexOf(ray) + 1, 200 * Thresholds.FALSE_ALARM))));
        if (!solution.complete() && solution.stage().fit().count() > 1) {
            warnings.add(Warning.Code.PATH_LIMIT.says(Text.format(
                    "The fit stopped at its limit, with %d paths; weaker ones may be missing.",
                    solution.stage().fit().count())));
        }
    }

    /** Fills the paths up to the number that was asked for, and fits exactly those. */
    private LinearFit force(Solution solution, List<Findings.Found> paths, Frames frames) {
        int standing = paths.size();
        List<Ray> rays = new ArrayList<>(paths.stream().map(Findings.Found::ray).toList());
        if (standing < wanted.getAsInt()) {
            warnings.add(Warning.Code.DOUBTFUL_PATHS.says(Text.format(
                    "Only %d of the %s asked for stood out. The others have no deviations and are probably not real.",
                    standing, Text.count(wanted.getAsInt(), "path"))));
            rays.addAll(solution.leftovers(wanted.getAsInt() - standing));
        }
        LinearFit fit = new LinearFit(model, rays, frames, scratch);
        IntStream.range(standing, rays.size()).forEach(k -> paths.add(Findings.Found.in(PathSum.of(fit), k, null)));
        return fit;
    }

    /** In the frames as they were measured. */
    private double left(Solution solution, Frames frames) {
        LinearFit whole = solution.stage().whole();
        return solution.noise().variances().isEven()
                ? whole.residual().energy()
                : model.atoms(whole.rays(), scratch)
                        .subtractedFrom(frames, whole.symbols(), scratch)
                        .energy();
    }
}
