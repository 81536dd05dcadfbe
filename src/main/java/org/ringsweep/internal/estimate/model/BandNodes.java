package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.List;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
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

    /** [node][subcarrier]: the Lagrange polynomials. */
    private final double[][] shares;

    /** For elements within a reach of the centroid, and weights that are polynomials of a degree. */
    BandNodes(Band band, Gaps gaps, double reachMetres, int degree) {
        this.band = band;
        this.gaps = gaps;
        double edgePhase = Aperture.wavenumber(band.topHz() - band.centerHz()) * reachMetres;
        // The Chebyshev coefficients of exp(j·2a·x) are 2·J_n(2a) < 2·aⁿ / n!.
        int needed = 1;
        for (double bound = 2 * edgePhase; bound > TOLERANCE && needed < band.subcarriers(); ) {
            bound *= edgePhase / ++needed;
        }
        // The derivatives by delay bring factors of frequency, so even a small array needs a few.
        int count = Math.min(band.subcarriers(), Math.max(needed, 4) + 2 * degree);
        places = new double[count];
        Arrays.setAll(
                places, q -> count == band.subcarriers() ? band.place(q) : -Math.cos(Math.PI * (q + 0.5) / count));
        shares = new double[count][band.subcarriers()];
        for (int q = 0; q < count; q++) {
            for (int f = 0; f < band.subcarriers(); f++) {
                shares[q][f] = count == band.subcarriers() ? (q == f ? 1 : 0) : lagrange(q, band.place(f));
            }
        }
    }

    private double lagrange(int node, double place) {
        double product = 1;
        for (int other = 0; other < places.length; other++) {
            product *= other == node ? 1 : (place - places[other]) / (places[node] - places[other]);
        }
        return product;
    }

    int count() {
        return places.length;
    }

    /** As {@link Band#place}. */
    double place(int node) {
        return places[node];
    }

    double wavenumber(int node) {
        return Aperture.wavenumber(band.centerHz() + offsetHz(node));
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
            for (int f = 0; f < band.subcarriers(); f++) {
                whole.setPolar(
                        k,
                        f,
                        gaps.has(f) ? 0 : 1,
                        2e-9 * Math.PI * band.offsetHz(f) * rays.get(k).delayNs());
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
