package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/** Turns rays into reported paths, with null or a warning for all that the geometry cannot tell. */
final class Readout {
    /** An angle that is less sure than this, in radians, is not reported. */
    private static final double VAGUE = Math.toRadians(40);

    private static final double SHAKY = Math.toRadians(10);

    private final SignalModel model;
    private final Aperture aperture;
    private final List<PathEstimate> paths = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** For paths whose energy, in decibels, is so far above their level in the input. */
    Readout(SignalModel model, List<Findings.Found> found, double offsetDb) {
        this.model = model;
        aperture = model.aperture();
        List<Findings.Found> sorted = found.stream()
                .sorted(Comparator.comparingDouble(path -> -path.energy()))
                .toList();
        if (!sorted.isEmpty()) {
            warnOfShape();
        }
        for (Findings.Found path : sorted) {
            paths.add(
                    read(path, decibels(path.energy()) - decibels(sorted.get(0).energy()), offsetDb));
        }
    }

    /** Finite even for nothing. */
    static double decibels(double ratio) {
        return 10 * Math.log10(Math.max(ratio, 1e-30));
    }

    List<PathEstimate> paths() {
        return List.copyOf(paths);
    }

    List<String> warnings() {
        return warnings;
    }

    private PathEstimate read(Findings.Found path, double powerDb, double offsetDb) {
        Vector3 u = aperture.conventional(path.ray().direction());
        Covariance.Deviations deviations = path.deviations();
        boolean azimuth = aperture.tellsAzimuth() && (deviations == null || deviations.azimuthRadians() < VAGUE);
        boolean zenith = aperture.tellsZenith() && (deviations == null || deviations.zenithRadians() < VAGUE);
        boolean delay = model.band().tellsDelay();
        warnOfPath(path, u, azimuth, zenith);
        return new PathEstimate(
                azimuth ? azimuthDeg(u) : null,
                zenith ? Math.toDegrees(u.zenith()) : null,
                delay
                        ? Circle.wrap(
                                path.ray().delayNs() + aperture.leadNs(u),
                                model.band().delayRangeNs())
                        : null,
                powerDb,
                decibels(path.energy()) - offsetDb,
                azimuth && deviations != null ? Math.toDegrees(deviations.azimuthRadians()) : null,
                zenith && deviations != null ? Math.toDegrees(deviations.zenithRadians()) : null,
                delay && deviations != null && Double.isFinite(deviations.delayNs()) ? deviations.delayNs() : null);
    }

    private static double azimuthDeg(Vector3 direction) {
        return Circle.wrap(Math.toDegrees(direction.azimuth()), 360);
    }

    private void warnOfPath(Findings.Found path, Vector3 u, boolean azimuth, boolean zenith) {
        int number = paths.size() + 1;
        Covariance.Deviations deviations = path.deviations();
        boolean nearAxis = aperture.angles() == 2
                && (deviations == null
                        ? Math.sin(u.zenith()) < 0.02
                        : deviations.azimuthRadians() > SHAKY && Math.sin(u.zenith()) < 0.3);
        if (nearAxis) {
            warnings.add(Text.format("Path %d is so near the z axis that its azimuth means little.", number));
        } else if (azimuth != aperture.tellsAzimuth() || zenith != aperture.tellsZenith()) {
            warnings.add(Text.format(
                    "The measurement does not tell the %s of path %d.",
                    azimuth || !aperture.tellsAzimuth() ? "zenith" : "azimuth", number));
        }
        Vector3 twin = path.twin();
        if (twin != null) {
            warnings.add(Text.format(
                    "Path %d is ambiguous: a mirror image or grating lobe at azimuth %.1f, zenith %.1f degrees fits about as well.",
                    number, azimuthDeg(twin), Math.toDegrees(twin.zenith())));
        }
    }

    private void warnOfShape() {
        Vector3 axis = aperture.axis();
        String delays = model.band().tellsDelay() && aperture.hiddenLeadNs() > 1e-4
                ? " The origin lies off the array, so delay is unsure by as much."
                : "";
        switch (aperture.shape()) {
            case POINT -> warnings.add("The elements are all at one point, so they tell no direction." + delays);
            case LINE ->
                warnings.add(
                        aperture.tellsZenith()
                                ? "A vertical line of elements sees only a cone about itself, so azimuth is unknown."
                                        + delays
                                : "A line of elements sees only a cone about itself. Azimuth is given for a source level with the line, on the side toward "
                                        + name(aperture.direction(Math.PI / 2, 0))
                                        + "; any direction on the same cone fits as well." + delays);
            case PLANE ->
                warnings.add(
                        "A flat array cannot tell a direction from its mirror image across its plane. Paths are given on the side toward "
                                + name(axis)
                                + (axis.z() > 1 - 1e-6
                                        ? "; zenith may as well be 180 degrees minus the value shown."
                                        : ".")
                                + delays);
            case SOLID -> {}
        }
    }

    private static String name(Vector3 direction) {
        if (Math.max(direction.x(), Math.max(direction.y(), direction.z())) > 0.999) {
            return direction.x() > 0.999 ? "+x" : direction.y() > 0.999 ? "+y" : "+z";
        }
        return Text.format("(%.2f, %.2f, %.2f)", direction.x(), direction.y(), direction.z());
    }
}
