package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.Polarisation;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.ml.Doppler;
import org.ringsweep.internal.estimate.ml.Rejection;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;

/** Turns rays into reported paths, with null or a warning for all that the geometry cannot tell. */
final class Readout {
    /** An angle that is less sure than this, in radians, is not reported. */
    private static final double VAGUE = Math.toRadians(40);

    private static final double SHAKY = Math.toRadians(10);

    /** This many deviations of a distance reach as far as that many of its curvature. */
    private static final double COVERED_DEVIATIONS = 3;

    private static final int MOST_ALIKE = 3;
    private static final int MOST_REJECTED = 20;

    private final SignalModel model;
    private final double offsetDb;
    private final List<Ray> rays;
    private final Aperture aperture;
    private final List<PathEstimate> paths = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    /** For paths whose energy, in decibels, is so far above their level in the input. */
    Readout(SignalModel model, List<Findings.Found> found, double offsetDb) {
        this.model = model;
        this.offsetDb = offsetDb;
        rays = found.stream().map(Findings.Found::ray).toList();
        aperture = model.aperture();
        List<Findings.Found> sorted = found.stream()
                .sorted(Comparator.comparingDouble(path -> -path.energy()))
                .toList();
        if (!sorted.isEmpty()) {
            warnOfShape();
        }
        for (Findings.Found path : sorted) {
            paths.add(
                    read(path, decibels(path.energy()) - decibels(sorted.get(0).energy())));
        }
    }

    /** Finite even for nothing. */
    static double decibels(double ratio) {
        return 10 * Math.log10(Math.max(ratio, 1e-30));
    }

    List<PathEstimate> paths() {
        return List.copyOf(paths);
    }

