package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A bench's response to any ray: {@code a[row, f] = Σ weight · exp(+j2πf·(r·u)/c) · exp(-j2π(f - f0)·τ)}, with r and τ
 * taken at the centroid. Such a vector over rows and subcarriers is an <em>atom</em>. Immutable.
 */
public final class SignalModel {
    private final Geometry geometry;
    private final Band band;
    private final Gaps gaps;
    private final double measuredWidthHz;
    private final Weights weights;
    private final Aperture aperture;
    private final Beamformer beamformer;
    private final BandNodes nodes;
    private final Steering responses;

    public SignalModel(Geometry geometry, Band band, Weights weights) {
        this(geometry, band, Gaps.NONE, weights);
    }

    public SignalModel(Geometry geometry, Band band, Gaps gaps, Weights weights) {
        this.geometry = geometry;
        this.band = band;
        this.gaps = gaps;
        measuredWidthHz = gaps.span(band) * band.spacingHz();
        this.weights = weights;
        aperture = new Aperture(geometry, band);
        beamformer = new Beamformer(geometry, weights);
        nodes = new BandNodes(band, gaps, aperture.reachMetres(), beamformer.degree());
        responses = geometry instanceof Cylinder cylinder && weights instanceof Weights.RingModes modes
                ? new RingSteering(cylinder, modes, aperture, nodes)
                : new ElementSteering(aperture, nodes, beamformer);
    }

    public Geometry geometry() {
        return geometry;
    }

    public Band band() {
        return band;
    }

    public Gaps gaps() {
        return gaps;
    }

    /** How many of the band's subcarriers hold values. */
    public int measuredSubcarriers() {
        return band.subcarriers() - gaps.count();
    }

    public Weights weights() {
        return weights;
    }

    public Aperture aperture() {
        return aperture;
    }

    public Beamformer beamformer() {
        return beamformer;
    }

    public int rows() {
        return weights.rows(geometry);
    }

    /** How many of a ray's three parameters the bench can tell. */
    public int dimensions() {
        return aperture.angles() + (band.tellsDelay() ? 1 : 0);
    }

    /** The RMS change in the subcarriers' phases, in radians, for each nanosecond of delay. */
    public double spreadPerNs() {
        return band.tellsDelay() ? 2e-9 * Math.PI * measuredWidthHz / Math.sqrt(12) : 0;
    }

    /** How far apart two delays are, the short way round, in units of one over the bandwidth. */
    public double delayCells(double oneNs, double otherNs) {
        return band.tellsDelay()
                ? Math.abs(Circle.difference(oneNs, otherNs, band.delayRangeNs())) * 1e-9 * measuredWidthHz
                : 0;
    }

    /** [direction, row]: the response at the centre of the band. */
    public ComplexMatrix steering(List<Vector3> directions) {
        ComplexMatrix steering = new ComplexMatrix(directions.size(), rows());
        responses.steer(directions, Aperture.wavenumber(band.centerHz()), steering);
        return steering;
    }

    /** The atoms of some rays. They live as long as the scratch. */
    public Atoms atoms(List<Ray> rays, Scratch scratch) {
        return new Atoms(rays, nodes, atNodes(rays, Steering.ALONE, scratch), scratch);
    }

    Jacobian jacobian(List<Ray> rays, Scratch scratch) {
        return new Jacobian(rays, nodes, atNodes(rays, Steering.WITH_SLOPES, scratch), scratch);
    }

    private ComplexMatrix atNodes(List<Ray> rays, int parts, Scratch scratch) {
        ComplexMatrix atNodes = scratch.matrix(nodes.count() * rays.size() * parts, rows());
        responses.fill(rays, parts, atNodes);
        return atNodes;
    }

    public FisherInformation information(List<Ray> rays) {
        try (Scratch scratch = new Scratch()) {
            return new FisherInformation(rays, jacobian(rays, scratch));
        }
    }

    /** [frame, row]: the frames summed over the band with a delay undone, scaled so that noise keeps its power. */
    public ComplexMatrix atDelay(Frames frames, double delayNs, Scratch scratch) {
        ComplexMatrix advance = nodes.advances(List.of(new Ray(Vector3.Z, delayNs)), scratch)
                .whole()
                .scale(1 / Math.sqrt(measuredSubcarriers()));
        ComplexMatrix sums = scratch.matrix(frames.count(), rows());
        for (int t = 0; t < frames.count(); t++) {
            advance.times(frames.frame(t), sums.rows(t, 1));
        }
        return sums;
    }
}
