package org.ringsweep.internal.estimate.ml;

import java.util.List;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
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
    public static Audit of(SignalModel model, Search search, Frames frames, List<Ray> rays, Scratch scratch) {
        Atoms atoms = model.atoms(rays, scratch);
        Overlap overlap = atoms.overlap();
        ComplexMatrix symbols = overlap.symbols(atoms.correlate(frames));
        Frames residual = atoms.subtractedFrom(frames, symbols, scratch);
        Detector detector = new Detector(model, search);
        double left = residual.energy();
        double noise = detector.noise(frames, rays.size(), left, (double) frames.count() * frames.size());
        double least = Math.max(
                noise * detector.threshold(frames.count(), detector.freedom(frames, rays.size())),
                DYNAMIC_RANGE * ((double) frames.count() * frames.size() - left));
        Frames along = residual.along(symbols, scratch);
        // Where the frames tell the noise, a ray cannot gain more than is left beside it along its symbols.
        double ofNoise = frames.count() > 2 * rays.size() ? noise * (frames.size() - 2 * Math.sqrt(frames.size())) : 0;
        int doubted = 0;
        for (int k = 0; k < rays.size(); k++) {
            boolean faint = symbols.energy(k) * overlap.ownGain(k) < least;
            double gain = OFF_PEAK * symbols.energy(k) * overlap.gain(k);
            boolean mayMove = along.only(k).energy() - ofNoise > 0.75 * gain;
            if (faint || (mayMove && promise(model, rays.get(k), symbols.rows(k, 1), residual) > gain)) {
                doubted++;
            }
        }
        return new Audit(symbols, residual, doubted);
    }

    private static double promise(SignalModel model, Ray ray, ComplexMatrix symbols, Frames residual) {
        try (Scratch scratch = new Scratch()) {
            Frames alone = Solution.alone(model, ray, symbols, residual, scratch);
            return Refinement.promise(model, Fit.of(model, List.of(ray), alone));
        }
    }
}
