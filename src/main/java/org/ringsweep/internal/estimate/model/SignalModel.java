package org.ringsweep.internal.estimate.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.manifold.Slope;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A bench's response to any ray: {@code a[row, f] = Σ_element weight · b[element, f] · exp(-j2π(f - f0)·τ)}, where b is
 * the steering vector of the array manifold. Such a vector over rows and subcarriers is an <em>atom</em>. Immutable.
 */
public final class SignalModel {
    /** A source is taken to be outside the array: the farthest element is at most this share of its distance out. */
    private static final double NEAREST = 0.8;

    private final ArrayManifold manifold;
    private final Band band;
    private final Gaps gaps;
    private final double measuredWidthHz;
    private final Weights weights;
    private final Aperture aperture;
    private final double reachMetres;
    private final Beamformer beamformer;
    private final BandNodes nodes;
    private final double[] nodesHz;
    private final Steering steering;

    /** Those that every ray has. */
    private final List<PathParameter> basics = new ArrayList<>();

    public SignalModel(ArrayManifold manifold, Band band, Weights weights) {
        this(manifold, band, Gaps.NONE, weights);
    }

    public SignalModel(ArrayManifold manifold, Band band, Gaps gaps, Weights weights) {
        this.manifold = manifold;
        this.band = band;
        this.gaps = gaps;
        measuredWidthHz = gaps.span(band) * band.spacingHz();
        this.weights = weights;
        aperture = new Aperture(manifold, band);
        reachMetres = aperture.reachMetres();
        beamformer = new Beamformer(manifold.geometry(), weights);
        nodes = new BandNodes(band, gaps, reachMetres, beamformer.degree() + manifold.degree());
        nodesHz = nodes.frequenciesHz();
        steering = RingSteering.orElse(new ElementSteering(manifold, beamformer), manifold, weights);
        for (PathParameter parameter : List.of(PathParameter.POLAR, PathParameter.AROUND, PathParameter.DELAY)) {
            Slope angle = parameter.slope();
            if (angle == null ? band.tellsDelay() : aperture.tells(angle)) {
                basics.add(parameter);
            }
        }
    }

    public ArrayManifold manifold() {
        return manifold;
    }

    public Geometry geometry() {
        return manifold.geometry();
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
        return weights.rows(geometry());
    }

    /** How many of a ray's two angles and its delay the bench can tell. */
    public int dimensions() {
        return basics.size();
    }

    /** What may join a ray on this bench. */
    public Set<Ray.Extra> extras() {
        Set<Ray.Extra> extras = EnumSet.noneOf(Ray.Extra.class);
        if (manifold.tellsDistance() && aperture.angles() > 0 && reachMetres > 0) {
            extras.add(Ray.Extra.CURVATURE);
        }
        if (manifold.tellsPolarisation()) {
            extras.add(Ray.Extra.POLARISATION);
        }
        return extras;
    }

    private List<PathParameter> parameters(Ray ray) {
        List<PathParameter> parameters = new ArrayList<>(basics);
        if (ray.has(Ray.Extra.CURVATURE)) {
            parameters.add(PathParameter.CURVATURE);
        }
        if (ray.has(Ray.Extra.POLARISATION)) {
            parameters.addAll(List.of(PathParameter.CROSS_IN_PHASE, PathParameter.CROSS_IN_QUADRATURE));
        }
        return parameters;
    }

    /** About the most that a unit step of a parameter changes an atom, in radians RMS. */
    double spread(PathParameter parameter) {
        return switch (parameter) {
            case POLAR, AROUND -> aperture.widestSpread() + 1;
            case DELAY -> spreadPerNs();
            case CURVATURE -> (aperture.widestSpread() + 1) * reachMetres / 2;
            case CROSS_IN_PHASE, CROSS_IN_QUADRATURE -> 1;
        };
    }

    /** A ray after a step, kept to where the model holds. */
    Ray moved(Ray ray, ToDoubleFunction<PathParameter> step) {
        Ray moved = ray.moved(aperture.tangents(ray.direction()), step);
        Wave wave = moved.wave().from(aperture.conventional(moved.direction()));
        double curvature = Math.copySign(Math.min(Math.abs(wave.curvature()), NEAREST / reachMetres), wave.curvature());
        return new Ray(new Wave(wave.direction(), curvature, wave.polarisation()), moved.delayNs(), moved.extras());
    }

    /** A ray as it passes the origin, which is how it is reported. */
    public Ray atOrigin(Ray ray) {
        return ray.at(aperture.centroid().times(-1));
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

    /** [wave, row]: the response at the centre of the band. */
    public ComplexMatrix steering(List<Wave> waves) {
        ComplexMatrix rows = new ComplexMatrix(waves.size(), rows());
        steering.fill(
                waves.stream().map(Steering.Request::alone).toList(),
                new double[] {band.centerHz()},
                new double[] {0},
                rows);
        return rows;
    }

    /** The atoms of some rays. They live as long as the scratch. */
    public Atoms atoms(List<Ray> rays, Scratch scratch) {
        return new Atoms(
                rays,
                nodes,
                atNodes(
                        rays.stream()
                                .map(ray -> Steering.Request.alone(ray.wave()))
                                .toList(),
                        scratch),
                scratch);
    }

    Jacobian jacobian(List<Ray> rays, Scratch scratch) {
        ParameterList parameters =
                new ParameterList(rays.stream().map(this::parameters).toList());
        List<Steering.Request> requests = IntStream.range(0, rays.size())
                .mapToObj(k -> new Steering.Request(
                        rays.get(k).wave(), aperture.tangents(rays.get(k).direction()), parameters.slopes(k)))
                .toList();
        return new Jacobian(rays, parameters, nodes, atNodes(requests, scratch), scratch);
    }

    private ComplexMatrix atNodes(List<Steering.Request> requests, Scratch scratch) {
        ComplexMatrix atNodes = scratch.matrix(
                nodes.count()
                        * requests.stream().mapToInt(Steering.Request::parts).sum(),
                rows());
        steering.fill(requests, nodesHz, nodes.places(), atNodes);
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
