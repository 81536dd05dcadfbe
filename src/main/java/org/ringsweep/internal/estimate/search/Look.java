package org.ringsweep.internal.estimate.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.estimate.model.Polarimetry;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;

/**
 * One matched filter toward a direction. Where elements differ in polarisation there are two, at right angles to each
 * other, so that their summed energy is that of whichever polarisation came.
 *
 * @param scale brings the filter to unit gain on one subcarrier
 */
record Look(Wave wave, double scale) {
    /** Gains are kept above this share of the usual one, so that a null of the bench makes no peak. */
    static final double NULL = 1e-4;

    /** A polarisation that the bench hears with less than this share of the other's power counts for little. */
    private static final double FAINT = 0.01;

    /** [look][direction], for a bench whose gain is usually so much. */
    static List<List<Look>> toward(SignalModel model, List<Vector3> directions, double usualGain) {
        boolean two = model.manifold().tellsPolarisation();
        ComplexMatrix steering = steering(model, directions);
        List<Look> first = new ArrayList<>();
        List<Look> second = new ArrayList<>();
        for (int i = 0; i < directions.size(); i++) {
            Vector3 u = directions.get(i);
            double covered = model.aperture().coverage().widened().beyond(u) > 1e-9 ? 0 : 1;
            if (two) {
                HermitianEigen principal =
                        HermitianEigen.of(steering.rows(2 * i, 2).gram().transpose());
                for (int n = 0; n < 2; n++) {
                    double gain = Math.abs(principal.values()[n])
                            + n * FAINT * principal.values()[0]
                            + NULL * usualGain;
                    (n == 0 ? first : second)
                            .add(new Look(
                                    new Wave(
                                            u,
                                            0,
                                            Polarimetry.of(
                                                    u, principal.vectors().rows(n, 1))),
                                    covered / Math.sqrt(gain)));
                }
            } else {
                first.add(new Look(Wave.plane(u), covered / Math.sqrt(steering.energy(i) + NULL * usualGain)));
            }
        }
        return two ? List.of(first, second) : List.of(first);
    }

    /** [direction * polarisations + polarisation, row]. */
    static ComplexMatrix steering(SignalModel model, List<Vector3> directions) {
        return model.steering(directions.stream()
                .flatMap(u ->
                        model.manifold().tellsPolarisation() ? Wave.bothFrom(u).stream() : Stream.of(Wave.plane(u)))
                .toList());
    }
}
