package org.ringsweep.internal.antenna;

import org.jspecify.annotations.Nullable;

/**
 * An array as its owner describes it. This is only data: the array manifold and the mock each work out for themselves
 * what it hears.
 *
 * @param placed whether the geometry was given; if not, it holds the phase centres that a table shows
 */
public record Antenna(
        Geometry geometry,
        boolean placed,
        Elements elements,
        @Nullable Scattering coupling) {
    public static Antenna isotropic(Geometry geometry) {
        return new Antenna(geometry, true, new Elements.Isotropic(), null);
    }

    /** The mean power gain that an SNR refers to. It is 1, but for a table, whose unit may be any. */
    public double referenceGain() {
        return elements instanceof Elements.Embedded embedded ? embedded.table().meanGain() : 1;
    }
}
