package org.ringsweep.internal.tensor;

/** A {@link Cholesky} factor of a real symmetric matrix. */
public final class RealCholesky {
    private final double[][] upper;

    /** Of {@code matrix + diag(added)}. Reads the upper triangle, and leaves it unchanged. */
    public RealCholesky(double[][] matrix, double[] added) {
        upper = new double[matrix.length][];
        for (int i = 0; i < upper.length; i++) {
            upper[i] = matrix[i].clone();
            upper[i][i] = Math.abs(upper[i][i]) * (1 + Cholesky.ROUNDING) + added[i];
            double diagonal = upper[i][i] + Double.MIN_NORMAL;
            eliminate(upper, i, i);
            boolean dependent = !(upper[i][i] > Cholesky.ROUNDING * diagonal / 2);
            double pivot = Math.sqrt(dependent ? Cholesky.ROUNDING * diagonal + added[i] : upper[i][i]);
            scale(upper[i], dependent ? 0 : 1 / pivot);
            upper[i][i] = pivot;
        }
    }

    /** Subtracts {@code Σ_k U[k, i] · rows[k]} from row i, from a column on. Three rows at a time save stores. */
    private void eliminate(double[][] rows, int i, int from) {
        for (int k = 0; k < i; k += 3) {
            int second = Math.min(k + 1, i - 1);
            int third = Math.min(k + 2, i - 1);
            add(
                    rows[i],
                    -upper[k][i],
                    rows[k],
                    second > k ? -upper[second][i] : 0,
                    rows[second],
                    third > second ? -upper[third][i] : 0,
                    rows[third],
                    from);
        }
    }

    private static void add(double[] sum, double a, double[] x, double b, double[] y, double c, double[] z, int from) {
        for (int j = from; j < sum.length; j++) {
            sum[j] = Fma.of(c, z[j], Fma.of(b, y[j], Fma.of(a, x[j], sum[j])));
        }
    }

    private static void scale(double[] row, double factor) {
        for (int j = 0; j < row.length; j++) {
            row[j] *= factor;
        }
    }

    private double[][] forward(double[][] right) {
        for (int i = 0; i < upper.length; i++) {
            eliminate(right, i, 0);
            scale(right[i], 1 / upper[i][i]);
        }
        return right;
    }

    /** Forward substitution in place: {@code U⁻ᵀ·right}. */
    public ComplexMatrix forward(ComplexMatrix right) {
        forward(right.re());
        forward(right.im());
        return right;
    }

    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] /= upper[i][i];
            for (int j = i + 1; j < x.length; j++) {
                x[j] -= upper[i][j] * x[i];
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= upper[i][j] * x[j];
            }
            x[i] /= upper[i][i];
        }
        return x;
    }

    /** Entries of the inverse, each computed when it is asked for. */
    public interface Inverse {
        double at(int row, int column);
    }

    public Inverse inverse() {
        double[][] whitener = forward(ComplexMatrix.identity(upper.length).re());
        return (row, column) -> {
            double sum = 0;
            for (int k = Math.max(row, column); k < whitener.length; k++) {
                sum += whitener[k][row] * whitener[k][column];
            }
            return sum;
        };
    }
}
