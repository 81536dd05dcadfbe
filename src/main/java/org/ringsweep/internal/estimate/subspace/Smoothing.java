package org.ringsweep.internal.estimate.subspace;

import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Scratch;
import org.ringsweep.internal.tensor.Tensor;

/**
 * Spatial smoothing: shifted windows over the rings and the subcarriers count as further frames, which tells coherent
 * paths apart. The windows are read a subcarrier at a time, so the smoothed tensor never exists as a whole.
 */
record Smoothing(int ringShifts, int subcarrierShifts) {
    static final Smoothing NONE = new Smoothing(1, 1);

    /** Two by three windows, or more if so many paths may be coherent. Each shift costs aperture. */
    static Smoothing of(ModeSpace space, int coherent) {
        int rings = 2;
        int subcarriers = 3;
        Smoothing most = widest(space);
        while (rings * subcarriers < 3 * coherent - 3) {
            if (rings < most.ringShifts && (2 * rings <= subcarriers + 1 || subcarriers == most.subcarrierShifts)) {
                rings++;
            } else if (subcarriers < most.subcarrierShifts) {
                subcarriers++;
            } else {
                break;
            }
        }
        return new Smoothing(rings, subcarriers);
    }

    static Smoothing widest(ModeSpace space) {
        return new Smoothing(
                Math.max(2, space.rings() / 2), Math.max(3, space.band().subcarriers() / 2));
    }

    int windows() {
        return ringShifts * subcarrierShifts;
    }

    /** The tensor [component, subcarrier, ring, mode] of the smoothed frames' leading principal components. */
    Tensor signalSubspace(Frames frames, int modes, int count, Scratch scratch) {
        int subcarriers = frames.subcarriers() - subcarrierShifts + 1;
        int rings = frames.rows() / modes - ringShifts + 1;
        ComplexMatrix windows = scratch.matrix(frames.count() * windows(), rings * modes);
        ComplexMatrix gram = new ComplexMatrix(windows.rows(), windows.rows());
        for (int f = 0; f < subcarriers; f++) {
            gram.addScaled(1, read(frames, f, modes, windows).gram());
        }
        ComplexMatrix leading = HermitianEigen.of(gram).leading(count);
        Frames components = Frames.borrow(leading.rows(), subcarriers, rings * modes, scratch);
        for (int f = 0; f < subcarriers; f++) {
            leading.times(read(frames, f, modes, windows), components.subcarrier(f));
        }
        return Tensor.of(components.values(), scratch, leading.rows(), subcarriers, rings, modes);
    }

    private ComplexMatrix read(Frames frames, int subcarrier, int modes, ComplexMatrix windows) {
        for (int window = 0; window < windows(); window++) {
            windows.rows(window * frames.count(), frames.count())
                    .paste(
                            0,
                            frames.subcarrier(subcarrier + window / ringShifts),
                            window % ringShifts * modes,
                            windows.columns());
        }
        return windows;
    }
}
