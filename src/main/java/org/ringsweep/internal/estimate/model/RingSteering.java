package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Scratch;

/** Responses of a cylinder whose rings all have the same weights: a vertical factor times that of one ring. */
final class RingSteering implements Steering {
    private final Aperture aperture;
    private final BandNodes nodes;
    private final List<Vector3> ring;
    private final List<Vector3> heights;

    /** [element in ring, mode]. */
    private final ComplexMatrix toModes;

    RingSteering(Cylinder cylinder, Weights.RingModes modes, Aperture aperture, BandNodes nodes) {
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
    public void steer(List<Vector3> directions, double wavenumber, ComplexMatrix out) {
        ComplexMatrix vertical = Steering.planeWaves(heights, wavenumber, directions);
        ComplexMatrix modes = Steering.planeWaves(ring, wavenumber, directions).times(toModes);
        ComplexMatrix product = new ComplexMatrix(heights.size(), modes.columns());
        for (int i = 0; i < directions.size(); i++) {
            vertical.rows(i, 1).transpose().times(modes.rows(i, 1), product).flattenInto(out, i);
        }
    }

    @Override
    public void fill(List<Ray> rays, int parts, ComplexMatrix out) {
        Cores.each(rays.size(), 4L * out.rows() * out.columns(), k -> {
            try (Scratch scratch = new Scratch()) {
                ComplexMatrix waves = scratch.matrix(nodes.count() * parts, ring.size());
                ComplexMatrix vertical = scratch.matrix(waves.rows(), heights.size());
                Vector3 u = rays.get(k).direction();
                List<Vector3> tangents = aperture.tangents(u);
                for (int q = 0; q < nodes.count(); q++) {
                    Steering.planeWave(ring, nodes.wavenumber(q), u, tangents, waves.rows(q * parts, parts));
                    Steering.planeWave(heights, nodes.wavenumber(q), u, tangents, vertical.rows(q * parts, parts));
                }
                ComplexMatrix modes = waves.times(toModes, scratch.matrix(waves.rows(), toModes.columns()));
                for (int part = 0; part < parts; part++) {
                    expand(
                            vertical,
                            modes,
                            part,
                            out.rows(k * parts + part, nodes.count(), rays.size() * parts),
                            scratch);
                }
            }
        });
    }

    /** One part at every node: {@code v ⊗ h} for the response, and {@code v ⊗ h' + v' ⊗ h} for a slope. */
    private void expand(ComplexMatrix vertical, ComplexMatrix modes, int part, ComplexMatrix out, Scratch scratch) {
        int parts = modes.rows() / nodes.count();
        int terms = part == 0 ? 1 : 2;
        ComplexMatrix columns = scratch.matrix(heights.size(), terms);
        ComplexMatrix product = scratch.matrix(heights.size(), modes.columns());
        for (int q = 0; q < nodes.count(); q++) {
            for (int term = 0; term < terms; term++) {
                int row = q * parts + term * part;
                for (int v = 0; v < heights.size(); v++) {
                    columns.set(v, term, vertical.re(row)[v], vertical.im(row)[v]);
                }
            }
            columns.times(modes.rows(q * parts + part, terms, -part), product).flattenInto(out, q);
        }
    }
}
