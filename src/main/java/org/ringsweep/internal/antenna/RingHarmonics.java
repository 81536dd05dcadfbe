package org.ringsweep.internal.antenna;

import org.hipparchus.special.BesselJ;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What the modes of a continuous ring hold of a plane wave from azimuth zero. */
public final class RingHarmonics {
    private RingHarmonics() {}

    /** The row {@code jᵖ · J_p(argument)} for p = -highest…highest, where the argument is {@code kr·sin θ}. */
    public static ComplexMatrix of(double argument, int highest) {
        double[] bessel =
                BesselJ.rjBesl(Math.max(1e-9, argument), 0, highest + 2).getVals();
        ComplexMatrix row = new ComplexMatrix(1, 2 * highest + 1);
        for (int p = -highest; p <= highest; p++) {
            int order = Math.abs(p);
            double value = order % 4 < 2 ? bessel[order] : -bessel[order];
            row.set(0, p + highest, order % 2 == 0 ? value : 0, order % 2 == 0 ? 0 : value);
        }
        return row;
    }
}
