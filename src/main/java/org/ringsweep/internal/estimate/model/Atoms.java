package org.ringsweep.internal.estimate.model;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The atoms a of some rays, and their derivatives d by the rays' parameters. They are held at the band's nodes only,
 * so memory does not grow with the number of subcarriers.
 *
 * <p>Where both appear, the K atoms come first, then the three derivatives of ray 0, of ray 1 and so on.
 */
public final class Atoms {
    private static final int PARTS = Responses.PARTS;

    /** Atoms are written out for so many subcarriers at a time. */
    private static final int BLOCK = 10;

    private final List<Ray> rays;
    private final int count;
    private final BandNodes nodes;
    private final ComplexMatrix atNodes;
    private final ComplexMatrix advances;
    private final ComplexMatrix sharedAdvances;

    Atoms(List<Ray> rays, BandNodes nodes, Responses responses, int rows, Scratch scratch) {
        this.rays = List.copyOf(rays);
        this.nodes = nodes;
        count = rays.size();
        atNodes = scratch.matrix(count * nodes.count() * PARTS, rows);
        responses.fill(rays, atNodes);
        advances = nodes.advances(rays, scratch);
        sharedAdvances = nodes.share(advances, scratch);
    }

    public List<Ray> rays() {
        return rays;
    }

    /** The inner products {@code xᴴ·y} of all atoms and derivatives with each other: 4K by 4K. */
    ComplexMatrix products() {
        ComplexMatrix products = new ComplexMatrix(4 * count, 4 * count);
        for (int q = 0; q < nodes.count(); q++) {
            ComplexMatrix overRows =
                    atNodes.rows(q * count * PARTS, count * PARTS).gram();
            ComplexMatrix overBand =
                    sharedAdvances.rows(q, count, nodes.count()).timesAdjoint(advances);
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
    ComplexMatrix correlateWithSlopes(Frames frames) {
        ComplexMatrix sums = new ComplexMatrix(4 * count, frames.count());
        int pairs = sharedAdvances.rows();
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix reduced = scratch.matrix(frames.count() * pairs, frames.rows());
            for (int t = 0; t < frames.count(); t++) {
                sharedAdvances.times(frames.frame(t), reduced.rows(t * pairs, pairs));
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

    /** [atom, frame]: {@code aᴴ·frame}. */
    public ComplexMatrix correlate(Frames frames) {
        ComplexMatrix sums = new ComplexMatrix(frames.count(), count);
        forEachSubcarrier((atoms, f) -> sums.addScaled(1, frames.subcarrier(f).timesAdjoint(atoms)));
        return sums.transpose();
    }

    /** New frames: these less {@code Σ_k symbols[k, frame] · a_k}. */
    public Frames subtractedFrom(Frames frames, ComplexMatrix symbols, Scratch scratch) {
        if (count == 0) {
            return frames;
        }
        ComplexMatrix negated = symbols.transpose().scale(-1);
        Frames left = Frames.borrow(frames.count(), frames.subcarriers(), frames.rows(), scratch);
        forEachSubcarrier((atoms, f) -> negated.times(atoms, left.subcarrier(f)).addScaled(1, frames.subcarrier(f)));
        return left;
    }

    /** Hands over the atoms [atom, row] of each subcarrier in turn. */
    private void forEachSubcarrier(ObjIntConsumer<ComplexMatrix> action) {
        int subcarriers = count == 0 ? 0 : advances.columns();
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix block = scratch.matrix(BLOCK * count, atNodes.columns());
            ComplexMatrix delays = scratch.matrix(BLOCK, nodes.count());
            for (int first = 0; first < subcarriers; first += BLOCK) {
                int size = Math.min(BLOCK, subcarriers - first);
                for (int k = 0; k < count; k++) {
                    for (int i = 0; i < size * nodes.count(); i++) {
                        int pair = k * nodes.count() + i / size;
                        int f = first + i % size;
                        delays.set(
                                i % size,
                                i / size,
                                sharedAdvances.re(pair)[f],
                                -sharedAdvances.im(pair)[f]);
                    }
                    delays.rows(0, size)
                            .times(atNodes.rows(k * PARTS, nodes.count(), count * PARTS), block.rows(k, size, count));
                }
                for (int f = 0; f < size; f++) {
                    action.accept(block.rows(f * count, count), first + f);
                }
            }
        }
    }
}
