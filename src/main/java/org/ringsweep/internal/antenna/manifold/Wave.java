package org.ringsweep.internal.antenna.manifold;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Vector3;

/**
 * A wave as it passes some point.
 *
 * @param direction the unit vector toward the source
 * @param curvature one over the distance to the source, in metres; zero for a plane wave
 * @param polarisation null for the one that the elements share
 */
public record Wave(
        Vector3 direction, double curvature, @Nullable Polarisation polarisation) {
    public static Wave plane(Vector3 direction) {
        return new Wave(direction, 0, null);
    }

    /** With no distance it is a plane wave, and with no slant it has the polarisation that the elements share. */
    public static Wave of(
            double azimuthDeg, double zenithDeg, @Nullable Double distanceMetres, @Nullable Double slantDeg) {
        double azimuth = Math.toRadians(azimuthDeg);
        // On the z axis, θ̂ and φ̂ are those of the azimuth that is named.
        Vector3 u = Vector3.toward(azimuth, Math.max(1e-12, Math.toRadians(zenithDeg)));
        return new Wave(
                u,
                distanceMetres == null ? 0 : 1 / distanceMetres,
                slantDeg == null ? null : Polarisation.slanted(u, Math.toRadians(slantDeg)));
    }

    /** The plane waves along θ̂ and along φ̂. */
    public static List<Wave> bothFrom(Vector3 direction) {
        return Stream.of(direction.thetaHat(), direction.phiHat())
                .map(field -> new Wave(direction, 0, new Polarisation(field, Vector3.ZERO)))
                .toList();
    }

    /** In radians; zero if it has no polarisation of its own. */
    public double slant() {
        return polarisation == null ? 0 : polarisation.slant(direction);
    }

    /** From another direction, with the nearest polarisation that it can have there. */
    public Wave from(Vector3 other) {
        return new Wave(other, curvature, polarisation == null ? null : polarisation.across(other));
    }

    /** The source's distance from a point so far off, over its distance from here. */
    public double ratio(Vector3 offset) {
        return curvature == 0 ? 1 : direction.plus(-curvature, offset).length();
    }

    /** How much nearer that point is to the source: {@code d·(1 - ratio)}, in a form that holds for a plane wave too. */
    public double leadMetres(Vector3 offset) {
        return (2 * offset.dot(direction) - curvature * offset.dot(offset)) / (1 + ratio(offset));
    }

    /** The same wave as it passes that point. */
    public Wave at(Vector3 offset) {
        Vector3 toward = direction.plus(-curvature, offset).times(1 / ratio(offset));
        return new Wave(toward, curvature / ratio(offset), polarisation == null ? null : polarisation.across(toward));
    }
}
