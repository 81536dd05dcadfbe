package org.ringsweep.internal.antenna;

/**
 * Where an element faces. Its own "up" is -θ̂ there.
 *
 * @param slantDeg turns its field from θ̂ toward φ̂
 */
public record Mount(double azimuthDeg, double zenithDeg, double slantDeg) {
    public Vector3 facing() {
        return Vector3.toward(Math.toRadians(azimuthDeg), Math.toRadians(zenithDeg));
    }
}