    /** Of many paths that earn the same warning, only the first few. */
    List<Warning> warnings() {
        List<Warning> brief = new ArrayList<>();
        warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()))
                .forEach((code, alike) -> {
                    brief.addAll(alike.subList(0, Math.min(MOST_ALIKE, alike.size())));
                    if (alike.size() > MOST_ALIKE) {
                        brief.add(code.says(
                                "The like holds for " + Text.count(alike.size() - MOST_ALIKE, "weaker path") + "."));
                    }
                });
        return brief;
    }

    /** The strongest that no path has taken the place of, each once. */
    List<Estimate.Rejected> rejected(List<Rejection> rejections) {
        List<Estimate.Rejected> rejected = new ArrayList<>();
        List<Ray> seen = new ArrayList<>(rays);
        for (Rejection each : rejections.stream()
                .sorted(Comparator.comparingDouble(each -> -each.energy()))
                .toList()) {
            if (rejected.size() < MOST_REJECTED
                    && seen.stream()
                            .noneMatch(other -> model.cells(each.ray(), other) < Math.sqrt(1 - Thresholds.SAME_ATOM))) {
                seen.add(each.ray());
                PathEstimate alone = new Readout(
                                model, List.of(new Findings.Found(each.ray(), each.energy())), offsetDb)
                        .paths.get(0);
                double powerDb =
                        paths.isEmpty() ? 0 : alone.levelDb() - paths.get(0).levelDb();
                rejected.add(new Estimate.Rejected(
                        new PathEstimate(
                                alone.azimuthDeg(),
                                alone.zenithDeg(),
                                alone.delayNs(),
                                powerDb,
                                alone.levelDb(),
                                null,
                                null,
                                null),
                        each.reason().text()));
            }
        }
        return rejected;
    }

    private PathEstimate read(Findings.Found path, double powerDb) {
        Covariance.Deviations deviations = path.deviations();
        Vector3 fitted = aperture.conventional(path.ray().direction());
        Ray ray = model.atOrigin(
                path.ray().with(path.ray().wave().from(aperture.coverage().nearest(fitted))));
        Vector3 u = ray.direction();
        boolean covered = isCovered(fitted, deviations);
        boolean azimuth =
                covered && aperture.tellsAzimuth() && (deviations == null || deviations.azimuthRadians() < VAGUE);
        boolean zenith =
                covered && aperture.tellsZenith() && (deviations == null || deviations.zenithRadians() < VAGUE);
        boolean delay = model.band().tellsDelay();
        if (covered) {
            warnOfPath(path, u, azimuth, zenith);
        } else {
            warnings.add(Warning.Code.OUTSIDE_MANIFOLD.says(Text.format(
                    "Path %d comes from outside the manifold, which covers %s%s, so it has no direction. Paths at its delay may be false.",
                    paths.size() + 1,
                    aperture.coverage().describe(),
                    model.manifold().survey().isPresent() ? " where samples are near" : "")));
        }
        Covariance.Deviations known = deviations == null || !covered ? Covariance.Deviations.UNKNOWN : deviations;
        double curvature = ray.wave().curvature();
        // The error is Gaussian in the curvature, so in metres it has a long tail outward.
        // The deviation is of that side, and a distance that is less than it is not given.
        double leastCurvature = curvature - COVERED_DEVIATIONS * known.curvature();
        boolean distance = leastCurvature > known.curvature();
        Doppler doppler = path.doppler();
        boolean slant = known.slantRadians() < VAGUE / 2;
        return new PathEstimate(
                azimuth ? azimuthDeg(u) : null,
                zenith ? Math.toDegrees(u.zenith()) : null,
                delay ? delayNs(ray) : null,
                powerDb,
                decibels(path.energy()) - offsetDb,
                azimuth && !aperture.coverage().polarCut() ? finite(Math.toDegrees(known.azimuthRadians())) : null,
                zenith ? finite(Math.toDegrees(known.zenithRadians())) : null,
                finite(known.delayNs()),
                distance ? 1 / curvature : null,
                distance ? known.curvature() / (curvature * leastCurvature) : null,
                slant ? Math.toDegrees(ray.wave().slant()) : null,
                slant ? Math.toDegrees(known.slantRadians()) : null,
                null,
                null,
                doppler == null ? null : doppler.hz(),
                doppler == null ? null : doppler.stdHz(),
                covered ? phaseDeg(path, ray) : null,
                path.resolved());
    }

    /** A symbol is of the wave at the centroid, and of a polarisation that has a phase of its own. */
    private @Nullable Double phaseDeg(Findings.Found path, Ray atOrigin) {
        Complex symbol = path.symbol();
        if (symbol == null) {
            return null;
        }
        Band band = model.band();
        Polarisation field = atOrigin.wave().polarisation();
        double radians = symbol.getArgument()
                + (field == null ? 0 : field.phase(atOrigin.direction()))
                - 2e-9
                        * Math.PI
                        * band.centerHz()
                        * (atOrigin.delayNs() - path.ray().delayNs());
        return band.phaseDeg(
                Math.toDegrees(radians),
                band.tellsDelay() ? Math.round((delayNs(atOrigin) - atOrigin.delayNs()) / band.delayRangeNs()) : 0);
    }

    private double delayNs(Ray atOrigin) {
        return model.band().isEven()
                ? Circle.wrap(atOrigin.delayNs(), model.band().delayRangeNs())
                : atOrigin.delayNs();
    }

    private static @Nullable Double finite(double deviation) {
        return Double.isFinite(deviation) ? deviation : null;
    }

    /** A fit may stray into a table's margin. A path on the edge does so by its noise, and one from outside runs to the end. */
    private boolean isCovered(Vector3 fitted, Covariance.@Nullable Deviations deviations) {
        Coverage coverage = aperture.coverage();
        double noise = deviations == null
                ? 0
                : DoubleStream.of(deviations.zenithRadians(), deviations.azimuthRadians())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        return coverage.beyond(fitted) <= 1e-9 + 4 * noise
                && !coverage.isAtLimit(fitted)
                && model.manifold()
                        .survey()
                        .map(survey -> survey.covers(fitted))
                        .orElse(true);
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
            warnings.add(Warning.Code.GEOMETRY.says(
                    Text.format("Path %d is so near the z axis that its azimuth means little.", number)));
        } else if (azimuth != aperture.tellsAzimuth() || zenith != aperture.tellsZenith()) {
            warnings.add(Warning.Code.GEOMETRY.says(Text.format(
                    "The measurement does not tell the %s of path %d.",
                    azimuth || !aperture.tellsAzimuth() ? "zenith" : "azimuth", number)));
        }
        Ray twin = path.twin();
        if (twin != null
                && model.aperture().cells(twin.direction().plus(-1, path.ray().direction())) < 0.5
                && model.delayCells(twin.delayNs(), path.ray().delayNs()) > 0.5) {
            warnings.add(Warning.Code.AMBIGUOUS.says(Text.format(
                    "Path %d is ambiguous: on these frequencies, a delay of %.3f ns fits about as well.",
                    number, delayNs(model.atOrigin(twin)))));
        } else if (twin != null) {
            warnings.add(Warning.Code.AMBIGUOUS.says(Text.format(
                    "Path %d is ambiguous: a mirror image or grating lobe at azimuth %.1f, zenith %.1f degrees fits about as well.",
                    number,
                    azimuthDeg(twin.direction()),
                    Math.toDegrees(twin.direction().zenith()))));
        }
    }

    private void warnOfShape() {
        Vector3 axis = aperture.axis();
        String delays = model.band().tellsDelay() && aperture.hiddenLeadNs() > 1e-4
                ? " The origin lies off the array, so delay is unsure by as much."
                : "";
        switch (aperture.shape()) {
            case POINT ->
                warnings.add(Warning.Code.GEOMETRY.says(
                        "The elements are all at one point, so they tell no direction." + delays));
            case LINE ->
                warnings.add(Warning.Code.GEOMETRY.says(
                        aperture.tellsZenith()
                                ? "A vertical line of elements sees only a cone about itself, so azimuth is unknown."
                                        + delays
                                : "A line of elements sees only a cone about itself. Azimuth is given for a source level with the line, on the side toward "
                                        + name(aperture.direction(Math.PI / 2, 0))
                                        + "; any direction on the same cone fits as well." + delays));
            case PLANE ->
                warnings.add(Warning.Code.GEOMETRY.says(
                        "A flat array cannot tell a direction from its mirror image across its plane. Paths are given on the side toward "
                                + name(axis)
                                + (axis.z() > 1 - 1e-6
                                        ? "; zenith may as well be 180 degrees minus the value shown."
                                        : ".")
                                + delays));
            case SOLID -> {
                if (aperture.angles() < 2) {
                    warnings.add(Warning.Code.GEOMETRY.says("The manifold is a single cut, of "
                            + aperture.coverage().describe() + ". Paths are taken to lie in it."));
                }
            }
        }
    }

    private static String name(Vector3 direction) {
        if (Math.max(direction.x(), Math.max(direction.y(), direction.z())) > 0.999) {
            return direction.x() > 0.999 ? "+x" : direction.y() > 0.999 ? "+y" : "+z";
        }
        return Text.format("(%.2f, %.2f, %.2f)", direction.x(), direction.y(), direction.z());
    }
}
