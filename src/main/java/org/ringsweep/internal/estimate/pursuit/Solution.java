package org.ringsweep.internal.estimate.pursuit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Ray;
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
 */
public record Solution(
        Manifold manifold,
        Detector detector,
        Frames sources,
        Fit fit,
        ComplexMatrix symbols,
        Frames residual,
        double noise) {

    static Solution of(Manifold manifold, Detector detector, Frames all, Frames sources, Fit fit, Scratch scratch) {
        Frames residual = all.copy(scratch);
        try (Scratch brief = new Scratch()) {
            Atoms atoms = manifold.atoms(fit.rays(), brief);
            ComplexMatrix symbols = fit.coupling().symbols(atoms.correlate(all));
            atoms.addTo(residual, -1, symbols);
            double noise = detector.noise(all, fit.count(), residual.energy(), fit.explained());
            return new Solution(manifold, detector, sources, fit, symbols, residual, noise);
        }
    }

    /** One frame that holds all of a ray with these symbols [1, frame], and the part of a residual that lies along them. */
    static Frames alone(Manifold manifold, Ray ray, ComplexMatrix symbols, Frames residual, Scratch scratch) {
        double amplitude = Math.sqrt(symbols.energy());
        Frames alone = residual.mix(symbols.conjugate().scale(1 / amplitude), scratch);
        manifold.atoms(List.of(ray), scratch).addTo(alone, amplitude, ComplexMatrix.identity(1));
        return alone;
    }

    /** Whether there is only one frame of one subcarrier. */
    public boolean isOneSnapshot() {
        return residual.values().rows() == 1;
    }

    private Clutter clutter(int ray, Scratch scratch) {
        return new Clutter(manifold, residual, fit, fit.rays().get(ray).delayNs(), scratch);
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
}
