package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.Chebyshev;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Phases;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The few frequencies at which an array's response is computed. The response is smooth over the band, so polynomials
 * through Chebyshev nodes give it at every subcarrier; only the delay's phase has to be taken at each of them.
 */
final class BandNodes {
    /** For the product of two responses at the array's rim. A single response is then good to about 1e-9. */
    private static final double TOLERANCE = 1e-5;

    private final Band band;
    private final Gaps gaps;
    private final double[] places;
    private final double[] radiansPerNs;

    /** [node][subcarrier]: the Lagrange polynomials. */
    private final double[][] shares;

    /** For elements within a reach of the centroid, and weights and patterns that are together polynomials of a degree. */
    BandNodes(Band band, Gaps gaps, double reachMetres, int degree) {
        this.band = band;
        this.gaps = gaps;
        double edgePhase = Band.wavenumber(band.topHz() - band.centerHz()) * reachMetres;
        // The Chebyshev coefficients of exp(j·2a·x) are 2·J_n(2a) < 2·aⁿ / n!.
        int needed = 1;
        for (double bound = 2 * edgePhase; bound > TOLERANCE && needed < band.subcarriers(); ) {
            bound *= edgePhase / ++needed;
        }
        // The derivatives by delay bring factors of frequency, so even a small array needs a few.
        int count = Math.min(band.subcarriers(), Math.max(needed, 4) + 2 * degree);
        boolean all = count == band.subcarriers();
        places = all ? IntStream.range(0, count).mapToDouble(band::place).toArray() : Chebyshev.nodes(count);
        shares = new double[count][band.subcarriers()];
        for (int f = 0; f < band.subcarriers(); f++) {
            double[] ofNodes = all ? places : Chebyshev.shares(places, band.place(f));
            for (int q = 0; q < count; q++) {
                shares[q][f] = all ? (q == f ? 1 : 0) : ofNodes[q];
            }
        }
        radiansPerNs = IntStream.range(0, band.subcarriers())
                .mapToDouble(f -> 2e-9 * Math.PI * band.offsetHz(f))
                .toArray();
    }

    int count() {
        return places.length;
    }

    /** As {@link Band#place}. */
    double[] places() {
        return places;
    }

    double[] frequenciesHz() {
        return IntStream.range(0, count())
                .mapToDouble(q -> band.centerHz() + offsetHz(q))
                .toArray();
    }

    double radiansPerNs(int node) {
        return 2e-9 * Math.PI * offsetHz(node);
    }

    private double offsetHz(int node) {
        return places[node] * (band.topHz() - band.centerHz());
    }

    /**
     * The factors {@code exp(+j2πf·τ)} that undo the delays of some rays. They are zero in the band's gaps, and so are atoms.
     *
     * @param whole [ray, subcarrier]
     * @param shared [ray * nodes + node, subcarrier]: each shared out among the nodes
     */
    record Advances(ComplexMatrix whole, ComplexMatrix shared) {
        /** [ray, ray]: the weight of a node in the inner product of two atoms. */
        ComplexMatrix products(int node) {
            return shared.rows(node, whole.rows(), shared.rows() / Math.max(1, whole.rows()))
                    .timesAdjoint(whole);
        }
    }

    Advances advances(List<Ray> rays, Scratch scratch) {
        ComplexMatrix whole = scratch.matrix(rays.size(), band.subcarriers());
        ComplexMatrix shared = scratch.matrix(rays.size() * count(), band.subcarriers());
        for (int k = 0; k < rays.size(); k++) {
            Phases.fill(rays.get(k).delayNs(), radiansPerNs, whole.re(k), whole.im(k));
            for (int f = gaps.empty().nextSetBit(0); f >= 0; f = gaps.empty().nextSetBit(f + 1)) {
                whole.set(k, f, 0, 0);
            }
            for (int q = 0; q < count(); q++) {
                multiply(whole.re(k), shares[q], shared.re(k * count() + q));
                multiply(whole.im(k), shares[q], shared.im(k * count() + q));
            }
        }
        return new Advances(whole, shared);
    }

    private static void multiply(double[] left, double[] right, double[] product) {
        for (int f = 0; f < product.length; f++) {
            product[f] = left[f] * right[f];
        }
    }
}
