package org.ringsweep.internal.channel;

import org.ringsweep.internal.antenna.Vector3;

/**
 * The three parameters of a path.
 *
 * @param direction the unit vector toward the source
 * @param delayNs at the centroid of the elements, where it is nearly independent of direction; not wrapped
 */
public record Ray(Vector3 direction, double delayNs) {
    /** Two angles, along {@link Aperture#tangents}, then delay. */
    public static final int PARAMETERS = 3;
}
