package org.ringsweep.internal.estimate.model;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.Naming;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The subcarriers that were not measured, such as the DC and guard bins of OFDM. Fitted as values, their zeros would take
 * many false paths to explain.
 *
 * @param empty never changed
 */
public record Gaps(BitSet empty) {
    static final Gaps NONE = new Gaps(new BitSet());

    /** Those that are zero all over frames [frame, row * subcarriers + subcarrier]. Silence has none. */
    public static Gaps in(ComplexMatrix frames, Band band) {
        BitSet empty = new BitSet();
        for (int f = 0; f < band.subcarriers(); f++) {
            empty.set(f, isZero(frames, f, band.subcarriers()));
        }
        return empty.cardinality() == band.subcarriers() ? NONE : new Gaps(empty);
    }

    private static boolean isZero(ComplexMatrix frames, int subcarrier, int subcarriers) {
        for (int t = 0; t < frames.rows(); t++) {
            for (int i = subcarrier; i < frames.columns(); i += subcarriers) {
                if (frames.re(t)[i] != 0 || frames.im(t)[i] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    public int count() {
        return empty.cardinality();
    }

    /**
     * Whether delay may have lobes that rival its peak. With a share g missing, a side lobe is at most {@code (0.22 + g) / (1 - g)}
     * of it, which up to a quarter leaves it under 0.4 of the energy.
     */
    public boolean areMany(Band band) {
        return 4 * count() > band.subcarriers();
    }

    boolean has(int subcarrier) {
        return empty.get(subcarrier);
    }

    /** The number of subcarriers from the first that was measured to the last. */
    int span(Band band) {
        return empty.previousClearBit(band.subcarriers() - 1) - empty.nextClearBit(0) + 1;
    }

    /** Refuses gaps that leave delay more ambiguous than the band says it is. */
    public void requireUsable(Band band) {
        if (count() > 0 && band.isEven() && commonStep(band) != 1) {
            throw new InputException(Text.format(
                    "the input is %s, which leaves too little of the band to tell delays by. Pass only the measured"
                            + " subcarriers, and set subcarriers, spacing_hz and center_hz to match.",
                    describe()));
        }
    }

    /** The step of the widest comb that all measured subcarriers lie on; zero if there is only one. */
    private int commonStep(Band band) {
        int first = empty.nextClearBit(0);
        return IntStream.range(first, band.subcarriers())
                .filter(f -> !has(f))
                .mapToObj(f -> BigInteger.valueOf((long) f - first))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
    }

    public Optional<Warning> warning(Naming naming) {
        return naming.subcarriers(empty.stream())
                .map(names -> Warning.Code.BAND_GAPS.says("The input is masked, missing or zero throughout at " + names
                        + ". The fit leaves that part of the band out."));
    }

    /** For a message: "zero throughout at subcarriers 0-1, 10 (counted from 0)". */
    public String describe() {
        return "zero throughout at " + Text.runs("subcarrier", empty.stream().toArray()) + " (counted from 0)";
    }
}
