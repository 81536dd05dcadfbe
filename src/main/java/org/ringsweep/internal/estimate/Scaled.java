package org.ringsweep.internal.estimate;

import org.ringsweep.InputException;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * An observation's frames brought to unit mean power, so that nothing later depends on their scale.
 *
 * @param gain the factor that was applied to each value
 */
record Scaled(Frames frames, double gain, boolean isSilent) {
    static Scaled of(Observation observation, Scratch scratch) {
        ComplexMatrix values = observation.frames();
        if (values.rows() == 0 || values.columns() == 0) {
            throw new InputException("the input holds no values.");
        }
        double rms = Math.sqrt(values.energy() / values.rows() / values.columns());
        if (!(rms > 1e-140 && rms < 1e140)) {
            rms = carefulRms(values);
        }
        boolean silent = rms < Double.MIN_NORMAL;
        double gain = silent ? 1 : 1 / rms;
        return new Scaled(
                Frames.of(
                        values,
                        observation.band().subcarriers(),
                        (double) observation.snapshots(),
                        silent ? 0 : rms,
                        scratch),
                gain,
                silent);
    }

    /** For values whose squares overflow or vanish. */
    private static double carefulRms(ComplexMatrix values) {
        double largest = 0;
        for (int t = 0; t < values.rows(); t++) {
            for (int i = 0; i < values.columns(); i++) {
                largest = Math.max(largest, Math.max(Math.abs(values.re(t)[i]), Math.abs(values.im(t)[i])));
            }
        }
        if (!Double.isFinite(largest)) {
            throw new InputException("the input holds values that are NaN or infinite. Remove or replace them.");
        }
        return largest < Double.MIN_NORMAL
                ? 0
                : largest * Math.sqrt(values.copy().scale(1 / largest).energy() / values.rows() / values.columns());
    }

    double gainDb() {
        return 20 * Math.log10(gain);
    }
}
