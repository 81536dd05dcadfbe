package org.ringsweep.internal.tensor;

import java.util.stream.IntStream;

/**
 * The factor {@code A = Uᴴ·U} of a Hermitian matrix that is positive definite but for rounding. It works on blocks of rows, by matrix
 * products, and skips leading zeros, so a block-diagonal matrix costs little. EJML's factors do neither.
 */
public final class Cholesky {
    /** A pivot below this share of its diagonal entry is rounding error. */
    static final double ROUNDING = 1e-13;

    private static final int BLOCK = 24;

    private final ComplexMatrix upper;

    /** Reads the upper triangle, and leaves it unchanged. */
    public Cholesky(ComplexMatrix hermitian) {
        upper = hermitian.copy();
        for (int i = 0; i < size(); i++) {
            double least = ROUNDING * Math.abs(hermitian.re(i)[i]) + Double.MIN_NORMAL;
            eliminate(upper, i, i);
            boolean dependent = !(upper.re(i)[i] > least);
            double pivot = Math.sqrt(dependent ? least : upper.re(i)[i]);
            upper.scaleRow(i, dependent ? 0 : 1 / pivot);
            upper.set(i, i, pivot, 0);
        }
    }

    public int size() {
        return upper.rows();
    }

    /** Subtracts {@code Σ_k conj(U[k, i]) · matrix[k]} from row i, from a column on. The first row of a block takes the earlier blocks for all. */
    private void eliminate(ComplexMatrix matrix, int i, int from) {
        if (i % BLOCK == 0 && i > 0) {
            int count = Math.min(BLOCK, size() - i);
            ComplexMatrix above = upper.rows(0, i).columns(i, count);
            int first = IntStream.range(0, i)
                    .filter(k -> above.energy(k) != 0)
                    .findFirst()
                    .orElse(i);
            Products.add(
                    above.rows(first, i - first).adjoint().scale(-1),
                    matrix.rows(first, i - first),
                    matrix.rows(i, count),
                    from);
        }
        for (int k = i - i % BLOCK; k < i; k++) {
            subtract(matrix, i, upper.re(k)[i], -upper.im(k)[i], k, from);
        }
    }

    /** Subtracts a multiple of one row from another, from a column on. */
    private static void subtract(ComplexMatrix matrix, int row, double re, double im, int source, int from) {
        if (re != 0 || im != 0) {
            PlainKernels.addMultiple(
                    -re,
                    -im,
                    matrix.re(source),
                    matrix.im(source),
                    matrix.re(row),
                    matrix.im(row),
                    from,
                    matrix.columns());
        }
    }

    /** Forward substitution in place: {@code U⁻ᴴ·right}. */
    public ComplexMatrix forward(ComplexMatrix right) {
        for (int i = 0; i < size(); i++) {
            eliminate(right, i, 0);
            right.scaleRow(i, 1 / upper.re(i)[i]);
        }
        return right;
    }

    /** Back substitution in place: {@code U⁻¹·right}. */
    public ComplexMatrix backward(ComplexMatrix right) {
        for (int i = size() - 1; i >= 0; i--) {
            for (int k = i + 1; k < size(); k++) {
                subtract(right, i, upper.re(i)[k], upper.im(i)[k], k, 0);
            }
            right.scaleRow(i, 1 / upper.re(i)[i]);
        }
        return right;
    }

    /** {@code U⁻ᴴ}, which whitens a vector whose covariance is A. */
    public ComplexMatrix whitener() {
        return forward(ComplexMatrix.identity(size()));
    }

    public ComplexMatrix inverse() {
        return whitener().adjoint().gram();
    }

    public double logDeterminant() {
        return 2
                * IntStream.range(0, size())
                        .mapToDouble(i -> Math.log(upper.re(i)[i]))
                        .sum();
    }
}
