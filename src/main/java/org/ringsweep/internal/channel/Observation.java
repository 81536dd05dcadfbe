package org.ringsweep.internal.channel;

import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Frequency responses, with all that an estimator may know of how they were taken. The noise is taken to be white.
 *
 * @param frames [frame, row * subcarriers + subcarrier]; estimators leave it unchanged
 */
public record Observation(ArrayManifold manifold, Band band, Weights weights, ComplexMatrix frames) {
    public Observation {
        if (frames.columns() != (long) weights.rows(manifold.geometry()) * band.subcarriers()) {
            throw new IllegalArgumentException("a frame must hold rows x subcarriers values");
        }
    }

    /** Of isotropic elements. */
    public Observation(Geometry geometry, Band band, Weights weights, ComplexMatrix frames) {
        this(ArrayManifold.isotropic(geometry), band, weights, frames);
    }

    public Geometry geometry() {
        return manifold.geometry();
    }

    public int rows() {
        return weights.rows(geometry());
    }
}
