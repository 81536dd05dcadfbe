package org.ringsweep.internal.antenna.manifold;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Scattering;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.antenna.table.Interpolant;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Elements that scatter into each other. Ports with the open-circuit voltages v, loaded with the reference impedance
 * Z₀, get {@code Z₀·(Z + Z₀)⁻¹·v = (I - S)·v / 2}. That is exact for elements that are invisible with their ports open,
 * as thin dipoles nearly are. A matched element by itself gets half of v, so the half is left out.
 */
final class CoupledArray implements ArrayManifold {
    private final ArrayManifold apart;
    private final BandFit overBand;

    /** {@code (I - S)ᵀ} at each node of the band. */
    private final List<ComplexMatrix> mixing = new ArrayList<>();

    CoupledArray(ArrayManifold apart, Scattering scattering, Band band) {
        this.apart = apart;
        overBand = new BandFit(scattering.frequenciesHz(), band);
        for (double[] shares : overBand.shares()) {
            ComplexMatrix matrix = ComplexMatrix.identity(apart.geometry().elements());
            for (int f = 0; f < shares.length; f++) {
                matrix.addScaled(-shares[f], scattering.matrices().get(overBand.firstSample() + f));
            }
            mixing.add(matrix.transpose());
        }
    }

    @Override
    public void steer(
            Wave wave, List<Vector3> tangents, List<Slope> slopes, double[] frequenciesHz, ComplexMatrix out) {
        int parts = 1 + slopes.size();
        ComplexMatrix shares = overBand.at(frequenciesHz);
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix uncoupled = scratch.matrix(out.rows(), out.columns());
            ComplexMatrix mixed = scratch.matrix(out.rows(), out.columns());
            apart.steer(wave, tangents, slopes, frequenciesHz, uncoupled);
            out.clear();
            for (int node = 0; node < mixing.size(); node++) {
                uncoupled.times(mixing.get(node), mixed);
                for (int f = 0; f < frequenciesHz.length; f++) {
                    out.rows(f * parts, parts).addScaled(shares.re(f)[node], mixed.rows(f * parts, parts));
                }
            }
        }
    }

    @Override
    public Geometry geometry() {
        return apart.geometry();
    }

    @Override
    public Coverage coverage() {
        return apart.coverage();
    }

    @Override
    public boolean isIsotropic() {
        return false;
    }

    @Override
    public boolean tellsDistance() {
        return apart.tellsDistance();
    }

    @Override
    public boolean tellsPolarisation() {
        return apart.tellsPolarisation();
    }

    @Override
    public int degree() {
        return apart.degree() + overBand.nodes() - 1;
    }

    @Override
    public Optional<Interpolant.Shortfall> shortfall() {
        return apart.shortfall();
    }

    @Override
    public Optional<ArrayManifold> ring() {
        return Optional.empty();
    }

    @Override
    public Optional<ArrayManifold> ringOf(int elements) {
        return Optional.empty();
    }
}
