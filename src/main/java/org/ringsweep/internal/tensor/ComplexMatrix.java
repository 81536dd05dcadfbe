package org.ringsweep.internal.tensor;

import java.util.Arrays;
import java.util.List;

/** A mutable complex matrix. Each row keeps its real and imaginary parts in two arrays, which suits SIMD loops. */
public final class ComplexMatrix {
    /** This many rows stay in the cache while their columns are read. */
    private static final int FLIPPED_AT_ONCE = 64;

    private final int columns;
    private final double[][] re;
    private final double[][] im;

    public ComplexMatrix(int rows, int columns) {
        this(new double[rows][columns], new double[rows][columns], columns);
    }

    ComplexMatrix(double[][] re, double[][] im, int columns) {
        this.columns = columns;
        this.re = re;
        this.im = im;
    }

    public static ComplexMatrix identity(int size) {
        ComplexMatrix identity = new ComplexMatrix(size, size);
        for (int i = 0; i < size; i++) {
            identity.re[i][i] = 1;
        }
        return identity;
    }

    /** The rows of all the parts, one below the other. It shares their storage. */
    public static ComplexMatrix stack(List<ComplexMatrix> parts) {
        int rows = 0;
        for (ComplexMatrix part : parts) {
            rows += part.rows();
        }
        ComplexMatrix all = new ComplexMatrix(new double[rows][], new double[rows][], parts.get(0).columns);
        int next = 0;
        for (ComplexMatrix part : parts) {
            System.arraycopy(part.re, 0, all.re, next, part.rows());
            System.arraycopy(part.im, 0, all.im, next, part.rows());
            next += part.rows();
        }
        return all;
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

    double[][] re() {
        return re;
    }

    double[][] im() {
        return im;
    }

    public void set(int row, int column, double real, double imaginary) {
        re[row][column] = real;
        im[row][column] = imaginary;
    }

    public void setPolar(int row, int column, double magnitude, double radians) {
        set(row, column, magnitude * Math.cos(radians), magnitude * Math.sin(radians));
    }

    public void add(int row, int column, double real, double imaginary) {
        re[row][column] += real;
        im[row][column] += imaginary;
    }

    /** Consecutive rows. The view shares this matrix's storage. */
    public ComplexMatrix rows(int first, int count) {
        return rows(first, count, 1);
    }

    /** Evenly spaced rows. The view shares this matrix's storage. */
    public ComplexMatrix rows(int first, int count, int step) {
        ComplexMatrix view = new ComplexMatrix(new double[count][], new double[count][], columns);
        for (int i = 0; i < count; i++) {
            view.re[i] = re[first + i * step];
            view.im[i] = im[first + i * step];
        }
        return view;
    }

    /** The chosen rows. The view shares this matrix's storage. */
    public ComplexMatrix select(int[] chosen) {
        ComplexMatrix view = new ComplexMatrix(new double[chosen.length][], new double[chosen.length][], columns);
        for (int i = 0; i < chosen.length; i++) {
            view.re[i] = re[chosen[i]];
            view.im[i] = im[chosen[i]];
        }
        return view;
    }

    /** A copy of consecutive columns. */
    public ComplexMatrix columns(int first, int count) {
        ComplexMatrix part = new ComplexMatrix(rows(), count);
        part.paste(0, this, first, count);
        return part;
    }

    /** Overwrites {@code count} columns from {@code column} on with those of a source that has as many rows. */
    public void paste(int column, ComplexMatrix source, int sourceColumn, int count) {
        for (int i = 0; i < rows(); i++) {
            System.arraycopy(source.re[i], sourceColumn, re[i], column, count);
            System.arraycopy(source.im[i], sourceColumn, im[i], column, count);
        }
    }

    /** Overwrites this matrix, row after row, with one long row of another. */
    public void fillFrom(ComplexMatrix source, int sourceRow) {
        for (int i = 0; i < rows(); i++) {
            System.arraycopy(source.re[sourceRow], i * columns, re[i], 0, columns);
            System.arraycopy(source.im[sourceRow], i * columns, im[i], 0, columns);
        }
    }

    /** Writes this matrix, row after row, over one long row of another. */
    public void flattenInto(ComplexMatrix target, int targetRow) {
        for (int i = 0; i < rows(); i++) {
            System.arraycopy(re[i], 0, target.re[targetRow], i * columns, columns);
            System.arraycopy(im[i], 0, target.im[targetRow], i * columns, columns);
        }
    }

    public void clear() {
        for (int i = 0; i < rows(); i++) {
            Arrays.fill(re[i], 0);
            Arrays.fill(im[i], 0);
        }
    }

    public ComplexMatrix copy() {
        return columns(0, columns);
    }

    public boolean hasValuesOf(ComplexMatrix other) {
        return Arrays.deepEquals(re, other.re) && Arrays.deepEquals(im, other.im);
    }

    public ComplexMatrix transpose() {
        return flipped(1);
    }

    /** The conjugate transpose. */
    public ComplexMatrix adjoint() {
        return flipped(-1);
    }

    public ComplexMatrix conjugate() {
        ComplexMatrix conjugate = copy();
        for (double[] imaginary : conjugate.im) {
            for (int j = 0; j < columns; j++) {
                imaginary[j] = -imaginary[j];
            }
        }
        return conjugate;
    }

    private ComplexMatrix flipped(int imaginarySign) {
        ComplexMatrix flipped = new ComplexMatrix(/* rows= */ columns, /* columns= */ rows());
        for (int first = 0; first < rows(); first += FLIPPED_AT_ONCE) {
            for (int j = 0; j < columns; j++) {
                gather(
                        j,
                        first,
                        Math.min(rows(), first + FLIPPED_AT_ONCE),
                        imaginarySign,
                        flipped.re[j],
                        flipped.im[j]);
            }
        }
        return flipped;
    }

    /** Copies the rows [from, to) of a column to the same places of a row. */
    private void gather(int column, int from, int to, int imaginarySign, double[] real, double[] imaginary) {
        for (int i = from; i < to; i++) {
            real[i] = re[i][column];
            imaginary[i] = imaginarySign * im[i][column];
        }
    }

    /** Makes a square matrix Hermitian, from its lower triangle. */
    public ComplexMatrix mirrorLowerTriangle() {
        for (int first = 0; first < columns; first += FLIPPED_AT_ONCE) {
            int end = Math.min(columns, first + FLIPPED_AT_ONCE);
            for (int j = 0; j < end; j++) {
                gather(j, Math.max(first, j + 1), end, -1, re[j], im[j]);
                im[j][j] = 0;
            }
        }
        return this;
    }

    /** {@code this · right}. */
    public ComplexMatrix times(ComplexMatrix right) {
        return new ComplexMatrix(rows(), right.columns).addProduct(this, right);
    }

    /** {@code this · right}, written over {@code product}, which must share no row with either. */
    public ComplexMatrix times(ComplexMatrix right, ComplexMatrix product) {
        product.clear();
        return product.addProduct(this, right);
    }

    /** Adds {@code left · right} in place. It must share no row with either. */
    public ComplexMatrix addProduct(ComplexMatrix left, ComplexMatrix right) {
        if (left.columns != right.rows() || rows() != left.rows() || columns != right.columns) {
            throw new IllegalArgumentException("the shapes of a product do not agree");
        }
        Products.add(left, right, this, 0);
        return this;
    }

    /** {@code this · rightᴴ}: the inner product of each row with each row of {@code right}. */
    public ComplexMatrix timesAdjoint(ComplexMatrix right) {
        if (columns != right.columns) {
            throw new IllegalArgumentException("the shapes of a product do not agree");
        }
        return Products.inner(this, right, false);
    }

    /** {@code this · thisᴴ}, at half the cost. */
    public ComplexMatrix gram() {
        return Products.inner(this, this, true);
    }

    /** Each row times a single row, entry by entry. */
    public ComplexMatrix timesEach(ComplexMatrix row) {
        ComplexMatrix product = copy();
        for (int i = 0; i < rows(); i++) {
            product.multiplyRow(i, row, 0);
        }
        return product;
    }

    /** Adds {@code factor · other} in place. */
    public ComplexMatrix addScaled(double factor, ComplexMatrix other) {
        for (int i = 0; i < rows(); i++) {
            addScaled(re[i], factor, other.re[i]);
            addScaled(im[i], factor, other.im[i]);
        }
        return this;
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }

    /** The mean of the rows. */
    public ComplexMatrix meanRow() {
        ComplexMatrix mean = new ComplexMatrix(1, columns);
        for (int i = 0; i < rows(); i++) {
            mean.addScaled(1.0 / rows(), rows(i, 1));
        }
        return mean;
    }

    /** Multiplies in place. */
    public ComplexMatrix scale(double factor) {
        for (int i = 0; i < rows(); i++) {
            scaleRow(i, factor);
        }
        return this;
    }

    /** Multiplies a row by {@code real + j·imaginary}. */
    public void scaleRow(int row, double real, double imaginary) {
        for (int j = 0; j < columns; j++) {
            set(row, j, real * re[row][j] - imaginary * im[row][j], real * im[row][j] + imaginary * re[row][j]);
        }
    }

    public void scaleRow(int row, double factor) {
        double[] real = re[row];
        double[] imaginary = im[row];
        for (int j = 0; j < columns; j++) {
            real[j] *= factor;
            imaginary[j] *= factor;
        }
    }

    /** The squared magnitude of one entry. */
    public double energy(int row, int column) {
        return re[row][column] * re[row][column] + im[row][column] * im[row][column];
    }

    /** The summed squared magnitudes of a row. */
    public double energy(int row) {
        return squares(re[row]) + squares(im[row]);
    }

    /** In four sums, since one addition cannot start before the last has ended. */
    private static double squares(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = 0;
        for (; j < values.length - 3; j += 4) {
            a += values[j] * values[j];
            b += values[j + 1] * values[j + 1];
            c += values[j + 2] * values[j + 2];
            d += values[j + 3] * values[j + 3];
        }
        for (; j < values.length; j++) {
            a += values[j] * values[j];
        }
        return a + b + c + d;
    }

    /** The squared Frobenius norm. */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < rows(); i++) {
            sum += energy(i);
        }
        return sum;
    }

    /** The real part of the trace. */
    public double trace() {
        double sum = 0;
        for (int i = 0; i < rows(); i++) {
            sum += re[i][i];
        }
        return sum;
    }

    /** Multiplies a row in place by a row of factors, entry by entry. */
    public void multiplyRow(int row, ComplexMatrix factors, int factorRow) {
        double[] real = re[row];
        double[] imaginary = im[row];
        double[] byRe = factors.re[factorRow];
        double[] byIm = factors.im[factorRow];
        for (int j = 0; j < columns; j++) {
            double a = real[j];
            double b = imaginary[j];
            real[j] = a * byRe[j] - b * byIm[j];
            imaginary[j] = a * byIm[j] + b * byRe[j];
        }
    }

    /** One row: the sum over rows of {@code conj(this) · other}, entry by entry. */
    public ComplexMatrix columnProducts(ComplexMatrix other) {
        return addColumnProducts(other, new ComplexMatrix(1, columns));
    }

    /** The same, added to a row of sums. */
    public ComplexMatrix addColumnProducts(ComplexMatrix other, ComplexMatrix sums) {
        for (int i = 0; i < rows(); i++) {
            addProducts(re[i], other.re[i], im[i], other.im[i], 1, sums.re[0]);
            addProducts(re[i], other.im[i], im[i], other.re[i], -1, sums.im[0]);
        }
        return sums;
    }

    private static void addProducts(double[] a, double[] b, double[] c, double[] d, double sign, double[] sums) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += a[j] * b[j] + sign * c[j] * d[j];
        }
    }

    /** A copy with the rows one after the other in a single row. */
    public ComplexMatrix flat() {
        ComplexMatrix flat = new ComplexMatrix(1, rows() * columns);
        flattenInto(flat, 0);
        return flat;
    }

    /** Adds {@code (real + j·imaginary)} times a row of a source to a row. */
    public void addToRow(int row, double real, double imaginary, ComplexMatrix source, int sourceRow) {
        PlainKernels.addMultiple(
                real, imaginary, source.re[sourceRow], source.im[sourceRow], re[row], im[row], 0, columns);
    }

    /** One column: the sum of each row. */
    public ComplexMatrix rowSums() {
        ComplexMatrix sums = new ComplexMatrix(rows(), 1);
        for (int i = 0; i < rows(); i++) {
            sums.set(i, 0, sum(re[i]), sum(im[i]));
        }
        return sums;
    }

    /** In two sums, as {@link #squares}. */
    private static double sum(double[] values) {
        double even = values.length % 2 == 0 ? 0 : values[values.length - 1];
        double odd = 0;
        for (int j = 0; j < values.length - 1; j += 2) {
            even += values[j];
            odd += values[j + 1];
        }
        return even + odd;
    }
}
