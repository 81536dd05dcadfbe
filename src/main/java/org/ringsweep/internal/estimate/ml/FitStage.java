package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.Scratch;

/** Where a pursuit stands: a fit of the sources, and the disturbance that it leaves. Not thread-safe. */
public final class FitStage {
    /** The fitted energy is a difference of large sums, so it is known only to about this share. */
    static final double PRECISION = 1e-10;

    private final Frames all;
    private final Sources sources;
    private final LinearFit fit;
    private final Scratch scratch;
    private @Nullable Disturbance disturbance;
    private @Nullable LinearFit whole;

    /** It lives as long as the scratch. */
    FitStage(SignalModel model, List<Ray> rays, Frames all, Sources sources, Scratch scratch) {
        this.all = all;
        this.sources = sources;
        this.scratch = scratch;
        fit = new LinearFit(model, rays, sources.frames(), scratch);
    }

    /** Other rays, in the same sources. */
    FitStage with(List<Ray> rays) {
        return rays.equals(fit.rays()) ? this : new FitStage(model(), rays, all, sources, scratch);
    }

    /** The same rays, in the sources that they have together with some more. */
    FitStage inSourcesOf(List<Ray> more, Detector detector) {
        List<Ray> rays = Stream.concat(fit.rays().stream(), more.stream()).toList();
        return all.count() == 1
                ? this
                : new FitStage(model(), fit.rays(), all, Sources.of(model(), rays, all, detector, scratch), scratch);
    }

    public SignalModel model() {
        return fit.model();
    }

    /** Its symbols have a column for each source. */
    public LinearFit fit() {
        return fit;
    }

    /** The same rays, fitted to all frames. */
    public LinearFit whole() {
        if (whole == null) {
            whole = sources.frames().equals(all) ? fit : new LinearFit(model(), fit.rays(), all, scratch);
        }
        return whole;
    }

    /** Whether a ray is among several that carry its signal. */
    public boolean isInCluster(int ray) {
        return Detector.isInCluster(
                model(),
                fit.rays().get(ray),
                fit.rays(IntStream.range(0, count())
                        .filter(k -> fit.shareSignal(k, ray))
                        .boxed()
                        .toList()));
    }

    Frames all() {
        return all;
    }

    Sources sources() {
        return sources;
    }

    int count() {
        return fit.count();
    }

    public Disturbance disturbance() {
        if (disturbance == null) {
            disturbance = new Disturbance(fit, all, left());
        }
        return disturbance;
    }

    /** The energy that the fit of the sources leaves in all frames. */
    private double left() {
        return sources.frames().equals(all)
                ? fit.residual().energy()
                : Math.max(all.energy() - fit.explained(), PRECISION * fit.explained());
    }

    /** The mean power of what would be left if so much more were explained. */
    double meanPower(double gained) {
        return Math.max(left() - gained, PRECISION * fit.explained()) / freedom();
    }

    double freedom() {
        return Disturbance.freedom(model(), all.snapshots(), count());
    }
}
