package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.estimate.ml.Ambiguities;
import org.ringsweep.internal.estimate.ml.ModelMismatch;
import org.ringsweep.internal.estimate.ml.Pursuit;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.Scratch;

/** The method {@code t-ml}: a {@link Pursuit}, and what can honestly be said of its result. */
final class MaximumLikelihood {
    /** Paths further below the strongest than this, 40 dB, are fitted but not reported unless asked for. */
    private static final double DYNAMIC_RANGE = 1e-4;

    private MaximumLikelihood() {}

    static Findings find(Setup setup, Frames frames, OptionalInt wanted, Scratch scratch) {
        int most = Pursuit.mostPaths(setup.model(), frames.count());
        if (wanted.orElse(0) > most) {
            throw new InputException(Text.format(
                    "--paths %d is more than t-ml can fit to this measurement. Ask for at most %d, or leave it out.",
                    wanted.getAsInt(), most));
        }
        Solution solution = new Pursuit(setup.model(), setup.search(), frames, scratch).solve();
        Fit fit = solution.fit();
        ModelMismatch mismatch = solution.mismatch();
        double least = wanted.isPresent() ? 0 : DYNAMIC_RANGE * fit.strongestEnergy();
        List<Integer> reported = strongestFirst(fit)
                .filter(k -> !mismatch.isGhost(k) && fit.energy(k) >= least)
                .limit(wanted.orElse(most))
                .toList();
        List<Findings.Found> paths = describe(solution, mismatch, reported, setup.search());
        if (wanted.isEmpty()) {
            dropFaint(paths);
        }
        List<String> warnings = new ArrayList<>();
        ofMisfit(solution, mismatch).ifPresent(warnings::add);
        if (!solution.complete() && most > 1) {
            warnings.add(Text.format(
                    "The fit stopped at its limit, with %d paths; weaker ones may be missing.", fit.count()));
        }
        if (paths.size() < wanted.orElse(0)) {
            warnings.add(Text.format(
                    "Only %d of the %s asked for stood out. The others have no deviations and are probably not real.",
                    paths.size(), Text.count(wanted.getAsInt(), "path")));
            strongestFirst(fit)
                    .filter(mismatch::isGhost)
                    .limit((long) wanted.getAsInt() - paths.size())
                    .forEach(k -> paths.add(
                            new Findings.Found(fit.rays().get(k), fit.symbols().energy(k))));
            solution.leftovers(setup.search(), wanted.getAsInt() - paths.size())
                    .forEach(peak -> paths.add(new Findings.Found(peak.ray(), peak.energy())));
        }
        return new Findings(paths, solution.residual(), warnings);
    }

    /** The range must hold for the powers as reported too, which lack the noise that the fit took up. */
    private static void dropFaint(List<Findings.Found> paths) {
        double strongest =
                paths.stream().mapToDouble(Findings.Found::energy).max().orElse(0);
        paths.removeIf(path -> path.energy() < DYNAMIC_RANGE * strongest);
    }

    private static Stream<Integer> strongestFirst(Fit fit) {
        return IntStream.range(0, fit.count())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -fit.symbols().energy(k)));
    }

    private static List<Findings.Found> describe(
            Solution solution, ModelMismatch mismatch, List<Integer> reported, Search search) {
        Fit fit = solution.fit();
        Covariance covariance = new Covariance(
                solution.model(), fit.information(), fit.symbols().gram(), solution.noise());
        int sources = fit.symbols().columns();
        int frames = solution.residual().count();
        // The noise that a path's symbols take up: that of the sources, and its share of finding them among the frames.
        double takenUp =
                solution.noise() * (sources + (frames - sources) * Math.min(1, (double) sources / fit.count()));
        List<Findings.Found> paths = new ArrayList<>();
        for (int k : reported) {
            // That noise both inflates the fitted energy and adds to the error, each by this ratio.
            double signalShare = Math.max(0.25, 1 - takenUp / fit.energy(k));
            double widening = Math.sqrt(mismatch.disturbance(k) / solution.noise()) / signalShare;
            paths.add(new Findings.Found(
                    fit.rays().get(k),
                    fit.symbols().energy(k) * signalShare,
                    covariance.of(k).times(widening),
                    Ambiguities.of(solution, search, k, mismatch.disturbance(k)).orElse(null)));
        }
        return paths;
    }

    private static Optional<String> ofMisfit(Solution solution, ModelMismatch mismatch) {
        if (mismatch.isNotable()) {
            return Optional.of(Text.format(
                    "The model fits badly: beside the noise, it leaves a residual %.0f dB below the strongest path."
                            + " Deviations are widened, and weak paths near strong ones are not reported."
                            + " Check the elements' gains, phases and positions, and that [element] or [array] manifold describes them.",
                    Math.abs(Readout.decibels(mismatch.share()))));
        }
        double ratio = solution.residual().energy() / solution.fit().explained();
        if (mismatch.isOneSnapshot() && solution.fit().count() > 0 && ratio > 0.1) {
            return Optional.of(Text.format(
                    "The paths leave a residual of %.0f %% of the power. One frame of one subcarrier cannot tell noise"
                            + " from a model that fits badly, so the deviations may be too small.",
                    100 * ratio / (1 + ratio)));
        }
        return Optional.empty();
    }
}
