package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.DopplerSearch;
import org.ringsweep.internal.estimate.search.Search;

/** The one test that admits a path: how much energy it must take for the disturbance to be an unlikely cause. */
public final class Detector {

    private final SignalModel model;
    private final double looks;

    private Detector(SignalModel model, double looks) {
        this.model = model;
        this.looks = looks;
    }

    /** With a chance of a false alarm that is so many times smaller. */
    Detector stricter(double times) {
        return new Detector(model, looks * times);
    }

    /** For a ray that was sought at every Doppler too. */
    Detector of(Ray ray) {
        return model.rowTimes()
                .filter(times -> Math.abs(ray.dopplerHz()) * times.spanS() > 0.5)
                .map(times -> stricter(Thresholds.LOOKS_PER_POINT * DopplerSearch.trials(times)))
                .orElse(this);
    }

    Detector(SignalModel model, Search search) {
        this.model = model;
        looks = search.directions()
                * Math.pow(Thresholds.LOOKS_PER_POINT, model.aperture().angles())
                * (model.band().tellsDelay() ? search.delays() * Thresholds.LOOKS_PER_POINT : 1);
    }

    /**
     * The energy, in units of a noise power that is known with so many degrees of freedom, that a path must take from so many
     * frames. The share of the residual that one look takes from noise follows a beta distribution.
     */
    double threshold(double frames, double freedom) {
        if (frames > Thresholds.MOST_TELLING_SNAPSHOTS) {
            double times = frames / Thresholds.MOST_TELLING_SNAPSHOTS;
            return times * threshold(Thresholds.MOST_TELLING_SNAPSHOTS, freedom / times);
        }
        double known = Math.min(freedom, 1e4 * frames);
        // A polarisation is one more complex number that a path can fit noise with.
        double taken = frames + (model.manifold().tellsPolarisation() ? 1 : 0);
        double low = frames;
        double high = 1e18;
        while (high > 1.002 * low) {
            double middle = Math.sqrt(low * high);
            if (looks * Beta.regularizedBeta(known / (known + middle), known, taken) > Thresholds.FALSE_ALARM) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /**
     * What a path must take on top of that, where the sources disturb it. A path that outweighs both all that is left at its
     * delay and any ghost of the other paths there is real, however few rows there are to show it.
     *
     * @param sources how many signals the fit holds
     * @param others the energy of the other paths at that delay
     */
    double margin(Disturbance.Excess excess, int sources, double others) {
        return excess.power() == 0
                ? 0
                : Math.min(
                        excess.power()
                                * threshold(Math.max(1, Math.min(sources, excess.paths() - 1)), excess.freedom()),
                        Math.max(excess.power() * excess.freedom(), Thresholds.STRONGEST_GHOST * others));
    }

    /**
     * What a path must take on top of that, where a signal with no delay of its own comes from its direction with an energy. A
     * quarter of it all will do, so that a few paths in line do not hide each other.
     */
    double marginInBeam(double energy) {
        return energy * Math.min(1.0 / 3, threshold(1, model.measuredSubcarriers()) / model.measuredSubcarriers());
    }

    /** What is left at a cluster's delay does not spread over all beams. It lies in so few that one of them may hold it all. */
    static boolean isInCluster(SignalModel model, Ray ray, List<Ray> rays) {
        return rays.stream()
                        .filter(other -> !other.equals(ray) && model.cells(ray, other) < Thresholds.NEIGHBOURHOOD)
                        .count()
                >= Thresholds.CROWD;
    }

    /** The energy of a fit's paths that reaches a delay. It falls off as the side lobes of the band do. */
    static double reaching(LinearFit fit, double delayNs, IntPredicate counted) {
        return IntStream.range(0, fit.count())
                .filter(counted)
                .mapToDouble(k -> fit.energy(k)
                        / Math.max(
                                1,
                                Math.pow(
                                        fit.model()
                                                .delayCells(
                                                        delayNs,
                                                        fit.rays().get(k).delayNs()),
                                        2)))
                .sum();
    }

    /** The gain, over a noise power known from so many values, that one real parameter of a known sign must bring. */
    static double thresholdOfOne(double freedom) {
        return freedom * Math.expm1(Thresholds.SURE * Thresholds.SURE / 2 / freedom);
    }
}
