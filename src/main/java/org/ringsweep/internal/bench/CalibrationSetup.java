package org.ringsweep.internal.bench;

import java.util.OptionalDouble;

/**
 * Where the known source stands, and what the boards' calibration output switches.
 *
 * @param distanceMetres from the origin; absent for a plane wave
 * @param delayNs what a path from the known source is to read
 */
public record CalibrationSetup(
        double azimuthDeg, double zenithDeg, OptionalDouble distanceMetres, double delayNs, Align align) {
    /** How the chains are brought into step at each sweep. */
    public enum Align {
        NONE,
        /** The sounding signal is switched into every chain. */
        INJECTION,
        /** The sounding signal is switched to the antenna at the known place. */
        SOURCE
    }
}
