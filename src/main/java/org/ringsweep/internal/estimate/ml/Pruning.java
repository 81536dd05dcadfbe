package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Finds the rays that a joint fit has made needless, or that it cannot hold apart. */
final class Pruning {
    /** Two atoms more alike than this fit one path and its derivative, with large amplitudes that cancel. */
    private static final double SAME = 0.985;

    private static final double CLOSE = 0.6;

    private Pruning() {}

    /**
     * The rays to keep. Of rays that overlap only the weakest goes, since the others gain by that.
     *
     * @param inAllFrames the energy that a ray needs by itself
     * @param inSources the energy that is enough if it lies in the sources that are certain
     */
    static List<Ray> survivors(
            SignalModel model, Fit fit, int certain, double noise, double inAllFrames, double inSources) {
        Overlap overlap = fit.overlap();
        double depth = SuccessiveCancellation.DEPTH * fit.strongestEnergy();
        ComplexMatrix shared = fit.symbols().columns(0, certain);
        Covariance covariance =
                new Covariance(model, fit.information(), fit.symbols().gram(), noise);
        List<Integer> dropped = new ArrayList<>();
        List<Integer> weakestFirst = IntStream.range(0, fit.count())
                .boxed()
                .sorted(Comparator.comparingDouble(fit::ownEnergy))
                .toList();
        for (int k : weakestFirst) {
            boolean stands = fit.ownEnergy(k) > inAllFrames || shared.energy(k) * overlap.ownGain(k) > inSources;
            boolean needless = !stands
                    || fit.ownEnergy(k) < depth
                    || isUnresolved(fit, covariance, k)
                    || cancels(fit, k, 5 * noise * Clutter.independentRows(model));
            if (needless && dropped.stream().allMatch(other -> overlap.likeness(k, other) < 0.05)) {
                dropped.add(k);
            }
        }
        return IntStream.range(0, fit.count())
                .filter(k -> !dropped.contains(k))
                .mapToObj(fit.rays()::get)
                .toList();
    }

    /**
     * Whether a ray and a stronger one mostly cancel, leaving less than an energy. Their large amplitudes then rest on a
     * small difference, which a misfit too faint to tell from the noise at that delay could be all of.
     */
    private static boolean cancels(Fit fit, int ray, double trusted) {
        for (int other = 0; other < fit.count(); other++) {
            if (other != ray
                    && fit.overlap().likeness(ray, other) > 0.4
                    && fit.ownEnergy(ray) <= fit.ownEnergy(other)) {
                double together = fit.energyTogether(ray, other);
                if (together < trusted && together < (fit.energy(ray) + fit.energy(other)) / 3) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a ray is within a few of its deviations of a stronger one. */
    private static boolean isUnresolved(Fit fit, Covariance covariance, int ray) {
        for (int other = 0; other < fit.count(); other++) {
            double likeness = fit.overlap().likeness(ray, other);
            boolean weaker = other != ray && fit.ownEnergy(ray) <= fit.ownEnergy(other);
            if (weaker && (likeness > SAME || (likeness > CLOSE && 4 * covariance.blur(ray) > 1 - likeness))) {
                return true;
            }
        }
        return false;
    }
}
