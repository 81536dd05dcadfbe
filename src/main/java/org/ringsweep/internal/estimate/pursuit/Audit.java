package org.ringsweep.internal.estimate.pursuit;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Ray;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * What the exact model makes of rays that another method found.
 *
 * @param symbols [ray, frame]
 * @param doubted how many of the rays do not stand out of the noise, or lie well off the peak that they are on
 */
public record Audit(ComplexMatrix symbols, Frames residual, int doubted) {
    /** A ray that would gain this share of its energy by moving is about a tenth of a beam's width off. */
    private static final double OFF_PEAK = 0.03;

    /** Errors of focusing make ghosts about this far below the rest. */
    private static final double DYNAMIC_RANGE = 3e-4;

    /** For frames of unit power. */
    public static Audit of(Manifold manifold, Search search, Frames frames, List<Ray> rays, Scratch scratch) {
        Atoms atoms = manifold.atoms(rays, scratch);
        Overlap overlap = atoms.overlap();
        ComplexMatrix symbols = overlap.symbols(atoms.correlate(frames));
        Frames residual = atoms.subtractedFrom(frames, symbols, scratch);
        Detector detector = new Detector(manifold, search);
        double left = residual.energy();
        double noise = detector.noise(frames, rays.size(), left, (double) frames.count() * frames.size());
        double least = Math.max(
                noise * detector.threshold(frames.count(), detector.freedom(frames, rays.size())),
                DYNAMIC_RANGE * ((double) frames.count() * frames.size() - left));
        List<Frames> alone = Solution.alone(manifold, rays, symbols, residual, scratch);
        long doubted = IntStream.range(0, rays.size())
                .filter(k -> symbols.energy(k) * overlap.ownGain(k) < least
                        || isOffPeak(manifold, rays.get(k), alone.get(k)))
                .count();
        return new Audit(symbols, residual, (int) doubted);
    }

    private static boolean isOffPeak(Manifold manifold, Ray ray, Frames alone) {
        Fit fit = Fit.of(manifold, List.of(ray), alone);
        return Refinement.promise(manifold, fit) > OFF_PEAK * fit.explained();
    }
}
