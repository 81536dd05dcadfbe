package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Peak;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** A finished fit with what it leaves. Not thread-safe. */
public final class Solution {
    private final SignalModel model;
    private final Detector detector;
    private final Fitter.Stage stage;
    private final boolean complete;
    private final ComplexMatrix symbols;
    private final Frames residual;
    private final double noise;
    private @Nullable ModelMismatch mismatch;

    Solution(SignalModel model, Detector detector, Frames all, Fitter.Stage stage, boolean complete, Scratch scratch) {
        this.model = model;
        this.detector = detector;
        this.stage = stage;
        this.complete = complete;
        Fit fit = stage.fit();
        try (Scratch brief = new Scratch()) {
            Atoms atoms = model.atoms(fit.rays(), brief);
            symbols = fit.overlap().symbols(atoms.correlate(all));
            residual = atoms.subtractedFrom(all, symbols, scratch);
        }
        noise = detector.noise(all, fit.count(), residual.energy(), fit.explained());
    }

    public SignalModel model() {
        return model;
    }

    /** Of the sources: its symbols have a column for each. */
    public Fit fit() {
        return stage.fit();
    }

    /** Whether the search ended for want of paths, and not at a limit. */
    public boolean complete() {
        return complete;
    }

    /** Of all frames. */
    public Frames residual() {
        return residual;
    }

    /** The power of the residual, for each of its degrees of freedom. */
    public double noise() {
        return noise;
    }

    public ModelMismatch mismatch() {
        if (mismatch == null) {
            mismatch = new ModelMismatch(model, stage, noise, residual.count());
        }
        return mismatch;
    }

    /** One frame that holds all of a ray, with the part of the residual that lies along its symbols. */
    Frames alone(int ray, Scratch scratch) {
        return alone(model, fit().rays().get(ray), symbols.rows(ray, 1), residual, scratch);
    }

    /** The same for any ray, symbols [1, frame] and residual. */
    static Frames alone(SignalModel model, Ray ray, ComplexMatrix symbols, Frames residual, Scratch scratch) {
        ComplexMatrix restored = ComplexMatrix.identity(1).scale(-Math.sqrt(symbols.energy()));
        return model.atoms(List.of(ray), scratch).subtractedFrom(residual.along(symbols, scratch), restored, scratch);
    }

    boolean hasGhost() {
        Fit fit = fit();
        try (Scratch scratch = new Scratch()) {
            return IntStream.range(0, fit.count()).anyMatch(k -> {
                Clutter clutter =
                        new Clutter(model, residual, fit, fit.rays().get(k).delayNs(), scratch);
                return fit.energy(k) < clutter.ghostLevel(symbols.rows(k, 1), noise, detector);
            });
        }
    }

    /** So many of the highest peaks of the residual, none of which stands out. Their energy is that at one antenna. */
    public List<Peak> leftovers(Search search, int count) {
        try (SuccessiveCancellation cancellation =
                new SuccessiveCancellation(model, search, detector, fit(), residual)) {
            return IntStream.range(0, count)
                    .mapToObj(i -> cancellation.takeBest())
                    .flatMap(Optional::stream)
                    .map(best -> new Peak(best.ray(), best.symbols().energy()))
                    .toList();
        }
    }
}
