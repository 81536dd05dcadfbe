package org.ringsweep.internal.channel;

import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Frequency responses, with all that an estimator may know of how they were taken. The noise is taken to be white.
 *
 * @param frames [frame, row * subcarriers + subcarrier]; estimators leave it unchanged
 */
public record Observation(Geometry geometry, Band band, Weights weights, ComplexMatrix frames) {
    public Observation {
        if (frames.columns() != (long) weights.rows(geometry) * band.subcarriers()) {
            throw new IllegalArgumentException("a frame must hold rows x subcarriers values");
        }
    }

    public int rows() {
        return weights.rows(geometry);
    }
}
