package org.ringsweep.internal.antenna;

import java.util.stream.Stream;

/** A position, or a direction if its length is one. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);
    public static final Vector3 X = new Vector3(1, 0, 0);
    public static final Vector3 Y = new Vector3(0, 1, 0);
    public static final Vector3 Z = new Vector3(0, 0, 1);

    /** The unit vector toward an azimuth and a zenith, in radians. */
    public static Vector3 toward(double azimuth, double zenith) {
        double sin = Math.sin(zenith);
        return new Vector3(sin * Math.cos(azimuth), sin * Math.sin(azimuth), Math.cos(zenith));
    }

    public double azimuth() {
        return Math.atan2(y, x);
    }

    public double zenith() {
        return Math.atan2(Math.sqrt(x * x + y * y), z);
    }

    /** φ̂: the unit step from this direction along which azimuth rises. */
    public Vector3 phiHat() {
        double level = Math.sqrt(x * x + y * y);
        return level == 0 ? Y : new Vector3(-y / level, x / level, 0);
    }

    /** θ̂: the unit step from this direction along which zenith rises. */
    public Vector3 thetaHat() {
        return phiHat().cross(this);
    }

    /** The part at right angles to a direction. */
    public Vector3 across(Vector3 direction) {
        return plus(-dot(direction), direction);
    }

    /** {@code this + factor · other}. */
    public Vector3 plus(double factor, Vector3 other) {
        return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector3 unit() {
        return times(1 / length());
    }

    public static Vector3 sum(Stream<Vector3> terms) {
        return terms.reduce(ZERO, (sum, term) -> sum.plus(1, term));
    }
}
