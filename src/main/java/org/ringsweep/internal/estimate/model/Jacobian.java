package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The atoms of some rays together with their derivatives by the rays' parameters. In its results the K atoms come
 * first, then the three derivatives of ray 0, of ray 1 and so on.
 */
final class Jacobian {
    private static final int PARTS = Steering.WITH_SLOPES;

    private final int count;
    private final BandNodes nodes;

    /** [(node * rays + ray) * PARTS + part, row]. */
    private final ComplexMatrix atNodes;

    private final BandNodes.Advances advances;

    Jacobian(List<Ray> rays, BandNodes nodes, ComplexMatrix atNodes, Scratch scratch) {
        this.nodes = nodes;
        this.atNodes = atNodes;
        count = rays.size();
        advances = nodes.advances(rays, scratch);
    }

    /** The inner products {@code xᴴ·y} of all atoms and derivatives with each other: 4K by 4K. */
    ComplexMatrix products() {
        ComplexMatrix products = new ComplexMatrix(4 * count, 4 * count);
        for (int q = 0; q < nodes.count(); q++) {
            ComplexMatrix overRows =
                    atNodes.rows(q * count * PARTS, count * PARTS).gram();
            ComplexMatrix overBand = advances.products(q);
            for (int k = 0; k < count; k++) {
                for (int l = 0; l < count; l++) {
                    addPair(products, k, l, overRows, overBand, nodes.radiansPerNs(q));
                }
            }
        }
        return products;
    }

    /** The derivative by delay is the atom times -jω, and is the fourth of a ray's vectors. */
    private void addPair(
            ComplexMatrix products, int k, int l, ComplexMatrix overRows, ComplexMatrix overBand, double omega) {
        double bandRe = overBand.re(k)[l];
        double bandIm = overBand.im(k)[l];
        for (int i = 0; i < PARTS; i++) {
            for (int j = 0; j < PARTS; j++) {
                double rowsRe = overRows.re(k * PARTS + i)[l * PARTS + j];
                double rowsIm = -overRows.im(k * PARTS + i)[l * PARTS + j];
                double re = rowsRe * bandRe - rowsIm * bandIm;
                double im = rowsRe * bandIm + rowsIm * bandRe;
                products.add(index(k, i), index(l, j), re, im);
                if (i == 0) {
                    products.add(index(k, PARTS), index(l, j), -omega * im, omega * re);
                }
                if (j == 0) {
                    products.add(index(k, i), index(l, PARTS), omega * im, -omega * re);
                }
                if (i == 0 && j == 0) {
                    products.add(index(k, PARTS), index(l, PARTS), omega * omega * re, omega * omega * im);
                }
            }
        }
    }

    private int index(int ray, int part) {
        return part == 0 ? ray : count + Ray.PARAMETERS * ray + part - 1;
    }

    /** [atom or derivative, frame]: {@code xᴴ·frame}. Meant for a few frames; each is first reduced to the nodes. */
    ComplexMatrix correlate(Frames frames) {
        ComplexMatrix sums = new ComplexMatrix(4 * count, frames.count());
        int pairs = count * nodes.count();
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix reduced = scratch.matrix(frames.count() * pairs, frames.rows());
            for (int t = 0; t < frames.count(); t++) {
                advances.shared().times(frames.frame(t), reduced.rows(t * pairs, pairs));
            }
            for (int pair = 0; pair < pairs; pair++) {
                int k = pair / nodes.count();
                int q = pair % nodes.count();
                double omega = nodes.radiansPerNs(q);
                ComplexMatrix atNode = reduced.rows(pair, frames.count(), pairs)
                        .timesAdjoint(atNodes.rows((q * count + k) * PARTS, PARTS));
                for (int t = 0; t < frames.count(); t++) {
                    for (int part = 0; part < PARTS; part++) {
                        sums.add(index(k, part), t, atNode.re(t)[part], atNode.im(t)[part]);
                    }
                    sums.add(index(k, PARTS), t, -omega * atNode.im(t)[0], omega * atNode.re(t)[0]);
                }
            }
        }
        return sums;
    }
}
