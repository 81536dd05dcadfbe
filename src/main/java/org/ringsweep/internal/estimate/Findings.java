package org.ringsweep.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Frames;

/**
 * What a method makes of the scaled frames.
 *
 * @param paths in any order
 * @param residual what they leave
 */
record Findings(List<Found> paths, Frames residual, List<String> warnings) {
    /**
     * One path.
     *
     * @param energy at one antenna on one subcarrier, summed over the frames
     * @param deviations null if the method gives none
     * @param twin another direction that fits about as well
     */
    record Found(
            Ray ray,
            double energy,
            Covariance.@Nullable Deviations deviations,
            @Nullable Vector3 twin) {
        Found(Ray ray, double energy) {
            this(ray, energy, null, null);
        }
    }
}
