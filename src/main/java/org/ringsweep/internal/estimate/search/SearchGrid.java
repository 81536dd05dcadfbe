package org.ringsweep.internal.estimate.search;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The directions to search, as <em>lanes</em> that are computed sixteen at a time. A lane is either one direction, or a
 * whole circle of azimuths that a Fourier transform over a ring's modes opens up.
 *
 * <p>The beam of a lane is {@code Σ_mode exp(j·mode·azimuth) · taper[mode] · Σ_point steering[point] · value}.
 */
interface SearchGrid {
    /** Neighbours differ by this much phase across the array, in radians RMS: two points to a beam's width. */
    double STEP = 0.9;

    /** The direction of each lane, at azimuth zero. */
    List<Vector3> lanes();

    /** How many places the values were taken at. */
    int points();

    int modes();

    /** A power of two. */
    int azimuths();

    /** [frequency, point]: what the points hear of a wave. The steering is its conjugate. */
    ComplexMatrix atPoints(Wave wave, double[] frequenciesHz);

    /** [1, mode]: what that is multiplied by in each mode, at azimuth zero. The taper is its conjugate. */
    ComplexMatrix inModes(Wave wave, double frequencyHz);

    /** Turns the rows of a subcarrier into the values [frame, point * modes + mode]. */
    ComplexMatrix values(ComplexMatrix rows, double place, Scratch scratch);

    /** Whether a direction may have a twin elsewhere on the sphere that looks much the same. */
    boolean mayAlias(Vector3 direction);

    /**
     * Polar angles from the aperture's axis, evenly spaced in phase. A flat array needs only one side.
     *
     * @param multiple their number is rounded to a multiple of this
     */
    static double[] polarAngles(Aperture aperture, int multiple) {
        int fine = 2048;
        Coverage.Range covered = aperture.coverage().zenith();
        double range = aperture.shape() == Aperture.Shape.PLANE ? Math.PI / 2 : covered.span();
        double along = aperture.spread(aperture.axis());
        double across = spreadAcross(aperture);
        double[] phase = new double[fine + 1];
        for (int i = 0; i < fine; i++) {
            double polar = covered.from() + range * (i + 0.5) / fine;
            double rate = Math.hypot(along * Math.sin(polar), across * Math.cos(polar));
            phase[i + 1] = phase[i] + Math.max(rate, 3) * range / fine;
        }
        double[] angles = new double[multiple * (int) Math.ceil(0.95 * phase[fine] / STEP / multiple)];
        int i = 0;
        for (int n = 0; n < angles.length; n++) {
            double wanted = phase[fine] * (n + 0.5) / angles.length;
            while (phase[i + 1] < wanted) {
                i++;
            }
            angles[n] = covered.from() + range * (i + (wanted - phase[i]) / (phase[i + 1] - phase[i])) / fine;
        }
        return angles;
    }

    /** The largest spread at right angles to the aperture's axis. */
    static double spreadAcross(Aperture aperture) {
        return IntStream.range(0, 16)
                .mapToDouble(i -> aperture.spread(aperture.direction(Math.PI / 2, Math.PI * i / 16)))
                .max()
                .orElse(0);
    }
}
