package org.ringsweep.internal.estimate.ml;

import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The few mixtures of the frames that hold all of the known paths: one for each source. Fitting these in place of the
 * frames loses nothing, and makes the cost of a step independent of the number of frames.
 *
 * @param frames the mixtures, strongest first; they are orthonormal, so the noise keeps its power
 * @param certain how many of them stand clear of the noise by themselves
 */
record Sources(Frames frames, int certain) {
    /** How many sources there are, not counting those that may be noise. */
    int rank() {
        return certain > 0 ? certain : frames.count();
    }

    /**
     * The principal components of the fitted signal.
     *
     * @param symbols [ray, frame], fitted to all frames
     * @param clear the energy that stands clear of noise of this power
     */
    static Sources of(Frames all, Overlap overlap, ComplexMatrix symbols, double noise, double clear, Scratch scratch) {
        HermitianEigen atoms = HermitianEigen.of(overlap.gram());
        ComplexMatrix whitened = atoms.vectors().times(symbols);
        for (int k = 0; k < whitened.rows(); k++) {
            whitened.scaleRow(k, Math.sqrt(Math.max(0, atoms.values()[k])));
        }
        HermitianEigen signal = HermitianEigen.of(whitened.gram());
        // Noise alone reaches the edge of the Marchenko-Pastur law.
        double edge = Math.max(
                noise * Math.pow(Math.sqrt(whitened.rows()) + Math.sqrt(all.count()), 2), 1e-8 * signal.values()[0]);
        int count = Math.max(1, Math.min(all.count(), signal.countAbove(edge)));
        ComplexMatrix basis = signal.leading(count).times(whitened).conjugate();
        for (int i = 0; i < count; i++) {
            basis.scaleRow(i, 1 / Math.sqrt(basis.energy(i)));
        }
        return new Sources(all.mix(basis, scratch), Math.min(count, signal.countAbove(Math.max(clear, 1.3 * edge))));
    }
}
