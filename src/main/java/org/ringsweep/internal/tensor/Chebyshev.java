package org.ringsweep.internal.tensor;

import java.util.stream.IntStream;

/** Interpolation by a polynomial through the points of [-1, 1] that keep its error even. */
public final class Chebyshev {
    private Chebyshev() {}

    /** Ascending. */
    public static double[] nodes(int count) {
        return IntStream.range(0, count)
                .mapToDouble(q -> -Math.cos(Math.PI * (q + 0.5) / count))
                .toArray();
    }

    /** The share of each node's value in the value at x: the Lagrange polynomials. */
    public static double[] shares(double[] nodes, double x) {
        double[] shares = new double[nodes.length];
        for (int q = 0; q < nodes.length; q++) {
            shares[q] = 1;
            for (int other = 0; other < nodes.length; other++) {
                shares[q] *= other == q ? 1 : (x - nodes[other]) / (nodes[q] - nodes[other]);
            }
        }
        return shares;
    }
}
