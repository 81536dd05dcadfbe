package org.ringsweep.internal.tensor;

/** A mutable complex matrix. Each row keeps its real and imaginary parts in two arrays, which suits SIMD loops. */
public final class ComplexMatrix {
    private final int columns;
    private final double[][] re;
    private final double[][] im;

    public ComplexMatrix(int rows, int columns) {
        this.columns = columns;
        this.re = new double[rows][columns];
        this.im = new double[rows][columns];
    }

    public int rows() {
        return re.length;
    }

    public int columns() {
        return columns;
    }

    /** The real parts of a row: the storage itself, not a copy. */
    public double[] re(int row) {
        return re[row];
    }

    /** The imaginary parts of a row: the storage itself, not a copy. */
    public double[] im(int row) {
        return im[row];
    }

    public void set(int row, int column, double real, double imaginary) {
        re[row][column] = real;
        im[row][column] = imaginary;
    }
}
