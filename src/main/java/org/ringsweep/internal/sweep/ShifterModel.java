package org.ringsweep.internal.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.BandPolynomial;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.ShifterTable;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What each code does to a signal, as far as the controller knows: evenly spaced phases, or a measured table. */
public final class ShifterModel {
    private static final double TOLERABLE_FIT_ERROR = 0.01;
    private static final int HIGHEST_DEGREE = 5;

    /** Breaks ties between two codes the same way whatever whole number of steps has been added. */
    private static final double TIE_BREAK = 1e-6;

    private final double stepRadians;
    private final boolean uniform;
    private final List<BandPolynomial> weights;
    private final double[] phases;
    private final List<Complex> common;

    private ShifterModel(double stepRadians, boolean uniform, List<BandPolynomial> weights, List<Complex> common) {
        this.stepRadians = stepRadians;
        this.uniform = uniform;
        this.weights = weights;
        this.phases = weights.stream()
                .mapToDouble(weight -> weight.atCenter().getArgument())
                .toArray();
        this.common = common;
    }

    public static ShifterModel of(Bench bench, int bits) {
        int codes = 1 << bits;
        double step = (bench.combiner().lagging() ? -2 : 2) * Math.PI / codes;
        ShifterTable table = bench.combiner().measuredTable();
        Band band = bench.band();
        if (table == null) {
            List<BandPolynomial> weights = IntStream.range(0, codes)
                    .mapToObj(code -> BandPolynomial.constant(Phasors.unit(code * step)))
                    .toList();
            return new ShifterModel(step, true, weights, Collections.nCopies(band.subcarriers(), Complex.ONE));
        }
        ComplexMatrix states = table.over(band);
        if (states.rows() > codes) {
            throw bench.problem(Text.format(
                    "[combiner] shifter_table has %d states, but boards of %d bits have only %d codes. Remove files, or raise phase_bits for mock boards.",
                    states.rows(), bits, codes));
        }
        List<Complex> common = commonResponse(states);
        Phasors.divideRows(states, common);
        return new ShifterModel(step, false, smooth(states, band), common);
    }

    /** Whether adding one number to all codes turns all weights by one phase. */
    public boolean isUniform() {
        return uniform;
    }

    public int codes() {
        return weights.size();
    }

    /** The weight of a code, apart from {@link #commonResponse()}. */
    public BandPolynomial weight(int code) {
        return weights.get(code);
    }

    /** What all codes share at each subcarrier, such as the delay of the shifter and its test fixture. */
    public List<Complex> commonResponse() {
        return common;
    }

    public int nearestCode(double radians) {
        if (uniform) {
            return Math.floorMod(Math.round(radians / stepRadians + TIE_BREAK), codes());
        }
        int best = 0;
        double nearest = Double.MAX_VALUE;
        for (int code = 0; code < phases.length; code++) {
            double distance = Math.abs(Circle.difference(phases[code], radians, 2 * Math.PI));
            if (distance < nearest) {
                nearest = distance;
                best = code;
            }
        }
        return best;
    }

    /** The nearest whole number of steps. Steering by these leaves the rounding errors of the modes unchanged. */
    double wholeSteps(double radians) {
        return stepRadians * Math.rint(radians / stepRadians);
    }

    /** The mean power over the states, with the phase that they gain together from one subcarrier to the next. */
    private static List<Complex> commonResponse(ComplexMatrix states) {
        List<Complex> common = new ArrayList<>();
        double radians = 0;
        for (int i = 0; i < states.columns(); i++) {
            Complex turn = Complex.ZERO;
            double power = 0;
            for (int state = 0; state < states.rows(); state++) {
                Complex here = Phasors.at(states, state, i);
                turn = turn.add(here.multiply(
                        Phasors.at(states, state, Math.max(0, i - 1)).conjugate()));
                power += Phasors.power(here) / states.rows();
            }
            radians += turn.getArgument();
            common.add(Phasors.unit(radians).multiply(Math.sqrt(power)));
        }
        return common;
    }

    private static List<BandPolynomial> smooth(ComplexMatrix states, Band band) {
        double tolerable = TOLERABLE_FIT_ERROR * TOLERABLE_FIT_ERROR * states.rows() * states.columns();
        for (int degree = 0; ; degree++) {
            List<BandPolynomial> fits = BandPolynomial.fit(states, band, degree);
            if (degree == HIGHEST_DEGREE || BandPolynomial.misfit(fits, states, band.places()) <= tolerable) {
                return fits;
            }
        }
    }
}
