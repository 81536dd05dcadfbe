package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.diagnosis.FaultWarnings;
import org.ringsweep.internal.estimate.diagnosis.IqImage;
import org.ringsweep.internal.estimate.diagnosis.ModelMismatch;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.ml.Ambiguities;
import org.ringsweep.internal.estimate.ml.FitStage;
import org.ringsweep.internal.estimate.ml.FrameRepair;
import org.ringsweep.internal.estimate.ml.Pursuit;
import org.ringsweep.internal.estimate.ml.Rejection;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.ml.Track;
import org.ringsweep.internal.estimate.ml.Uncertainty;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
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
    private final List<Warning> warnings = new ArrayList<>();

    private MaximumLikelihood(Setup setup, Observation observation, OptionalInt wanted, Scratch scratch) {
        this.setup = setup;
        this.observation = observation;
        this.wanted = wanted;
        this.scratch = scratch;
    }

    static Findings find(Setup setup, Observation observation, Frames frames, OptionalInt wanted, Scratch scratch) {
        int most = Pursuit.mostPaths(setup.model(), frames.snapshots());
        if (wanted.orElse(0) > most) {
            throw new InputException(Text.format(
                    "--paths %d is more than t-ml can fit to this measurement. Ask for at most %d, or leave it out.",
                    wanted.getAsInt(), most));
        }
        return new MaximumLikelihood(setup, observation, wanted, scratch).find(frames, /* mayRepair= */ true);
    }

    private Findings find(Frames frames, boolean mayRepair) {
        Solution found = new Pursuit(setup.model(), setup.search(), frames, observation.variances(), scratch).solve();
        List<Track> tracks = Track.in(found.stage());
        Optional<FrameRepair> repair = mayRepair ? FrameRepair.of(found, tracks) : Optional.empty();
        if (repair.isPresent()) {
            warnings.addAll(FaultWarnings.of(repair.get(), setup.model()));
            return find(repair.get().apply(frames, observation.band()), /* mayRepair= */ false);
        }
        // The rays of a track stay in the fit, where they keep its motion from the other paths.
        Solution solution = tracks.isEmpty() ? found.withoutGhosts() : found;
        LinearFit fit = solution.stage().fit();
        List<Rejection> rejections = new ArrayList<>(solution.rejections());
        List<Reported> reported = choose(describe(solution, tracks), rejections);
        diagnose(solution, tracks, reported.stream().map(Reported::ray).toList());
        List<Findings.Found> paths =
                new ArrayList<>(reported.stream().map(Reported::path).toList());
        double left = wanted.isPresent() ? force(solution, paths, frames) : left(solution, frames);
        Disturbance.Diffuse diffuse = solution.stage()
                .disturbance()
                .diffuse()
                .filter(any -> fit.count() > 0)
                .map(all -> new Disturbance.Diffuse(all.energy() / fit.strongestEnergy(), all.decayNs()))
                .orElse(null);
        return new Findings(paths, left, warnings, rejections, diffuse);
    }

    private List<Reported> describe(Solution solution, List<Track> tracks) {
        LinearFit fit = solution.stage().fit();
        FitStage whitened = solution.whitened(scratch);
        List<Uncertainty> uncertainties = Uncertainty.of(solution, whitened);
        List<Reported> all = new ArrayList<>();
        for (int k = 0; k < fit.count(); k++) {
            Integer ray = k;
            Uncertainty known = uncertainties.get(k);
            if (tracks.stream().noneMatch(track -> track.members().contains(ray))) {
                all.add(new Reported(
                        k,
                        new Findings.Found(
                                whitened.fit().rays().get(k),
                                fit.symbols().energy(k) * known.signalShare(),
                                known.deviations(),
                                Ambiguities.of(fit, setup.search(), k, known.disturbance())
                                        .orElse(null))));
            }
        }
        for (Track track : tracks) {
            int first = track.members().get(0);
            double energy = Arrays.stream(track.energies()).average().orElse(0)
                    * solution.stage().whole().residual().count()
                    / fit.overlap().gain(first);
            all.add(new Reported(
                    first,
                    new Findings.Found(
                            track.mean(observation.band()), energy, track.spread(observation.band()), null)));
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

    private void diagnose(Solution solution, List<Track> tracks, List<Integer> reported) {
        warnings.addAll(FaultWarnings.of(solution.noise(), observation.rowName()));
        FaultWarnings.ofGain(solution.stage().whole())
                .filter(any -> tracks.isEmpty())
                .ifPresent(warnings::add);
        // Each of these would also pass for the next.
        tracks.stream()
                .findFirst()
                .map(FaultWarnings::of)
                .or(() -> solution.broadband().map(FaultWarnings::ofBroadband))
                .or(() -> ModelMismatch.of(solution))
                .ifPresent(warnings::add);

        IqImage.of(solution.stage(), reported).ifPresent(warnings::add);
        if (!solution.complete() && solution.stage().fit().count() > 1) {
            warnings.add(Warning.Code.PATH_LIMIT.says(Text.format(
                    "The fit stopped at its limit, with %d paths; weaker ones may be missing.",
                    solution.stage().fit().count())));
        }
    }

    /** Fills the paths up to the number that was asked for, and gives the energy that exactly those leave. */
    private double force(Solution solution, List<Findings.Found> paths, Frames frames) {
        int standing = paths.size();
        List<Ray> rays = new ArrayList<>(paths.stream().map(Findings.Found::ray).toList());
        if (standing < wanted.getAsInt()) {
            warnings.add(Warning.Code.DOUBTFUL_PATHS.says(Text.format(
                    "Only %d of the %s asked for stood out. The others have no deviations and are probably not real.",
                    standing, Text.count(wanted.getAsInt(), "path"))));
            rays.addAll(solution.leftovers(wanted.getAsInt() - standing));
        }
        LinearFit fit = new LinearFit(setup.model(), rays, frames, scratch);
        IntStream.range(standing, rays.size())
                .forEach(k ->
                        paths.add(new Findings.Found(rays.get(k), fit.symbols().energy(k))));
        return fit.residual().energy();
    }

    /** In the frames as they were measured. */
    private double left(Solution solution, Frames frames) {
        LinearFit whole = solution.stage().whole();
        return solution.noise().variances().isEven()
                ? whole.residual().energy()
                : setup.model()
                        .atoms(whole.rays(), scratch)
                        .subtractedFrom(frames, whole.symbols(), scratch)
                        .energy();
    }
}
