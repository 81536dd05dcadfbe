package org.ringsweep.internal.mock.physics;

import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Position;

/** A vector, for the mock's own geometry. */
record Arrow(double x, double y, double z) {
    static Arrow of(Position position) {
        return new Arrow(position.xMetres(), position.yMetres(), position.zMetres());
    }

    static Arrow toward(double azimuthDeg, double zenithDeg) {
        return new Arrow(0, 0, 1).aboutY(zenithDeg).aboutZ(azimuthDeg);
    }

    /** The field of a wave from those angles, so far from θ̂ toward φ̂. */
    static Arrow field(double azimuthDeg, double zenithDeg, double slantDeg) {
        return new Arrow(1, 0, 0).aboutZ(slantDeg).aboutY(zenithDeg).aboutZ(azimuthDeg);
    }

    Arrow aboutX(double degrees) {
        Complex turned = new Complex(y, z).multiply(Unit.polar(1, degrees));
        return new Arrow(x, turned.getReal(), turned.getImaginary());
    }

    Arrow aboutY(double degrees) {
        Complex turned = new Complex(z, x).multiply(Unit.polar(1, degrees));
        return new Arrow(turned.getImaginary(), y, turned.getReal());
    }

    Arrow aboutZ(double degrees) {
        Complex turned = new Complex(x, y).multiply(Unit.polar(1, degrees));
        return new Arrow(turned.getReal(), turned.getImaginary(), z);
    }

    double azimuthDeg() {
        return Math.toDegrees(Math.atan2(y, x));
    }

    double zenithDeg() {
        return Math.toDegrees(Math.atan2(Math.hypot(x, y), z));
    }

    /** The part of a field that lies so far from θ̂ toward φ̂, for a wave from this direction. */
    double partOf(Arrow field, double slantDeg) {
        return field(azimuthDeg(), zenithDeg(), slantDeg).dot(field);
    }

    double dot(Arrow other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** {@code factor · this - other}. */
    Arrow timesLess(double factor, Arrow other) {
        return new Arrow(factor * x - other.x, factor * y - other.y, factor * z - other.z);
    }

    double length() {
        return Math.sqrt(dot(this));
    }
}
