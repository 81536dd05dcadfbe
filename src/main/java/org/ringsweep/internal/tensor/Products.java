package org.ringsweep.internal.tensor;

/** Cuts matrix products into the tiles that {@link Kernels} compute, and shares large ones between the cores. */
final class Products {
    /** So many columns of the right factor stay in cache while all rows of the left pass by. */
    private static final int PANEL = 64;

    private Products() {}

    static void multiply(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product) {
        long work = (long) left.rows() * left.columns() * right.columns();
        Kernels kernels = right.columns() < Kernels.DOUBLE_LANES ? KernelChoice.PLAIN : KernelChoice.forWork(work);
        int panels = Math.max(1, right.columns() / PANEL);
        Cores.each(panels, work, panel -> {
            int to = panel == panels - 1 ? right.columns() : (panel + 1) * PANEL;
            kernels.multiply(left, right, product, panel * PANEL, to);
        });
    }

    static ComplexMatrix inner(ComplexMatrix left, ComplexMatrix right, boolean hermitian) {
        long work = (long) left.rows() * left.columns() * right.rows() / (hermitian ? 2 : 1);
        Kernels kernels = left.columns() < Kernels.DOUBLE_LANES ? KernelChoice.PLAIN : KernelChoice.forWork(work);
        ComplexMatrix product = new ComplexMatrix(left.rows(), right.rows());
        Cores.each((left.rows() + 1) / 2, work, pair -> {
            int count = hermitian ? Math.min(2 * pair + 2, right.rows()) : right.rows();
            innerOfPair(kernels, left, 2 * pair, right, count, product);
        });
        for (int i = 0; hermitian && i < left.rows(); i++) {
            product.im(i)[i] = 0;
            for (int j = 0; j < i; j++) {
                product.set(j, i, product.re(i)[j], -product.im(i)[j]);
            }
        }
        return product;
    }

    private static void innerOfPair(
            Kernels kernels, ComplexMatrix left, int i, ComplexMatrix right, int count, ComplexMatrix product) {
        double[] sums = new double[8 * Kernels.DOUBLE_LANES];
        int nextI = Math.min(i + 1, left.rows() - 1);
        for (int j = 0; j < count; j += 2) {
            int nextJ = Math.min(j + 1, count - 1);
            kernels.inner(left, i, nextI, right, j, nextJ, sums);
            for (int corner = 0; corner < 4; corner++) {
                finish(left, corner < 2 ? i : nextI, right, corner % 2 == 0 ? j : nextJ, sums, corner, product);
            }
        }
    }

    /** Adds up the partial sums of one corner of a tile, and the columns that fill no whole vector. */
    private static void finish(
            ComplexMatrix left, int i, ComplexMatrix right, int j, double[] sums, int corner, ComplexMatrix product) {
        int lanes = Kernels.DOUBLE_LANES;
        double re = 0;
        double im = 0;
        for (int lane = 0; lane < lanes; lane++) {
            re += sums[2 * corner * lanes + lane];
            im += sums[(2 * corner + 1) * lanes + lane];
        }
        for (int n = left.columns() / lanes * lanes; n < left.columns(); n++) {
            re += left.re(i)[n] * right.re(j)[n] + left.im(i)[n] * right.im(j)[n];
            im += left.im(i)[n] * right.re(j)[n] - left.re(i)[n] * right.im(j)[n];
        }
        product.set(i, j, re, im);
    }
}
