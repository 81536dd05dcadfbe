package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.array.Cylinder;
import org.ringsweep.internal.array.Weights;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Responses of a cylinder whose rings all have the same weights: a vertical factor times that of one ring. */
final class RingResponses implements Responses {
    private final Aperture aperture;
    private final BandNodes nodes;
    private final List<Vector3> ring;
    private final List<Vector3> heights;

    /** [element in ring, mode]. */
    private final ComplexMatrix toModes;

    RingResponses(Cylinder cylinder, Weights.RingModes modes, Aperture aperture, BandNodes nodes) {
        this.aperture = aperture;
        this.nodes = nodes;
        List<Vector3> offsets = aperture.offsets();
        int perRing = cylinder.elementsPerRing();
        ring = offsets.subList(0, perRing).stream()
                .map(p -> new Vector3(p.x(), p.y(), 0))
                .toList();
        heights = IntStream.range(0, cylinder.rings())
                .mapToObj(v -> Vector3.Z.times(offsets.get(v * perRing).z()))
                .toList();
        toModes = modes.matrix().transpose();
    }

    @Override
    public void fill(List<Ray> rays, ComplexMatrix out) {
        int rows = nodes.count() * PARTS;
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix waves = scratch.matrix(rows, ring.size());
            ComplexMatrix vertical = scratch.matrix(rows, heights.size());
            ComplexMatrix modes = scratch.matrix(rows, toModes.columns());
            for (int k = 0; k < rays.size(); k++) {
                Vector3 u = rays.get(k).direction();
                List<Vector3> tangents = aperture.tangents(u);
                for (int q = 0; q < nodes.count(); q++) {
                    Responses.planeWave(ring, nodes.wavenumber(q), u, tangents, waves, q * PARTS);
                    Responses.planeWave(heights, nodes.wavenumber(q), u, tangents, vertical, q * PARTS);
                }
                waves.times(toModes, modes);
                for (int row = 0; row < rows; row++) {
                    int to = (row / PARTS * rays.size() + k) * PARTS + row % PARTS;
                    productRule(vertical, modes, row, out.re(to), out.im(to));
                }
            }
        }
    }

    /** {@code v ⊗ h} for the response, and {@code v ⊗ h' + v' ⊗ h} for a slope. */
    private static void productRule(ComplexMatrix vertical, ComplexMatrix modes, int row, double[] re, double[] im) {
        int value = row - row % PARTS;
        double ofSlope = row == value ? 0 : 1;
        double[] slopeRe = modes.re(row);
        double[] slopeIm = modes.im(row);
        double[] valueRe = modes.re(value);
        double[] valueIm = modes.im(value);
        for (int v = 0; v < vertical.columns(); v++) {
            double a = vertical.re(value)[v];
            double b = vertical.im(value)[v];
            double c = ofSlope * vertical.re(row)[v];
            double d = ofSlope * vertical.im(row)[v];
            int at = v * valueRe.length;
            for (int p = 0; p < valueRe.length; p++) {
                re[at + p] = a * slopeRe[p] - b * slopeIm[p] + (c * valueRe[p] - d * valueIm[p]);
                im[at + p] = a * slopeIm[p] + b * slopeRe[p] + (c * valueIm[p] + d * valueRe[p]);
            }
        }
    }
}
