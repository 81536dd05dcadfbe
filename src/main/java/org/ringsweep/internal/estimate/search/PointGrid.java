package org.ringsweep.internal.estimate.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Kernels;
import org.ringsweep.internal.tensor.Scratch;

/** A grid for any array: a lane for each direction, and the rows projected back onto the elements. */
record PointGrid(SignalModel model, List<Vector3> lanes) implements SearchGrid {
    /** Directions times elements: some tens of seconds for each search. */
    private static final double MOST_WORK = 2e9;

    private static final double MOST_DIRECTIONS = 3e6;

    /** Covers all the directions that the array can tell apart. */
    static PointGrid covering(SignalModel model) {
        Aperture aperture = model.aperture();
        double across = aperture.angles() == 2 ? Math.max(3, SearchGrid.spreadAcross(aperture)) : 0;
        double directions = Math.PI * aperture.widestSpread() / STEP * Math.max(1, 2 * across / STEP);
        if (!(directions < MOST_DIRECTIONS && directions * aperture.offsets().size() < MOST_WORK)) {
            throw new InputException(Text.format(
                    "the array is %.0f wavelengths wide, too wide to search. Check the unit of the positions (metres) and center_hz.",
                    aperture.reachMetres() * Aperture.wavenumber(model.band().centerHz()) / Math.PI));
        }
        List<Vector3> lanes = new ArrayList<>();
        for (double polar : aperture.angles() == 0 ? new double[] {Math.PI / 2} : SearchGrid.polarAngles(aperture, 1)) {
            int turns = Math.max(1, (int) Math.ceil(2 * Math.PI * Math.sin(polar) * across / STEP));
            for (int i = 0; i < turns; i++) {
                lanes.add(aperture.direction(polar, 2 * Math.PI * i / turns));
            }
        }
        return new PointGrid(model, lanes);
    }

    @Override
    public List<Vector3> points() {
        return model.aperture().offsets();
    }

    @Override
    public int modes() {
        return 1;
    }

    @Override
    public int azimuths() {
        return 1;
    }

    @Override
    public void taper(int firstLane, double wavenumber, float[] packs) {
        Arrays.fill(packs, 0, Kernels.LANES, 1);
        Arrays.fill(packs, Kernels.LANES, Kernels.PACK, 0);
    }

    @Override
    public ComplexMatrix values(ComplexMatrix rows, double place, Scratch scratch) {
        return model.beamformer().backProject(rows, place, scratch);
    }

    @Override
    public boolean mayAlias(Vector3 direction) {
        return model.aperture().angles() > 0;
    }
}
