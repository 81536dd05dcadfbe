package org.ringsweep.internal.sweep;

import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.CalibrationSetup;

/** What the elements see of the source that a bench is calibrated and aligned on. */
public final class KnownSource {
    private final double[] delaysSeconds;

    public KnownSource(Bench bench) {
        CalibrationSetup setup = bench.calibration();
        Vector3 toward = Vector3.toward(Math.toRadians(setup.azimuthDeg()), Math.toRadians(setup.zenithDeg()));
        delaysSeconds = bench.geometry().positions().stream()
                .mapToDouble(at -> setup.delayNs() * 1e-9
                        + extraMetres(at, toward, setup.distanceMetres()) / Band.LIGHT_METRES_PER_SECOND)
                .toArray();
    }

    public Complex atElement(int element, double frequencyHz) {
        return Phasors.unit(-2 * Math.PI * frequencyHz * delaysSeconds[element]);
    }

    /** How much farther the source is from this point than from the origin. */
    private static double extraMetres(Position at, Vector3 toward, OptionalDouble distanceMetres) {
        double along = toward.x * at.xMetres() + toward.y * at.yMetres() + toward.z * at.zMetres();
        if (distanceMetres.isEmpty()) {
            return -along;
        }
        double distance = distanceMetres.getAsDouble();
        double offCenter = Math.hypot(Math.hypot(at.xMetres(), at.yMetres()), at.zMetres());
        return Math.sqrt(distance * distance - 2 * distance * along + offCenter * offCenter) - distance;
    }

    private record Vector3(double x, double y, double z) {
        static Vector3 toward(double azimuth, double zenith) {
            return new Vector3(
                    Math.sin(zenith) * Math.cos(azimuth), Math.sin(zenith) * Math.sin(azimuth), Math.cos(zenith));
        }
    }
}
