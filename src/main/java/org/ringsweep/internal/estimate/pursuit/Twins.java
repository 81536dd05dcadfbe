package org.ringsweep.internal.estimate.pursuit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Ray;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.Vector3;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.Scratch;

/** Looks for a second direction that explains a path about as well: a grating lobe, a near mirror, the other pole. */
public final class Twins {
    /** A lead in log-likelihood below this, odds of about 1000 to 1, settles nothing. */
    private static final double DECISIVE = 7;

    private static final int MOST_LOBES = 6;

    private Twins() {}

    /** A twin of one ray of a solution, in noise of a power. */
    public static Optional<Vector3> of(Solution solution, Search search, int index, double disturbance) {
        Manifold manifold = solution.manifold();
        Ray ray = solution.fit().rays().get(index);
        if (!search.mayAlias(ray.direction())) {
            return Optional.empty();
        }
        try (Scratch scratch = new Scratch()) {
            Frames alone = solution.alone(index, scratch);

            double own = Fit.of(manifold, List.of(ray), alone).explained();
            double enough = own - Math.max(DECISIVE * disturbance, 1e-6 * own);
            return search.peaks(alone, delay -> Search.GRID_SHARE * enough, 0.5).stream()
                    .filter(peak -> !search.near(peak.ray(), ray))
                    .limit(MOST_LOBES)
                    .map(peak -> Fit.of(manifold, List.of(peak.ray()), alone))
                    .map(start -> Refinement.refine(manifold, start, alone, 0.1 * disturbance, 12))
                    .filter(rival -> rival.explained() > enough
                            && !search.near(rival.rays().get(0), ray))
                    .max(Comparator.comparingDouble(Fit::explained))
                    .map(rival -> rival.rays().get(0).direction());
        }
    }
}
