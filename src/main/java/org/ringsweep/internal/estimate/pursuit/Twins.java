package org.ringsweep.internal.estimate.pursuit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Ray;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.Vector3;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Looks for a second direction that explains a path about as well: a grating lobe, a near mirror, the other pole. */
final class Twins {
    /** A lead in log-likelihood below this, odds of about 1000 to 1, settles nothing. */
    private static final double DECISIVE = 7;

    private static final int MOST_PATHS = 12;
    private static final int MOST_LOBES = 6;

    private Twins() {}

    static Solution resolve(Solution solution, Search search) {
        Fit fit = solution.fit();
        Map<Integer, Vector3> twins = new TreeMap<>();
        IntStream.range(0, fit.count())
                .boxed()
                .filter(k -> search.mayAlias(fit.rays().get(k).direction()))
                .sorted(Comparator.comparingDouble(k -> -fit.energy(k)))
                .limit(MOST_PATHS)
                .forEach(k -> twin(solution, search, k).ifPresent(direction -> twins.put(k, direction)));
        return solution.withTwins(twins);
    }

    private static Optional<Vector3> twin(Solution solution, Search search, int index) {
        Manifold manifold = solution.manifold();
        Ray ray = solution.fit().rays().get(index);
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix symbols = solution.symbols().rows(index, 1);
            double amplitude = Math.sqrt(symbols.energy());
            Frames alone = solution.residual().mix(symbols.conjugate().scale(1 / amplitude), scratch);
            manifold.atoms(List.of(ray), scratch).addTo(alone, amplitude, ComplexMatrix.identity(1));
            double disturbance = solution.disturbance(index);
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
