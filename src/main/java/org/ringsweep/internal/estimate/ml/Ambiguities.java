package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Polarimetry;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.Scratch;

/** Other directions that explain a path about as well: a grating lobe, a near mirror image, the other pole. */
public final class Ambiguities {
    /** A lead in log-likelihood below this, odds of about 1000 to 1, settles nothing. */
    private static final double DECISIVE = 7;

    private static final int MOST_LOBES = 6;

    /** So many of them are tried in a joint fit. */
    private static final int MOST_TRIED = 3;

    private Ambiguities() {}

    /** A twin of one ray of a solution, in noise of a power. */
    public static Optional<Vector3> of(Solution solution, Search search, int index, double disturbance) {
        SignalModel model = solution.model();
        Ray ray = solution.fit().rays().get(index);
        if (!search.mayAlias(ray.direction())) {
            return Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Frames alone = solution.alone(index, scratch);
            double own = Fit.of(model, List.of(ray), alone).explained();
            double enough = own - Math.max(DECISIVE * disturbance, 1e-6 * own);
            return rivals(model, search, ray, alone, enough, 0.1 * disturbance).stream()
                    .findFirst()
                    .map(Ray::direction);
        }
    }

    /**
     * Moves each ray to whichever of its lobes gives the best joint fit. Beside other paths the wrong lobe can be the
     * highest, and further rays would then be spent on making up for it.
     */
    static Fitter.Stage reseat(SignalModel model, Search search, Fitter fitter, Fitter.Stage start, int steps) {
        Fitter.Stage best = start;
        for (int k = 0; k < start.fit().count(); k++) {
            Fit fit = best.fit();
            for (Ray rival : rivals(model, search, best, k)) {
                List<Ray> rays = new ArrayList<>(fit.rays());
                rays.set(k, rival);
                Fitter.Stage tried = fitter.refine(fitter.fit(rays, start.sources()), steps);
                best = tried.fit().explained() > best.fit().explained() + fitter.noise(best.fit()) ? tried : best;
            }
        }
        return best;
    }

    private static List<Ray> rivals(SignalModel model, Search search, Fitter.Stage stage, int index) {
        Fit fit = stage.fit();
        Ray ray = fit.rays().get(index);
        if (!search.mayAlias(ray.direction())) {
            return List.of();
        }
        try (Scratch scratch = new Scratch()) {
            Frames residual = fit.residual(model, stage.sources().frames(), scratch);
            Frames alone = Solution.alone(model, ray, fit.symbols().rows(index, 1), residual, scratch);
            List<Ray> rivals = rivals(model, search, ray, alone, 0.6 * fit.energy(index), 1e-3 * fit.energy(index));
            return rivals.subList(0, Math.min(MOST_TRIED, rivals.size()));
        }
    }

    /** The other lobes that take enough energy from a ray's own frame, best first. */
    private static List<Ray> rivals(
            SignalModel model, Search search, Ray ray, Frames alone, double enough, double negligible) {
        return search.peaks(alone, delay -> Search.GRID_SHARE * enough, 0.4).stream()
                .filter(peak -> !search.near(peak.ray(), ray))
                .limit(MOST_LOBES)
                .map(peak -> Refinement.refine(
                        model,
                        Fit.of(
                                model,
                                List.of(like(ray, Polarimetry.aligned(model, peak.ray(), alone, negligible))),
                                alone),
                        alone,
                        negligible,
                        12))
                .filter(rival ->
                        rival.explained() > enough && !search.near(rival.rays().get(0), ray))
                .sorted(Comparator.comparingDouble(rival -> -rival.explained()))
                .map(rival -> rival.rays().get(0))
                .toList();
    }

    /** A rival may bend as the ray does. */
    private static Ray like(Ray ray, Ray rival) {
        return ray.has(Ray.Extra.CURVATURE) ? rival.with(Ray.Extra.CURVATURE) : rival;
    }
}
