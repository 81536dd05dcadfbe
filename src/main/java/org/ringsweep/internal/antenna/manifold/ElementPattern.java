package org.ringsweep.internal.antenna.manifold;

import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.Mount;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.antenna.table.Interpolant;

/** The pattern of one element. */
interface ElementPattern {
    /** That of the element on a mount. */
    Mounted on(Mount mount);

    /** Whether elements on these mounts all hear one and the same polarisation, from any direction. */
    boolean isCopolar(List<Mount> mounts);

    BandFit overBand();

    Optional<Interpolant.Shortfall> shortfall();

    /** An element in its place in the array. */
    interface Mounted {
        /**
         * Sets the pattern [part, node, real or imaginary] toward a direction, and returns the directions of the parts.
         * There are none for a pattern of whatever was sent.
         */
        List<Vector3> toward(Vector3 direction, double[] pattern);
    }
}
