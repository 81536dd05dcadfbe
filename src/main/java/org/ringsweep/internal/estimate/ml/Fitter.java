package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Fits given rays to the frames of one measurement, and drops those that do not stand. */
final class Fitter {
    /** The fitted energy is a difference of large sums, so it is known only to about this share. */
    private static final double PRECISION = 1e-10;

    private final SignalModel model;
    private final Detector detector;
    private final Frames all;
    private final double energy;
    private final Scratch scratch;

    /** A fit, and the mixtures of the frames that it is a fit of. */
    record Stage(Sources sources, Fit fit) {}

    Fitter(SignalModel model, Detector detector, Frames all, Scratch scratch) {
        this.model = model;
        this.detector = detector;
        this.all = all;
        this.scratch = scratch;
        energy = all.energy();
    }

    Stage fit(List<Ray> rays, Sources sources) {
        return new Stage(sources, Fit.of(model, rays, sources.frames()));
    }

    Sources sourcesOf(List<Ray> rays) {
        try (Scratch brief = new Scratch()) {
            Atoms atoms = model.atoms(rays, brief);
            Overlap overlap = atoms.overlap();
            ComplexMatrix correlations = atoms.correlate(all);
            ComplexMatrix symbols = overlap.symbols(correlations);
            double noise = noise(rays.size(), correlations.timesAdjoint(symbols).trace());
            return Sources.of(all, overlap, symbols, noise, noise * threshold(all.count(), rays.size()), scratch);
        }
    }

    /** Refines rays together and drops the needless, until all that are left stand. */
    Stage settle(Stage start, int steps) {
        Stage pruned = prune(start, steps);
        Stage extended = reconsider(pruned, k -> noise(pruned.fit()));
        return extended.equals(pruned) ? pruned : prune(extended, steps);
    }

    /** The same rays with the {@link Extras} that stand out of a noise, not yet refined. */
    Stage reconsider(Stage stage, IntToDoubleFunction noise) {
        Fit fit = stage.fit();
        List<Ray> rays = Extras.wanted(
                model,
                fit,
                stage.sources().frames(),
                noise,
                Detector.thresholdOfOne(detector.freedom(all, fit.count())));
        return rays.equals(fit.rays()) ? stage : fit(rays, stage.sources());
    }

    /** Refines rays together and drops the needless, but leaves their extras as they are. */
    Stage prune(Stage start, int steps) {
        Stage refined = refine(start, steps);
        Fit fit = refined.fit();
        Sources sources = refined.sources();
        double inSources = noise(fit) * threshold(sources.frames().count(), fit.count());
        List<Ray> survivors = Pruning.survivors(model, fit, sources.certain(), noise(fit), least(fit), inSources);
        return survivors.size() == fit.count() ? refined : prune(fit(survivors, sources), steps);
    }

    Stage refine(Stage start, int steps) {
        Fit fit = start.fit();
        // The noise is known only as well as the fit is good, so what is negligible shrinks as the fit improves.
        for (double negligible = Double.MAX_VALUE; negligible > 2 * negligible(fit); ) {
            negligible = negligible(fit);
            fit = Refinement.refine(model, fit, start.sources().frames(), negligible, steps);
        }
        return new Stage(start.sources(), fit);
    }

    /** A small part of a deviation for each ray. Among many, the weakest settle slowly and matter least. */
    private double negligible(Fit fit) {
        return Math.max(2e-3 * fit.count() * fit.count() * noise(fit), 1e-15 * fit.explained());
    }

    /** The power of the noise that a fit leaves in all frames. */
    double noise(Fit fit) {
        return noise(fit.count(), fit.explained());
    }

    private double noise(int paths, double explained) {
        return detector.noise(all, paths, Math.max(energy - explained, PRECISION * explained), explained);
    }

    /** The least energy with which a ray stands out of that noise. */
    double least(Fit fit) {
        return noise(fit) * threshold(all.count(), fit.count());
    }

    private double threshold(int frames, int paths) {
        return detector.threshold(frames, detector.freedom(all, paths));
    }
}
