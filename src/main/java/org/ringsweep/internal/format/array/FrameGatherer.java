package org.ringsweep.internal.format.array;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Puts the values of an array, which arrive in stored order, in their places in a matrix of frames. */
final class FrameGatherer implements ComplexArray.Sink {
    /** Far from where squares and their sums overflow. */
    private static final double LARGEST = 1e100;

    private final ComplexArray array;
    private final int[] shape;
    private final int[] fastestFirst;
    private final int[] columnStrides;
    private final int frameAxis;
    private final boolean gaps;
    private final ComplexMatrix frames;
    private final int[] index;
    private int column;

    private FrameGatherer(ComplexArray array, int frameAxis, int[] otherAxes, boolean gaps) {
        this.gaps = gaps;
        int[] stored = array.shape();
        int rank = otherAxes.length + 1;
        boolean ascending = array.firstAxisFastest();
        this.array = array;
        this.frameAxis = frameAxis;
        this.shape = IntStream.range(0, rank)
                .map(axis -> axis < stored.length ? stored[axis] : 1)
                .toArray();
        this.fastestFirst =
                IntStream.range(0, rank).map(i -> ascending ? i : rank - 1 - i).toArray();
        this.index = new int[rank];
        this.columnStrides = new int[rank];
        double columns =
                IntStream.of(otherAxes).mapToDouble(axis -> shape[axis]).reduce(1, (a, b) -> a * b);
        ComplexArray.checkSize(array.source(), shape[frameAxis], columns);
        int stride = 1;
        for (int i = otherAxes.length - 1; i >= 0; i--) {
            columnStrides[otherAxes[i]] = stride;
            stride *= shape[otherAxes[i]];
        }
        this.frames = new ComplexMatrix(shape[frameAxis], stride);
    }

    static ComplexMatrix gather(ComplexArray array, int frameAxis, int[] otherAxes, boolean gaps) {
        int[] shape = array.shape();
        if (IntStream.of(shape).anyMatch(length -> length == 0)) {
            throw new InputException(array.source() + ": the array is empty; its shape is " + Arrays.toString(shape));
        }
        if (IntStream.of(shape).skip(otherAxes.length + 1L).anyMatch(length -> length != 1)) {
            throw new InputException(array.source() + ": too many axes: " + Arrays.toString(shape));
        }
        FrameGatherer gatherer = new FrameGatherer(array, frameAxis, otherAxes, gaps);
        if (array instanceof MemoryArray memory) {
            memory.copyInto(gatherer.frames, frameAxis, otherAxes);
            if (gatherer.frames.energy() < LARGEST * LARGEST / 2) {
                return gatherer.frames;
            }
        }
        array.stream(gatherer);
        return gatherer.frames;
    }

    @Override
    public void accept(double real, double imaginary) {
        boolean missing = gaps && (Double.isNaN(real) || Double.isNaN(imaginary));
        if (!missing && !(Math.abs(real) + Math.abs(imaginary) < LARGEST)) {
            throw unusable(real, imaginary);
        }
        frames.set(index[frameAxis], column, missing ? Double.NaN : real, missing ? Double.NaN : imaginary);
        for (int axis : fastestFirst) {
            column += columnStrides[axis];
            if (++index[axis] < shape[axis]) {
                return;
            }
            column -= columnStrides[axis] * shape[axis];
            index[axis] = 0;
        }
    }

    private InputException unusable(double real, double imaginary) {
        String what = Double.isNaN(real) || Double.isNaN(imaginary)
                ? "NaN"
                : Double.isInfinite(real) || Double.isInfinite(imaginary) ? "infinite" : "beyond 1e100";
        return new InputException(Text.format(
                "%s: the value at %s, counted from 0, is %s; drop or mend the spoilt values%s",
                array.source(),
                Arrays.toString(Arrays.copyOf(index, array.shape().length)),
                what,
                what.equals("NaN") ? ". For responses, --nan-is-missing leaves them out" : ""));
    }
}
