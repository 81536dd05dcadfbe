package org.ringsweep.internal.tensor;

import java.util.List;

/** A complex array of any order, last index fastest. It lives as long as the scratch that it was made in. */
public final class Tensor {
    private final int[] shape;
    private final ComplexMatrix flat;
    private final Scratch scratch;

    private Tensor(int[] shape, Scratch scratch) {
        this.shape = shape;
        this.scratch = scratch;
        flat = scratch.matrix(1, span(0, shape.length));
    }

    /** The entries of a matrix, row after row, in another shape. */
    public static Tensor of(ComplexMatrix matrix, Scratch scratch, int... shape) {
        Tensor tensor = new Tensor(shape.clone(), scratch);
        for (int i = 0; i < matrix.rows(); i++) {
            copy(matrix, i, 0, tensor.flat, 0, i * matrix.columns(), matrix.columns());
        }
        return tensor;
    }

    public int size(int mode) {
        return shape[mode];
    }

    /** The number of entries that the modes [from, to) span. */
    private int span(int from, int to) {
        int span = 1;
        for (int mode = from; mode < to; mode++) {
            span *= shape[mode];
        }
        return span;
    }

    /** A row for each index of a mode. The other modes run along the rows, in their order. */
    public ComplexMatrix unfold(int mode) {
        int outer = span(0, mode);
        int inner = span(mode + 1, shape.length);
        ComplexMatrix unfolding = scratch.matrix(shape[mode], outer * inner);
        for (int i = 0; i < shape[mode]; i++) {
            for (int o = 0; o < outer; o++) {
                copy(flat, 0, (o * shape[mode] + i) * inner, unfolding, i, o * inner, inner);
            }
        }
        return unfolding;
    }

    /** The mode product: the tensor whose unfolding is {@code matrix · unfold(mode)}. */
    public Tensor times(int mode, ComplexMatrix matrix) {
        Tensor product = resized(mode, matrix.rows());
        int outer = span(0, mode);
        int inner = span(mode + 1, shape.length);
        ComplexMatrix unfolding = matrix.times(unfold(mode), scratch.matrix(matrix.rows(), outer * inner));
        for (int i = 0; i < matrix.rows(); i++) {
            for (int o = 0; o < outer; o++) {
                copy(unfolding, i, o * inner, product.flat, 0, (o * matrix.rows() + i) * inner, inner);
            }
        }
        return product;
    }

    /** Consecutive indices of one mode. */
    public Tensor slice(int mode, int first, int count) {
        Tensor slice = resized(mode, count);
        int inner = span(mode + 1, shape.length);
        for (int o = 0; o < span(0, mode); o++) {
            copy(flat, 0, (o * shape[mode] + first) * inner, slice.flat, 0, o * count * inner, count * inner);
        }
        return slice;
    }

    private Tensor resized(int mode, int size) {
        int[] resized = shape.clone();
        resized[mode] = size;
        return new Tensor(resized, scratch);
    }

    /**
     * The sequentially truncated HOSVD, multiplied out again: each mode from {@code firstMode} on is projected onto its
     * {@code rank} leading singular vectors (Vannieuwenhoven, Vandebril and Meerbergen, 2012).
     */
    public Tensor truncated(int firstMode, int rank) {
        if (firstMode == shape.length) {
            return this;
        }
        if (rank >= shape[firstMode]) {
            return truncated(firstMode + 1, rank);
        }
        ComplexMatrix basis =
                Principal.components(List.of(unfold(firstMode)), rank).leading(rank);
        return times(firstMode, basis).truncated(firstMode + 1, rank).times(firstMode, basis.adjoint());
    }

    private static void copy(
            ComplexMatrix source, int row, int from, ComplexMatrix target, int targetRow, int to, int count) {
        if (count == 1) {
            target.set(targetRow, to, source.re(row)[from], source.im(row)[from]);
        } else {
            System.arraycopy(source.re(row), from, target.re(targetRow), to, count);
            System.arraycopy(source.im(row), from, target.im(targetRow), to, count);
        }
    }
}
