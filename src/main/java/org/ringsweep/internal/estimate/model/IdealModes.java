package org.ringsweep.internal.estimate.model;

import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ModeEnergy;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Projects any rows of a cylinder back onto the exact Q-DFT modes of its rings: the adjoint of the weights. */
public final class IdealModes {
    private final Beamformer beamformer;
    private final int rings;

    /** [element in ring, mode]. */
    private final ComplexMatrix transform;

    public IdealModes(SignalModel model, Cylinder cylinder, int highest) {
        beamformer = model.beamformer();
        rings = cylinder.rings();
        transform = Weights.RingModes.exact(cylinder.elementsPerRing(), highest)
                .matrix()
                .transpose();
    }

    /** The highest mode that a wave gives a ring much of, anywhere in the band. */
    public static int excited(SignalModel model, Cylinder cylinder) {
        int byRim = (int) Math.ceil(Band.wavenumber(model.band().topHz()) * cylinder.radiusMetres()) + 2;
        return Math.max(
                byRim, ModeEnergy.of(model.manifold(), cylinder, model.band()).modeKeeping(0.99));
    }

    /** The share of the weights' energy by which they differ from exact modes: infinite if they are of another kind. */
    public static double error(Weights weights) {
        if (weights instanceof Weights.RingModes modes && modes.matrix().rows() % 2 == 1) {
            ComplexMatrix exact = Weights.RingModes.exact(modes.matrix().columns(), modes.highestMode())
                    .matrix();
            return exact.addScaled(-1, modes.matrix()).energy() / exact.rows();
        }
        return Double.POSITIVE_INFINITY;
    }

    /** [frame, ring * modes + mode], from the rows at a {@link Band#place}. */
    public ComplexMatrix of(ComplexMatrix rows, double place, Scratch scratch) {
        ComplexMatrix atElements = beamformer.backProject(rows, place, scratch);
        int count = transform.columns();
        ComplexMatrix ring = scratch.matrix(rows.rows(), transform.rows());
        ComplexMatrix ofRing = scratch.matrix(rows.rows(), count);
        ComplexMatrix all = scratch.matrix(rows.rows(), rings * count);
        for (int v = 0; v < rings; v++) {
            ring.paste(0, atElements, v * ring.columns(), ring.columns());
            all.paste(v * count, ring.times(transform, ofRing), 0, count);
        }
        return all;
    }

    /** [ring * modes + mode, row]: what the rows hold when the elements carry just one mode of one ring. */
    public ComplexMatrix inRows(int rows, double place) {
        ComplexMatrix ofRing = transform.adjoint();
        ComplexMatrix atElements = new ComplexMatrix(rings * ofRing.rows(), rings * ofRing.columns());
        for (int v = 0; v < rings; v++) {
            atElements.rows(v * ofRing.rows(), ofRing.rows()).paste(v * ofRing.columns(), ofRing, 0, ofRing.columns());
        }
        ComplexMatrix atRows = new ComplexMatrix(atElements.rows(), rows);
        beamformer.combine(atElements, place, atRows);
        return atRows;
    }
}
