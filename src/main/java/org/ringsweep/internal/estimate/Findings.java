package org.ringsweep.internal.estimate;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.ml.Doppler;
import org.ringsweep.internal.estimate.ml.Rejection;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.support.Warning;

/**
 * What a method makes of the scaled frames.
 *
 * @param paths in any order
 * @param sum of the fit that they are from
 * @param left the energy that it leaves
 * @param diffuse with its energy as a share of the strongest path's
 */
record Findings(
        List<Found> paths,
        PathSum sum,
        double left,
        List<Warning> warnings,
        List<Rejection> rejections,
        Disturbance.@Nullable Diffuse diffuse) {
    Findings(List<Found> paths, PathSum sum, double left, List<Warning> warnings) {
        this(paths, sum, left, warnings, List.of(), null);
    }

    /**
     * One path.
     *
     * @param energy at one antenna on one subcarrier, summed over the frames
     * @param deviations null if the method gives none
     * @param twin another place that fits about as well
     * @param symbol that of the first frame; null if several rays stand for it
     */
    record Found(
            Ray ray,
            double energy,
            @Nullable Complex symbol,
            Covariance.@Nullable Deviations deviations,
            @Nullable Ray twin,
            @Nullable Doppler doppler) {
        Found(Ray ray, double energy) {
            this(ray, energy, null, null, null, null);
        }

        /** One ray of a fit, with no deviations. */
        static Found in(PathSum sum, int ray, @Nullable Ray twin) {
            return new Found(
                    sum.rays().get(ray),
                    sum.symbols().energy(ray),
                    Phasors.at(sum.symbols(), ray, 0),
                    null,
                    twin,
                    null);
        }

        Found with(@Nullable Doppler told) {
            return new Found(ray, energy, symbol, deviations, twin, told);
        }
    }
}
