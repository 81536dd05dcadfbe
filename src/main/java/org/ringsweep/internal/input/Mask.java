package org.ringsweep.internal.input;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The parts of a user's responses that are not to be used.
 *
 * @param rows elements or modes, counted ring by ring from 0
 * @param subcarriers counted as in the file, from 0
 * @param nan whether NaN marks a missing value
 */
public record Mask(BitSet rows, BitSet subcarriers, boolean nan) {
    public static final Mask NONE = new Mask(new BitSet(), new BitSet(), false);

    private static final Pattern RUN = Pattern.compile("(\\d{1,7})(?:-(\\d{1,7}))?");

    /** From a list such as {@code 0,5-7}, given with a flag. */
    public static BitSet parse(String flag, @Nullable String list) {
        BitSet chosen = new BitSet();
        for (String word : list == null ? new String[0] : list.strip().split("[\\s,]+", -1)) {
            Matcher run = RUN.matcher(word);
            int first = run.matches() ? Integer.parseInt(run.group(1)) : 1;
            int last = !run.matches() ? 0 : run.group(2) == null ? first : Integer.parseInt(run.group(2));
            if (last < first) {
                throw new InputException(flag + " takes numbers from 0 and rising runs, such as 0,5-7, not "
                        + Spelling.quote(word) + ".");
            }
            chosen.set(first, last + 1);
        }
        return chosen;
    }

    boolean isEmpty() {
        return equals(NONE);
    }

    /** What is left of some frames, and which of them are not. */
    record Kept(ComplexMatrix frames, BitSet missing) {}

    /**
     * Frames [frame, row * width + subcarrier] without those that are missing, and with zeros for the rows and subcarriers that
     * are. The fit can leave out only whole ones, so a lone NaN costs whichever of the three is most nearly all NaN.
     */
    Kept apply(String source, ComplexMatrix frames, int width) {
        if (isEmpty()) {
            return new Kept(frames, new BitSet());
        }
        int[] sizes = {frames.rows(), frames.columns() / width, width};
        if (rows.length() > sizes[1] || subcarriers.length() > width) {
            throw new InputException(Text.format(
                    "%s: the mask goes past its %d elements or %d subcarriers, which count from 0",
                    source, sizes[1], width));
        }
        BitSet[] out = {new BitSet(), (BitSet) rows.clone(), (BitSet) subcarriers.clone()};
        while (leavesOutMore(frames, sizes, out)) {
            if (!nan) {
                throw new InputException(source + ": holds NaN outside its masks. Mend it, or give --nan-is-missing");
            }
            Waits.checkInterrupt();
        }
        if (IntStream.range(0, 3).anyMatch(axis -> out[axis].cardinality() == sizes[axis])) {
            throw new InputException(source + ": nothing is left of it without what is masked or missing");
        }
        ComplexMatrix kept = frames.select(
                IntStream.range(0, sizes[0]).filter(t -> !out[0].get(t)).toArray());
        IntStream.range(0, frames.columns())
                .filter(i -> out[1].get(i / width) || out[2].get(i % width))
                .forEach(i -> IntStream.range(0, kept.rows()).forEach(t -> kept.set(t, i, 0, 0)));
        return new Kept(kept, out[0]);
    }

    /** Leaves out those frames, rows or subcarriers that have the highest share of NaN, if any has. */
    private boolean leavesOutMore(ComplexMatrix frames, int[] sizes, BitSet[] out) {
        int[][] counts = {new int[sizes[0]], new int[sizes[1]], new int[sizes[2]]};
        for (int t = out[0].nextClearBit(0); t < sizes[0]; t = out[0].nextClearBit(t + 1)) {
            for (int i = 0; i < frames.columns(); i++) {
                if (Double.isNaN(frames.re(t)[i]) && !out[1].get(i / sizes[2]) && !out[2].get(i % sizes[2])) {
                    counts[0][t]++;
                    counts[1][i / sizes[2]]++;
                    counts[2][i % sizes[2]]++;
                }
            }
        }
        // A count times the length that is left of its own axis is in proportion to its share.
        ToLongFunction<Integer> worst =
                axis -> (long) IntStream.of(counts[axis]).max().orElse(0) * (sizes[axis] - out[axis].cardinality());
        int axis = Collections.max(List.of(0, 1, 2), Comparator.comparingLong(worst));
        int most = IntStream.of(counts[axis]).max().orElse(0);
        IntStream.range(0, sizes[axis])
                .filter(i -> most > 0 && counts[axis][i] == most)
                .forEach(out[axis]::set);
        return most > 0;
    }
}
