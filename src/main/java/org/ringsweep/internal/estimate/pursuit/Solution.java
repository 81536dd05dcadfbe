package org.ringsweep.internal.estimate.pursuit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Vector3;
import org.ringsweep.internal.estimate.search.Peak;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A finished fit with what it leaves.
 *
 * @param sources the mixtures of the frames that were fitted
 * @param fit of the sources
 * @param symbols [ray, frame], of all frames
 * @param residual of all frames
 * @param noise the power of the residual, for each of its degrees of freedom
 * @param twins for some rays, by index, a direction far from theirs that fits about as well
 */
public record Solution(
        Manifold manifold,
        Detector detector,
        Frames sources,
        Fit fit,
        ComplexMatrix symbols,
        Frames residual,
        double noise,
        Map<Integer, Vector3> twins) {

    static Solution of(Manifold manifold, Detector detector, Frames all, Frames sources, Fit fit, Scratch scratch) {
        Frames residual = all.copy(scratch);
        try (Scratch brief = new Scratch()) {
            Atoms atoms = manifold.atoms(fit.rays(), brief);
            ComplexMatrix symbols = fit.coupling().symbols(atoms.correlate(all));
            atoms.addTo(residual, -1, symbols);
            double noise = detector.noise(all, fit.count(), residual.energy(), fit.explained());
            return new Solution(manifold, detector, sources, fit, symbols, residual, noise, Map.of());
        }
    }

    /** The power that disturbs a ray: noise, and whatever else the fit leaves at its delay and in its symbols. */
    public double disturbance(int ray) {
        try (Scratch scratch = new Scratch()) {
            return clutter(ray, scratch).power(symbols.rows(ray, 1), noise);
        }
    }

    private Clutter clutter(int ray, Scratch scratch) {
        return new Clutter(manifold, residual, fit, fit.rays().get(ray).delayNs(), scratch);
    }

    /** The share of the strongest path that a disturbance amounts to, over and above the noise. */
    public double misfit(double disturbance) {
        return (disturbance - noise) * Clutter.independentRows(manifold) / fit.strongestEnergy();
    }

    boolean hasGhost() {
        try (Scratch scratch = new Scratch()) {
            return IntStream.range(0, fit.count())
                    .anyMatch(k -> fit.energy(k) < clutter(k, scratch).ghostLevel(symbols.rows(k, 1), noise, detector));
        }
    }

    Harvest harvest(Search search, Scratch scratch) {
        return new Harvest(manifold, search, detector, fit, residual.copy(scratch));
    }

    /** So many of the highest peaks of the residual, none of which stands out. Their energy is that at one antenna. */
    public List<Peak> leftovers(Search search, int count) {
        try (Scratch scratch = new Scratch()) {
            Harvest harvest = harvest(search, scratch);
            return IntStream.range(0, count)
                    .mapToObj(i -> harvest.takeBest())
                    .flatMap(Optional::stream)
                    .map(best -> new Peak(best.ray(), best.symbols().energy()))
                    .toList();
        }
    }

    Solution withTwins(Map<Integer, Vector3> found) {
        return new Solution(manifold, detector, sources, fit, symbols, residual, noise, found);
    }
}
