package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.RingHarmonics;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.IdealModes;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Kernels;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A grid for a cylinder: a lane for each zenith. Mode p of a ring sees a wave as {@code √M · jᵖ · J_p(kr·sin θ) ·
 * exp(-j·p·φ)} (Jacobi-Anger), so all azimuths come from one Fourier transform.
 */
final class RingGrid implements SearchGrid {
    /** Weights whose error has less of their energy than this are as good as exact, for a search. */
    private static final double NEARLY_EXACT = 0.02;

    private final SignalModel model;
    private final Cylinder cylinder;
    private final List<Vector3> lanes;
    private final List<Vector3> heights;
    private final int highest;

    /** Null if the rows can stand for the modes. */
    private final @Nullable IdealModes projection;

    private final int azimuths;
    private final boolean sparse;

    RingGrid(SignalModel model, Cylinder cylinder, double[] zeniths, int leastAzimuths) {
        this.model = model;
        this.cylinder = cylinder;
        lanes = Arrays.stream(zeniths)
                .mapToObj(zenith -> Vector3.toward(0, zenith))
                .toList();
        heights = IntStream.range(0, cylinder.rings())
                .mapToObj(v -> Vector3.Z.times(((cylinder.rings() - 1) / 2.0 - v) * cylinder.ringSpacingMetres()))
                .toList();
        int excited = IdealModes.excited(cylinder, model.band());
        int given = model.rows() / cylinder.rings() / 2;
        // With too few elements the excited modes fold onto the given ones, and must be unfolded.
        boolean already =
                IdealModes.error(model.weights()) < NEARLY_EXACT && cylinder.elementsPerRing() - given > excited;
        highest = already ? given : excited;
        projection = already ? null : new IdealModes(model, cylinder, highest);
        double rim = Aperture.wavenumber(model.band().centerHz()) * cylinder.radiusMetres();
        int needed = (int) Math.ceil(4.2 * Math.min(rim, highest));
        azimuths = Fourier.sizeFor(Math.max(Math.max(leastAzimuths, modes()), needed));
        sparse = cylinder.elementsPerRing() < 2 * rim
                || highest < 0.7 * rim
                || rim < 2
                || model.rows() < cylinder.rings() * rim;
    }

    @Override
    public List<Vector3> lanes() {
        return lanes;
    }

    @Override
    public List<Vector3> points() {
        return heights;
    }

    @Override
    public int modes() {
        return 2 * highest + 1;
    }

    @Override
    public int azimuths() {
        return azimuths;
    }

    @Override
    public void taper(int firstLane, double wavenumber, float[] packs) {
        Arrays.fill(packs, 0);
        for (int lane = 0; lane < Kernels.LANES && firstLane + lane < lanes.size(); lane++) {
            double argument = wavenumber
                    * cylinder.radiusMetres()
                    * lanes.get(firstLane + lane).x();
            ComplexMatrix response = RingHarmonics.of(argument, highest).scale(Math.sqrt(cylinder.elementsPerRing()));
            for (int p = 0; p < modes(); p++) {
                packs[p * Kernels.PACK + lane] = (float) response.re(0)[p];
                packs[p * Kernels.PACK + Kernels.LANES + lane] = (float) -response.im(0)[p];
            }
        }
    }

    @Override
    public ComplexMatrix values(ComplexMatrix rows, double place, Scratch scratch) {
        return projection == null ? rows : projection.of(rows, place, scratch);
    }

    /** Rings a distance h apart repeat in {@code cos θ} every λ / h. Even at half a wavelength the poles are twins. */
    @Override
    public boolean mayAlias(Vector3 direction) {
        if (sparse || cylinder.rings() == 1) {
            return sparse;
        }
        double period = Band.LIGHT_METRES_PER_SECOND / model.band().centerHz() / cylinder.ringSpacingMetres();
        return Math.abs(direction.z()) > period - 1 - period / cylinder.rings() / 2
                || model.aperture().spread(Vector3.Z) < 1;
    }
}
