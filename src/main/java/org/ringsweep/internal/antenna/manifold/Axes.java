package org.ringsweep.internal.antenna.manifold;

import org.ringsweep.internal.antenna.Mount;
import org.ringsweep.internal.antenna.Vector3;

/** An element's own axes in the frame that it stands in: it faces along x, with z up. */
record Axes(Vector3 x, Vector3 y, Vector3 z) {
    /** Of a mount, but for its slant. */
    static Axes upright(Mount mount) {
        Vector3 left = Vector3.toward(Math.toRadians(mount.azimuthDeg() + 90), Math.PI / 2);
        return new Axes(mount.facing(), left, mount.facing().cross(left));
    }

    /** Rolled about x, so that a field along θ̂ there turns toward φ̂. */
    Axes slanted(double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Axes(x, y.times(cos).plus(sin, z), z.times(cos).plus(-sin, y));
    }

    Vector3 inward(Vector3 outer) {
        return new Vector3(outer.dot(x), outer.dot(y), outer.dot(z));
    }

    Vector3 outward(Vector3 own) {
        return x.times(own.x()).plus(own.y(), y).plus(own.z(), z);
    }
}
