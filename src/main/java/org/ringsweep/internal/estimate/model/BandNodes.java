package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

    private final double[] places;
    private final double[] radiansPerNs;

    /** [node][subcarrier]: the Lagrange polynomials. */
    private final double[][] shares;

    /** For elements within a reach of the centroid, and weights and patterns that are together polynomials of a degree. */
    BandNodes(Band band, double reachMetres, int degree) {
        this.band = band;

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
     * One term of the inner products of atoms: those of the rays' responses at two nodes, and their weights.
     *
     * @param overRows [part, part]
     * @param overBand [ray, ray]
     */
    record Term(int left, int right, ComplexMatrix overRows, ComplexMatrix overBand) {}

    /**
     * The factors {@code exp(+j2πf·τ)} that undo the delays of some rays, whitened.
     *
     * @param whole [ray, subcarrier]; null behind a filter
     * @param shared [ray * nodes + node, subcarrier]: each shared out among the nodes
     */
    record Advances(@Nullable ComplexMatrix whole, ComplexMatrix shared, int nodes) {
        /**
         * For responses [node * parts + part, row]. Their product is smooth too, so a term for each node gives it. A filter
         * mixes the subcarriers, and then it takes one for each pair of nodes.
         */
        void forEachTerm(ComplexMatrix atNodes, Consumer<Term> reader) {
            int parts = atNodes.rows() / nodes;
            for (int q = 0; q < nodes; q++) {
                ComplexMatrix left = atNodes.rows(q * parts, parts);
                if (whole != null) {
                    reader.accept(new Term(q, q, left.gram(), ofNode(q).timesAdjoint(whole)));
                }
                for (int p = 0; whole == null && p < nodes; p++) {
                    reader.accept(new Term(
                            q,
                            p,
                            left.timesAdjoint(atNodes.rows(p * parts, parts)),
                            ofNode(q).timesAdjoint(ofNode(p))));
                }
            }
        }

        private ComplexMatrix ofNode(int node) {
            return shared.rows(node, shared.rows() / nodes, nodes);
        }
    }

    Advances advances(List<Ray> rays, Whitening whitening, Scratch scratch) {
        ComplexMatrix whole = scratch.matrix(rays.size(), band.subcarriers());
        ComplexMatrix shared = scratch.matrix(rays.size() * count(), band.subcarriers());
        for (int k = 0; k < rays.size(); k++) {
            Phases.fill(rays.get(k).delayNs(), radiansPerNs, whole.re(k), whole.im(k));
            Frames.multiply(whole.re(k), whitening.ofSubcarriers(), 1, whole.re(k));
            Frames.multiply(whole.im(k), whitening.ofSubcarriers(), 1, whole.im(k));
            for (int q = 0; q < count(); q++) {
                Frames.multiply(whole.re(k), shares[q], 1, shared.re(k * count() + q));
                Frames.multiply(whole.im(k), shares[q], 1, shared.im(k * count() + q));
            }
        }
        if (whitening.lattice().isNone()) {
            return new Advances(whole, shared, count());
        }
        ComplexMatrix delays = shared.adjoint();
        whitening.lattice().filter(delays);
        return new Advances(null, delays.adjoint(), count());
    }
}
