package org.ringsweep.internal.antenna.manifold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * How a path from the horizon spreads over a ring's modes, at the top of the band.
 *
 * @param kept the share in the modes -P…P, for each P
 * @param unfolded whether the modes are those of a continuous ring; if not, they are the ring's own, aliases included
 */
public record ModeEnergy(double[] kept, boolean unfolded) {
    private static final int AZIMUTHS = 7;

    public static ModeEnergy of(ArrayManifold manifold, Cylinder cylinder, Band band) {
        Optional<ModeGains> gains = ModeGains.of(manifold, band, ModeGains.reach(cylinder, band));
        ComplexMatrix byMode = gains.map(equal -> equal.at(band.topHz(), Math.PI / 2))
                .orElseGet(() -> folded(manifold, cylinder, band))
                .transpose();
        int highest = byMode.rows() / 2;
        double[] kept = new double[highest + 1];
        kept[0] = byMode.energy(highest);
        for (int p = 1; p <= highest; p++) {
            // An even ring's last mode is its own opposite.
            double copies = gains.isEmpty() && 2 * p == cylinder.elementsPerRing() ? 2 : 1;
            kept[p] = kept[p - 1] + (byMode.energy(highest - p) + byMode.energy(highest + p)) / copies;
        }
        return new ModeEnergy(
                Arrays.stream(kept)
                        .map(sum -> kept[highest] > 0 ? sum / kept[highest] : 1)
                        .toArray(),
                gains.isPresent());
    }

    /** [look, mode], for each ring and polarisation from a few azimuths. */
    private static ComplexMatrix folded(ArrayManifold manifold, Cylinder cylinder, Band band) {
        int perRing = cylinder.elementsPerRing();
        ComplexMatrix toModes =
                Weights.RingModes.exact(perRing, perRing / 2).matrix().transpose();
        List<ComplexMatrix> looks = new ArrayList<>();
        for (int a = 0; a < AZIMUTHS; a++) {
            Vector3 direction = manifold.coverage().nearest(Vector3.toward(2 * Math.PI * a / AZIMUTHS, Math.PI / 2));
            ComplexMatrix heard = manifold.toward(direction, band.topHz());
            for (int ring = 0; ring < cylinder.rings(); ring++) {
                looks.add(heard.columns(ring * perRing, perRing).times(toModes));
            }
        }
        return ComplexMatrix.stack(looks);
    }

    public double keptBy(int highestMode) {
        return kept[Math.min(highestMode, kept.length - 1)];
    }

    public int modeKeeping(double share) {
        return IntStream.range(0, kept.length)
                .filter(mode -> kept[mode] >= share)
                .findFirst()
                .orElse(kept.length - 1);
    }
}
