package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Computes what the rows hold for a plane wave of unit amplitude at the centroid, with its slopes by direction. */
interface Responses {
    /** The response itself, then its derivative along each of the two tangents. */
    int PARTS = 3;

    /** Fills [(node * rays + ray) * PARTS + part, row]. */
    void fill(List<Ray> rays, ComplexMatrix out);

    /** Sets three rows, from {@code row} on, to {@code exp(j·k·r·u)} and its slopes, with a column for each point r. */
    static void planeWave(
            List<Vector3> points, double wavenumber, Vector3 u, List<Vector3> tangents, ComplexMatrix out, int row) {
        for (int m = 0; m < points.size(); m++) {
            Vector3 point = points.get(m);
            double cos = Math.cos(wavenumber * point.dot(u));
            double sin = Math.sin(wavenumber * point.dot(u));
            out.set(row, m, cos, sin);
            for (int part = 1; part < PARTS; part++) {
                double slope = wavenumber * point.dot(tangents.get(part - 1));
                out.set(row + part, m, -slope * sin, slope * cos);
            }
        }
    }
}
