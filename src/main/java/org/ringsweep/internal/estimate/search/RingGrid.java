package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.manifold.ModeGains;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.estimate.model.IdealModes;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** A grid for a cylinder of equal elements: a lane for each zenith. By its {@link ModeGains}, all azimuths come from one Fourier transform. */
final class RingGrid implements SearchGrid {
    /** Weights whose error has less of their energy than this are as good as exact, for a search. */
    private static final double NEARLY_EXACT = 0.02;

    private final SignalModel model;
    private final Cylinder cylinder;
    private final List<Vector3> lanes;
    private final ArrayManifold axis;
    private final ModeGains gains;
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
        axis = ArrayManifold.isotropic(cylinder.axis());
        int excited = IdealModes.excited(model, cylinder);
        int given = model.rows() / cylinder.rings() / 2;
        // With too few elements the excited modes fold onto the given ones, and must be unfolded.
        boolean already =
                IdealModes.error(model.weights()) < NEARLY_EXACT && cylinder.elementsPerRing() - given > excited;
        highest = already ? given : excited;
        gains = ModeGains.of(model.manifold(), model.band(), highest).orElseThrow();
        projection = already ? null : new IdealModes(model, cylinder, highest);
        double rim = Band.wavenumber(model.band().centerHz()) * cylinder.radiusMetres();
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
    public int points() {
        return cylinder.rings();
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
    public ComplexMatrix atPoints(Wave wave, double[] frequenciesHz) {
        return axis.steer(wave, frequenciesHz);
    }

    @Override
    public ComplexMatrix inModes(Wave wave, double frequencyHz) {
        return gains.of(wave, frequencyHz).scale(Math.sqrt(cylinder.elementsPerRing()));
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
