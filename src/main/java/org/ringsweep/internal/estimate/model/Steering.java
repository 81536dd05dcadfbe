package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Computes what the rows hold for a plane wave of unit amplitude at the centroid. */
interface Steering {
    /** The parts of a ray: its response alone. */
    int ALONE = 1;

    /** The parts of a ray: its response, then the derivative of that along each of the two tangents. */
    int WITH_SLOPES = 3;

    /** Fills [(node * rays + ray) * parts + part, row]. */
    void fill(List<Ray> rays, int parts, ComplexMatrix out);

    /** Fills [direction, row] with the responses at the centre of the band. */
    void steer(List<Vector3> directions, double wavenumber, ComplexMatrix out);

    /** [direction, point]. */
    static ComplexMatrix planeWaves(List<Vector3> points, double wavenumber, List<Vector3> directions) {
        ComplexMatrix waves = new ComplexMatrix(directions.size(), points.size());
        for (int i = 0; i < directions.size(); i++) {
            planeWave(points, wavenumber, directions.get(i), List.of(), waves.rows(i, 1));
        }
        return waves;
    }

    /** Sets a row to {@code exp(j·k·r·u)}, with a column for each point r, and any further rows to its slopes. */
    static void planeWave(
            List<Vector3> points, double wavenumber, Vector3 u, List<Vector3> tangents, ComplexMatrix out) {
        for (int m = 0; m < points.size(); m++) {
            Vector3 point = points.get(m);
            double cos = Math.cos(wavenumber * point.dot(u));
            double sin = Math.sin(wavenumber * point.dot(u));
            out.set(0, m, cos, sin);
            for (int part = 1; part < out.rows(); part++) {
                double slope = wavenumber * point.dot(tangents.get(part - 1));
                out.set(part, m, -slope * sin, slope * cos);
            }
        }
    }
}
