package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Scratch;

/** For any array: the wave at each element, then the weights. */
record ElementSteering(ArrayManifold manifold, Beamformer beamformer) implements Steering {
    @Override
    public void fill(List<Request> requests, double[] frequenciesHz, double[] places, ComplexMatrix out) {
        int elements = manifold.geometry().elements();
        int parts = out.rows() / places.length;
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix waves = scratch.matrix(out.rows(), elements);
            List<ComplexMatrix> views = Steering.split(requests, places.length, waves);
            Cores.each(requests.size(), 10L * out.rows() * elements, k -> {
                Request request = requests.get(k);
                manifold.steer(request.wave(), request.tangents(), request.slopes(), frequenciesHz, views.get(k));
            });
            Cores.each(
                    places.length,
                    30L * out.rows() * elements,
                    q -> beamformer.combine(waves.rows(q * parts, parts), places[q], out.rows(q * parts, parts)));
        }
    }
}
