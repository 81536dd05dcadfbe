package org.ringsweep.internal.format.array;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import us.hebi.matlab.mat.types.Sink;

/**
 * An array that is read by the same code and with the same checks as a file.
 *
 * @param parts the real and the imaginary part of each value in turn, in the order of C
 */
public record MemoryArray(double[] parts, int[] shape) implements ComplexArray {
    /** So many columns of all frames stay in a cache, wherever the frames' axis is. */
    private static final int BLOCK = 256;

    /** From a caller's real and imaginary parts. */
    public static MemoryArray of(double[] real, double[] imaginary, int... shape) {
        double values = IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (IntStream.of(shape).anyMatch(length -> length < 0) || real.length != values || imaginary.length != values) {
            throw new InputException(Text.format(
                    "array: the shape %s does not fit its %d real and %d imaginary parts",
                    Arrays.toString(shape), real.length, imaginary.length));
        }
        ComplexArray.checkSize("array", 1, values);
        double[] parts = new double[2 * real.length];
        Arrays.setAll(parts, i -> (i % 2 == 0 ? real : imaginary)[i / 2]);
        return new MemoryArray(parts, shape);
    }

    /** [row, column]. */
    public static MemoryArray of(ComplexMatrix matrix) {
        ComplexMatrix flat = new ComplexMatrix(1, matrix.rows() * matrix.columns());
        matrix.flattenInto(flat, 0);
        return of(flat.re(0), flat.im(0), matrix.rows(), matrix.columns());
    }

    @Override
    public String source() {
        return "array";
    }

    @Override
    public boolean firstAxisFastest() {
        return false;
    }

    @Override
    public void stream(Sink sink) {
        for (int i = 0; i < parts.length; i += 2) {
            sink.accept(parts[i], parts[i + 1]);
        }
    }

    /** For each combination of indices along some axes, slowest first, how far into the parts it leads. An axis beyond the shape has one index. */
    public int[] offsets(int... axes) {
        int[] offsets = {0};
        for (int axis : axes) {
            int length = axis < shape.length ? shape[axis] : 1;
            int stride = IntStream.of(shape).skip(axis + 1L).reduce(2, (one, other) -> one * other);
            int[] outer = offsets;
            offsets = new int[outer.length * length];
            for (int i = 0; i < offsets.length; i++) {
                offsets[i] = outer[i / length] + i % length * stride;
            }
        }
        return offsets;
    }

    /** Fills frames with no check, several times as fast as value by value. */
    void copyInto(ComplexMatrix frames, int frameAxis, int[] otherAxes) {
        int[] ofFrames = offsets(frameAxis);
        int[] ofColumns = offsets(otherAxes);
        for (int first = 0; first < ofColumns.length; first += BLOCK) {
            for (int t = 0; t < ofFrames.length; t++) {
                copyBlock(ofFrames[t], ofColumns, first, frames.re(t), frames.im(t));
            }
        }
    }

    private void copyBlock(int start, int[] ofColumns, int first, double[] re, double[] im) {
        for (int i = first, end = Math.min(ofColumns.length, first + BLOCK); i < end; i++) {
            re[i] = parts[start + ofColumns[i]];
            im[i] = parts[start + ofColumns[i] + 1];
        }
    }
}
