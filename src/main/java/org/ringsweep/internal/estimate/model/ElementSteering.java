package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Scratch;

/** Responses for any array: the wave at each element, then the weights. */
record ElementSteering(Aperture aperture, BandNodes nodes, Beamformer beamformer) implements Steering {
    @Override
    public void steer(List<Vector3> directions, double wavenumber, ComplexMatrix out) {
        beamformer.combine(Steering.planeWaves(aperture.offsets(), wavenumber, directions), 0, out);
    }

    @Override
    public void fill(List<Ray> rays, int parts, ComplexMatrix out) {
        int rows = rays.size() * parts;
        Cores.each(nodes.count(), 40L * out.rows() * aperture.offsets().size(), q -> {
            try (Scratch scratch = new Scratch()) {
                ComplexMatrix waves = scratch.matrix(rows, aperture.offsets().size());
                for (int k = 0; k < rays.size(); k++) {
                    Vector3 u = rays.get(k).direction();
                    Steering.planeWave(
                            aperture.offsets(),
                            nodes.wavenumber(q),
                            u,
                            aperture.tangents(u),
                            waves.rows(k * parts, parts));
                }
                beamformer.combine(waves, nodes.place(q), out.rows(q * rows, rows));
            }
        });
    }
}
