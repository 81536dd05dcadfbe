package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Responses for any array: the wave at each element, then the weights. */
record ElementResponses(Aperture aperture, BandNodes nodes, Combiner combiner) implements Responses {
    @Override
    public void fill(List<Ray> rays, ComplexMatrix out) {
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix waves =
                    scratch.matrix(rays.size() * PARTS, aperture.offsets().size());
            for (int q = 0; q < nodes.count(); q++) {
                for (int k = 0; k < rays.size(); k++) {
                    Vector3 u = rays.get(k).direction();
                    Responses.planeWave(
                            aperture.offsets(), nodes.wavenumber(q), u, aperture.tangents(u), waves, k * PARTS);
                }
                combiner.combine(waves, nodes.place(q), out.rows(q * waves.rows(), waves.rows()));
            }
        }
    }
}
