package org.ringsweep.internal.tensor;

/** Cuts matrix products into the tiles that {@link Kernels} compute, and shares large ones between the cores. */
final class Products {
    /** The columns of one task. */
    private static final int PANEL = 64;

    /** With fewer rows on the left, the plain loops are as fast. */
    private static final int FEWEST_ROWS = 3;

    /** From this many rows on both sides, it pays to transpose one factor of an inner product. */
    private static final int WORTH_TRANSPOSING = 48;

    private Products() {}

    /** Adds {@code left · right} to a sum, from a column on. */
    static void add(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum, int from) {
        int width = right.columns() - from;
        long work = (long) left.rows() * left.columns() * width;
        if (left.rows() < FEWEST_ROWS) {
            KernelChoice.PLAIN.addProduct(left, right, sum, from, right.columns());
            return;
        }
        Kernels kernels = KernelChoice.forWork(work);
        Cores.each((width + PANEL - 1) / PANEL, work, panel -> {
            int first = from + panel * PANEL;
            kernels.addProduct(left, right, sum, first, Math.min(first + PANEL, right.columns()));
        });
    }

    /** {@code left · rightᴴ}. Of a Hermitian product only the lower triangle is computed. */
    static ComplexMatrix inner(ComplexMatrix left, ComplexMatrix right, boolean hermitian) {
        long work = (long) left.rows() * left.columns() * right.rows() / (hermitian ? 2 : 1);
        Kernels kernels = KernelChoice.forWork(work);
        ComplexMatrix product = new ComplexMatrix(left.rows(), right.rows());
        if (Math.min(left.rows(), right.rows()) < WORTH_TRANSPOSING) {
            Cores.each(
                    (right.rows() + 1) / 2,
                    work,
                    pair -> innerWithPair(kernels, left, hermitian ? 2 * pair : 0, right, 2 * pair, product));
        } else {
            ComplexMatrix adjoint = right.adjoint();
            int panel = hermitian ? PANEL / 2 : PANEL;
            Cores.each((right.rows() + panel - 1) / panel, work, index -> {
                int first = index * panel;
                int top = hermitian ? first : 0;
                kernels.addProduct(
                        left.rows(top, left.rows() - top),
                        adjoint,
                        product.rows(top, left.rows() - top),
                        first,
                        Math.min(first + panel, right.rows()));
            });
        }
        if (hermitian) {
            product.mirrorLowerTriangle();
        }
        return product;
    }

    /** Of the left rows from one on with the right rows j and j + 1. */
    private static void innerWithPair(
            Kernels kernels, ComplexMatrix left, int first, ComplexMatrix right, int j, ComplexMatrix product) {
        double[] sums = new double[4 * Kernels.DOUBLE_LANES];
        int next = Math.min(j + 1, right.rows() - 1);
        for (int i = first; i < left.rows(); i++) {
            kernels.inner(left, i, right, j, next, sums);
            finish(left, i, right, j, sums, 0, product);
            finish(left, i, right, next, sums, 1, product);
        }
    }

    /** Adds up the partial sums of one product of a pair, and the columns that fill no whole vector. */
    private static void finish(
            ComplexMatrix left, int i, ComplexMatrix right, int j, double[] sums, int which, ComplexMatrix product) {
        int lanes = Kernels.DOUBLE_LANES;
        double re = 0;
        double im = 0;
        for (int lane = 0; lane < lanes; lane++) {
            re += sums[2 * which * lanes + lane];
            im += sums[(2 * which + 1) * lanes + lane];
        }
        for (int n = left.columns() / lanes * lanes; n < left.columns(); n++) {
            re += left.re(i)[n] * right.re(j)[n] + left.im(i)[n] * right.im(j)[n];
            im += left.im(i)[n] * right.re(j)[n] - left.re(i)[n] * right.im(j)[n];
        }
        product.set(i, j, re, im);
    }
}
