package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.pursuit.Pursuit;
import org.ringsweep.internal.estimate.pursuit.Solution;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.Scratch;

/** The method {@code t-ml}: a {@link Pursuit}, and what can honestly be said of its result. */
final class MaximumLikelihood {
    /** Paths further below the strongest than this, 40 dB, are fitted but not reported unless asked for. */
    private static final double DYNAMIC_RANGE = 1e-4;

    /** The misfit of about 4 degrees RMS at each element. A calibrated bench stays below it. */
    private static final double NOTABLE_MISFIT = 5e-3;

    private MaximumLikelihood() {}

    static Findings find(Setup setup, Frames frames, OptionalInt wanted, Scratch scratch) {
        int most = Pursuit.mostPaths(setup.manifold(), frames.count());
        if (wanted.orElse(0) > most) {
            throw new InputException(Text.format(
                    "--paths %d is more than t-ml can fit to this measurement. Ask for at most %d, or leave it out.",
                    wanted.getAsInt(), most));
        }
        Solution solution = new Pursuit(setup.manifold(), setup.search(), frames, scratch).solve();
        Fit fit = solution.fit();
        List<Integer> reported = IntStream.range(0, fit.count())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -fit.symbols().energy(k)))
                .filter(k -> wanted.isPresent() || fit.energy(k) >= DYNAMIC_RANGE * fit.strongestEnergy())
                .limit(wanted.orElse(most))
                .toList();
        List<String> warnings = new ArrayList<>();
        List<Findings.Found> paths = describe(solution, reported, warnings);
        if (fit.count() == most && most > 1) {
            warnings.add(Text.format("The fit stopped at its limit of %d paths; weaker ones may be missing.", most));
        }
        int missing = wanted.orElse(0) - paths.size();
        if (missing > 0) {
            warnings.add(Text.format(
                    "Only %d of the %s asked for stood out of the noise. The others have no deviations and are probably not real.",
                    paths.size(), Text.count(wanted.getAsInt(), "path")));
            solution.leftovers(setup.search(), missing)
                    .forEach(peak -> paths.add(new Findings.Found(peak.ray(), peak.energy())));
        }
        return new Findings(paths, solution.residual(), warnings);
    }

    private static List<Findings.Found> describe(Solution solution, List<Integer> reported, List<String> warnings) {
        Fit fit = solution.fit();
        List<Findings.Found> paths = new ArrayList<>();
        if (reported.isEmpty()) {
            return paths;
        }
        Covariance covariance = new Covariance(
                solution.manifold(), fit.coupling(), fit.symbols().gram(), solution.noise());
        int sources = solution.sources().count();
        int frames = solution.residual().count();
        // The noise that a path's symbols take up: that of the sources, and its share of finding them among the frames.
        double takenUp =
                solution.noise() * (sources + (frames - sources) * Math.min(1, (double) sources / fit.count()));
        double misfit = 0;
        for (int k : reported) {
            double disturbance = solution.disturbance(k);
            misfit = Math.max(misfit, solution.misfit(disturbance));
            // That noise both inflates the fitted energy and adds to the error, each by this ratio.
            double signalShare = Math.max(0.25, 1 - takenUp / fit.energy(k));
            Covariance.Deviations deviations =
                    covariance.of(k).times(Math.sqrt(disturbance / solution.noise()) / signalShare);
            paths.add(new Findings.Found(
                    fit.rays().get(k),
                    fit.symbols().energy(k) * signalShare,
                    deviations,
                    solution.twins().get(k)));
        }
        if (misfit > NOTABLE_MISFIT) {
            warnings.add(Text.format(
                    "The model fits badly: beside the noise, a residual of %.0f dB of the strongest path is left at the paths' delays."
                            + " Deviations are widened and weak paths may be hidden. Check the elements' gains, phases and positions.",
                    10 * Math.log10(Math.min(1, misfit))));
        } else if (frames * solution.residual().subcarriers() == 1
                && solution.residual().energy() > 0.1 * fit.explained()) {
            warnings.add(Text.format(
                    "The paths leave a residual of %.0f %% of the power. One frame of one subcarrier cannot tell noise from"
                            + " a model that fits badly, so the deviations may be too small.",
                    100 / (1 + fit.explained() / solution.residual().energy())));
        }
        return paths;
    }
}
