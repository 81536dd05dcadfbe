package org.ringsweep.internal.antenna.manifold;

/** What a steering vector can be differentiated by. */
public enum Slope {
    /** A step of the direction along the first tangent, in radians. */
    POLAR,
    /** The same along the second. */
    AROUND,
    CURVATURE,
    /** The amount of {@link Polarisation#cross} in the field. */
    POLARISATION
}
