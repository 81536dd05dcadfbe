package org.ringsweep.internal.antenna.manifold;

import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.support.Circle;

/** The complex unit vector {@code re + j·im} along which a wave's field lies. Unlike (θ̂, φ̂), it is sound at the poles. */
public record Polarisation(Vector3 re, Vector3 im) {
    /** A linear one, at a slant from θ̂ toward φ̂. */
    public static Polarisation slanted(Vector3 direction, double slantRadians) {
        return new Polarisation(
                direction.thetaHat().times(Math.cos(slantRadians)).plus(Math.sin(slantRadians), direction.phiHat()),
                Vector3.ZERO);
    }

    /** {@code theta·θ̂ + phi·φ̂}, brought to unit length. */
    public static Polarisation of(Vector3 direction, Complex theta, Complex phi) {
        Polarisation none = new Polarisation(Vector3.ZERO, Vector3.ZERO);
        return none.plus(theta, new Polarisation(direction.thetaHat(), Vector3.ZERO))
                .plus(phi, new Polarisation(direction.phiHat(), Vector3.ZERO))
                .across(direction);
    }

    /** The other polarisation of a wave from that direction, which an antenna matched to this one does not hear. */
    public Polarisation cross(Vector3 direction) {
        return new Polarisation(direction.cross(re), im.cross(direction));
    }

    /** {@code this + factor · other}, which is not of unit length. */
    public Polarisation plus(Complex factor, Polarisation other) {
        return new Polarisation(
                re.plus(factor.getReal(), other.re).plus(-factor.getImaginary(), other.im),
                im.plus(factor.getReal(), other.im).plus(factor.getImaginary(), other.re));
    }

    /** The nearest one that a wave from a direction can have. */
    public Polarisation across(Vector3 direction) {
        Vector3 real = re.across(direction);
        Vector3 imaginary = im.across(direction);
        double length = Math.sqrt(real.dot(real) + imaginary.dot(imaginary));
        return length > 1e-9
                ? new Polarisation(real.times(1 / length), imaginary.times(1 / length))
                : slanted(direction, 0);
    }

    /** The angle of the ellipse's long axis from θ̂ toward φ̂, in (-π/2, π/2]. */
    public double slant(Vector3 direction) {
        Vector3 theta = direction.thetaHat();
        Vector3 phi = direction.phiHat();
        double diagonal = 2 * (re.dot(theta) * re.dot(phi) + im.dot(theta) * im.dot(phi));
        double upright = Math.pow(re.dot(theta), 2)
                + Math.pow(im.dot(theta), 2)
                - Math.pow(re.dot(phi), 2)
                - Math.pow(im.dot(phi), 2);
        return Math.PI / 2 - Circle.wrap(Math.PI / 2 - Math.atan2(diagonal, upright) / 2, Math.PI);
    }

    /** That of the field along its slant, in radians. */
    public double phase(Vector3 direction) {
        Vector3 along = slanted(direction, slant(direction)).re;
        return Math.atan2(im.dot(along), re.dot(along));
    }
}
