package org.ringsweep.internal.bench;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.rotctld.TurntableSettings;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/**
 * Where the known source stands, and what the boards' calibration output switches.
 *
 * @param places in the order in which they are measured; the first sets the zero of delay, and aligns the chains
 * @param distanceMetres from the origin; absent for a plane wave
 * @param delayNs what a path from the known source is to read
 * @param turntable turns the array from place to place, if it has an address
 */
public record CalibrationSetup(
        List<Place> places, OptionalDouble distanceMetres, double delayNs, Align align, TurntableSettings turntable) {
    /**
     * One place of the source, in the array's frame.
     *
     * @param slantDeg null for the polarisation that the elements share
     */
    public record Place(
            double azimuthDeg, double zenithDeg, @Nullable Double slantDeg) {
        public Place atAzimuth(double otherDeg) {
            return new Place(Circle.wrap(otherDeg, 360), zenithDeg, slantDeg);
        }

        /** For a message. */
        public String describe() {
            return Text.format("azimuth %.1f, zenith %.1f", azimuthDeg, zenithDeg)
                    + (slantDeg == null ? "" : Text.format(", slant %.0f", slantDeg)) + " degrees";
        }
    }

    /** How the chains are brought into step at each sweep. */
    public enum Align {
        NONE,
        /** The sounding signal is switched into every chain. */
        INJECTION,
        /** The sounding signal is switched to the antenna at the first place. */
        SOURCE
    }

    public Place first() {
        return places.get(0);
    }

    public @Nullable Double distanceOrNull() {
        return distanceMetres.isPresent() ? distanceMetres.getAsDouble() : null;
    }
}
