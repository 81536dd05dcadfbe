package org.ringsweep.internal.estimate.search;

import java.util.ArrayList;
import java.util.List;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.Slope;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** A grid for any array: a lane for each direction, and the rows projected back onto the elements. */
record PointGrid(SignalModel model, List<Vector3> lanes) implements SearchGrid {
    /** Directions times elements: some tens of seconds for each search. */
    private static final double MOST_WORK = 2e9;

    private static final double MOST_DIRECTIONS = 3e6;

    /** Covers all the directions that the array can tell apart. */
    static PointGrid covering(SignalModel model) {
        Aperture aperture = model.aperture();
        double across = aperture.tells(Slope.AROUND) ? Math.max(3, SearchGrid.spreadAcross(aperture)) : 0;
        double directions = Math.PI * aperture.widestSpread() / STEP * Math.max(1, 2 * across / STEP);
        if (!(directions < MOST_DIRECTIONS && directions * aperture.offsets().size() < MOST_WORK)) {
            throw new InputException(Text.format(
                    "the array is %.0f wavelengths wide, too wide to search. Check the unit of the positions (metres) and center_hz.",
                    aperture.reachMetres() * Band.wavenumber(model.band().centerHz()) / Math.PI));
        }
        List<Vector3> lanes = new ArrayList<>();
        Coverage.Range azimuth = aperture.coverage().azimuth();
        double cut = aperture.shape() == Aperture.Shape.POINT
                ? Math.PI / 2
                : aperture.coverage().zenith().from();
        for (double polar : aperture.tells(Slope.POLAR) ? SearchGrid.polarAngles(aperture, 1) : new double[] {cut}) {
            int turns = Math.max(1, (int) Math.ceil(azimuth.span() * Math.sin(polar) * across / STEP));
            double offset = aperture.coverage().isWhole() ? 0 : 0.5;
            for (int i = 0; i < turns; i++) {
                lanes.add(aperture.direction(polar, azimuth.from() + azimuth.span() * (i + offset) / turns));
            }
        }
        return new PointGrid(model, lanes);
    }

    @Override
    public int points() {
        return model.geometry().elements();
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
    public ComplexMatrix atPoints(Wave wave, double[] frequenciesHz) {
        return model.manifold().steer(wave, frequenciesHz);
    }

    @Override
    public ComplexMatrix inModes(Wave wave, double frequencyHz) {
        return ComplexMatrix.identity(1);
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
