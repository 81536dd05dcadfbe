package org.ringsweep.internal.antenna;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** The elements about their centroid, and the shape that they form at a wavelength. */
public final class Aperture {
    /** A thickness that moves no phase by more than this, in radians RMS, tells nothing. */
    private static final double NO_THICKNESS = 2e-3;

    /** What the elements span.  */
    public enum Shape {
        POINT,
        LINE,
        PLANE,
        SOLID
    }

    private final Vector3 centroid;
    private final List<Vector3> offsets;
    private final List<Vector3> principal;
    private final double[] principalSpreads;
    private final int dimensions;
    private final Shape shape;
    private final Vector3 axis;
    private final Vector3 front;

    public Aperture(Geometry geometry, Band band) {
        List<Vector3> positions = geometry.positions().stream()
                .map(p -> new Vector3(p.xMetres(), p.yMetres(), p.zMetres()))
                .toList();
        centroid = positions.stream()
                .reduce(new Vector3(0, 0, 0), (sum, p) -> sum.plus(1, p))
                .times(1.0 / positions.size());
        offsets = positions.stream().map(p -> p.plus(-1, centroid)).toList();
        principal = principalAxes();
        principalSpreads = principal.stream()
                .mapToDouble(a -> wavenumber(band.centerHz()) * extentMetres(a))
                .toArray();
        dimensions = (int) Arrays.stream(principalSpreads)
                .filter(spread -> spread > NO_THICKNESS)
                .count();
        shape = List.of(Shape.POINT, Shape.LINE, Shape.PLANE, Shape.SOLID).get(dimensions);
        boolean upright = shape == Shape.POINT || (shape == Shape.SOLID && geometry instanceof Cylinder);
        axis = upright ? Vector3.Z : positive(principal.get(shape == Shape.LINE ? 0 : 2));
        Vector3 level = Vector3.Z.cross(axis);
        front = level.length() < 1e-6 ? Vector3.X.plus(-axis.x(), axis).unit() : positive(level.unit());
    }

    /** In radians a metre. */
    public static double wavenumber(double frequencyHz) {
        return 2 * Math.PI * frequencyHz / Band.LIGHT_METRES_PER_SECOND;
    }

    /** Widest first. */
    private List<Vector3> principalAxes() {
        DMatrixRMaj moments = new DMatrixRMaj(3, 3);
        for (Vector3 offset : offsets) {
            double[] r = {offset.x(), offset.y(), offset.z()};
            for (int i = 0; i < 9; i++) {
                moments.data[i] += r[i / 3] * r[i % 3];
            }
        }
        DMatrixRMaj axes = new DMatrixRMaj(3, 3);
        SingularOps_DDRM.svd(moments, new DMatrixRMaj(3, 3), new DGrowArray(), axes);
        return IntStream.range(0, 3)
                .mapToObj(i -> new Vector3(axes.get(i, 0), axes.get(i, 1), axes.get(i, 2)))
                .toList();
    }

    /** Of a direction and its opposite, the one toward +z, or else toward +x, or else toward +y. */
    private static Vector3 positive(Vector3 v) {
        double lead = Math.abs(v.z()) > 0.1 ? v.z() : Math.abs(v.x()) > 0.1 ? v.x() : v.y();
        return v.times(Math.signum(lead));
    }

    public Shape shape() {
        return shape;
    }

    /** Along a line, normal to a plane, up a cylinder, and across the thinnest extent of anything else. */
    public Vector3 axis() {
        return axis;
    }

    /** How many angles the shape can tell. */
    public int angles() {
        return Math.min(2, dimensions);
    }

    /** For a line that is not vertical, this takes the source to be level with it. */
    public boolean tellsAzimuth() {
        return angles() == 2 || (shape == Shape.LINE && !tellsZenith());
    }

    public boolean tellsZenith() {
        return angles() == 2 || (shape == Shape.LINE && axis.z() > 1 - 1e-6);
    }

    /** How far the origin lies off the line or plane of the elements, as a delay. No measurement tells this part. */
    public double hiddenLeadNs() {
        return Math.sqrt(principal.stream()
                .skip(dimensions)
                .mapToDouble(blind -> leadNs(blind) * leadNs(blind))
                .sum());
    }

    public List<Vector3> offsets() {
        return offsets;
    }

    /** The distance of the farthest element from the centroid. */
    public double reachMetres() {
        return offsets.stream().mapToDouble(Vector3::length).max().orElse(0);
    }

    /** How much sooner a wave from a direction meets the centroid than the origin. Linear in the direction. */
    public double leadNs(Vector3 direction) {
        return 1e9 * centroid.dot(direction) / Band.LIGHT_METRES_PER_SECOND;
    }

    /** The RMS change in the elements' phases, in radians, when the unit vector toward a source changes so. */
    public double spread(Vector3 change) {
        double sum = 0;
        for (int i = 0; i < principal.size(); i++) {
            double part = principalSpreads[i] * principal.get(i).dot(change);
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    /** The largest {@link #spread} of a unit change. */
    public double widestSpread() {
        return principalSpreads[0];
    }

    private double extentMetres(Vector3 along) {
        return Math.sqrt(offsets.stream()
                .mapToDouble(r -> r.dot(along) * r.dot(along))
                .average()
                .orElse(0));
    }

    /** The direction at a polar angle from the axis and a turn about it. For an axis along z: zenith and azimuth. */
    public Vector3 direction(double polar, double turn) {
        Vector3 local = Vector3.toward(turn, polar);
        return axis.times(local.z()).plus(local.x(), front).plus(local.y(), axis.cross(front));
    }

    /** Unit steps from a direction: away from the axis, and around it. Unlike azimuth they are sound at the poles. */
    public List<Vector3> tangents(Vector3 direction) {
        Vector3 around = axis.cross(direction);
        around = around.length() < 1e-9 ? axis.cross(front) : around.unit();
        return List.of(around.cross(direction), around);
    }

    /** Of the directions that the shape cannot tell apart, the one to report: the axis's side, or the level front. */
    public Vector3 conventional(Vector3 direction) {
        double along = Math.max(-1, Math.min(1, direction.dot(axis)));
        return switch (shape) {
            case POINT -> front;
            case LINE -> direction(Math.acos(along), 0);
            case PLANE -> direction.plus(Math.abs(along) - along, axis);
            case SOLID -> direction;
        };
    }
}
