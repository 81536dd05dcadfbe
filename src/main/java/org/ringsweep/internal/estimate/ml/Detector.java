package org.ringsweep.internal.estimate.ml;

import org.hipparchus.special.Beta;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Search;

/** How high a peak must stand for noise to be an unlikely cause. */
public final class Detector {
    /** The chance that one search of pure noise gives a path. */
    private static final double FALSE_ALARM = 1.5e-3;

    /**
     * A refined peak can lie anywhere, so it has more chances than the grid has points. By Rice's formula for the
     * maxima of a random field, it has about so many for each point, in each dimension.
     */
    private static final double LOOKS_PER_POINT = 2;

    /** No fit is trusted to leave less than this share of the energy; single precision leaves about as much. */
    private static final double LEAST_RESIDUAL = 1e-14;

    /** A normal variable passes so many deviations once in 10 000 times. Over 15 paths, that is the same chance. */
    private static final double ONE_SIDED = 3.72;

    private final SignalModel model;
    private final double angularLooks;
    private final double looks;

    Detector(SignalModel model, Search search) {
        this.model = model;
        angularLooks =
                search.directions() * Math.pow(LOOKS_PER_POINT, model.aperture().angles());
        looks = angularLooks * (model.band().tellsDelay() ? search.delays() * LOOKS_PER_POINT : 1);
    }

    /** The complex degrees of freedom that a fit of so many paths leaves in some frames. */
    double freedom(Frames frames, int paths) {
        int values = frames.rows() * model.measuredSubcarriers();
        return Math.max(
                0.5, (double) frames.count() * (values - paths) - paths * (model.dimensions() / 2.0 + crossColumns()));
    }

    /** The power of the noise, from the energy that a fit of so many paths leaves and the energy that it explains. */
    double noise(Frames frames, int paths, double left, double explained) {
        return Math.max(left, LEAST_RESIDUAL * explained) / freedom(frames, paths);
    }

    /**
     * The energy, in units of the estimated noise power, that a path must take from so many frames. The share of the
     * residual that one look takes from noise follows a beta distribution.
     */
    double threshold(int frames, double freedom) {
        double known = Math.min(freedom, 1e4 * frames);
        double low = frames;
        double high = 1e18;
        while (high > 1.002 * low) {
            double middle = Math.sqrt(low * high);
            if (looks * Beta.regularizedBeta(known / (known + middle), known, frames + crossColumns()) > FALSE_ALARM) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** A polarisation is one more complex number that a path can fit noise with. */
    private int crossColumns() {
        return model.manifold().tellsPolarisation() ? 1 : 0;
    }

    /** The gain, over a noise power known from so many values, that one real parameter of a known sign must bring. */
    static double thresholdOfOne(double freedom) {
        return freedom * Math.expm1(ONE_SIDED * ONE_SIDED / 2 / freedom);
    }

    /** The same for one frame and one delay, with the noise power known from so many values. */
    double thresholdAtOneDelay(double freedom) {
        return freedom * Math.expm1(Math.log(angularLooks / FALSE_ALARM) / freedom);
    }
}
