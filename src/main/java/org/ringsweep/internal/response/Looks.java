package org.ringsweep.internal.response;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Sums over responses [frame, tone] of one shape: the repeated looks of a reference chain at one channel. */
final class Looks {
    private Looks() {}

    static int cells(ComplexMatrix look) {
        return look.rows() * look.columns();
    }

    static ComplexMatrix mean(List<ComplexMatrix> looks) {
        ComplexMatrix mean = new ComplexMatrix(looks.get(0).rows(), looks.get(0).columns());
        looks.forEach(look -> mean.addScaled(1.0 / looks.size(), look));
        return mean;
    }

    static double distance(ComplexMatrix a, ComplexMatrix b) {
        return a.copy().addScaled(-1, b).energy();
    }

    static ComplexMatrix without(ComplexMatrix look, Ramp ramp) {
        ComplexMatrix corrected = look.copy();
        Phasors.divideRows(corrected, ramp.over(look.columns()));
        return corrected;
    }

    /** For each tone, {@code Σ_frames a · conj(b)}. */
    static List<Complex> cross(ComplexMatrix a, ComplexMatrix b) {
        List<Complex> cross = new ArrayList<>();
        for (int tone = 0; tone < a.columns(); tone++) {
            double re = 0;
            double im = 0;
            for (int frame = 0; frame < a.rows(); frame++) {
                re += a.re(frame)[tone] * b.re(frame)[tone] + a.im(frame)[tone] * b.im(frame)[tone];
                im += a.im(frame)[tone] * b.re(frame)[tone] - a.re(frame)[tone] * b.im(frame)[tone];
            }
            cross.add(new Complex(re, im));
        }
        return cross;
    }
}
