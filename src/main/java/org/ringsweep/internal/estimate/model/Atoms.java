package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Scratch;

/** The atoms of some rays. They are held at the band's nodes only, so memory does not grow with the subcarriers. */
public final class Atoms {
    /** Atoms are written out for so many subcarriers at a time. */
    private static final int BLOCK = 12;

    private final int count;
    private final BandNodes nodes;

    /** [node * rays + ray, row]. */
    private final ComplexMatrix atNodes;

    private final BandNodes.Advances advances;

    /** Works on the atoms [atom, row] of one subcarrier. Subcarriers of one block come on one thread, in order. */
    private interface Visitor {
        void visit(int block, int subcarrier, ComplexMatrix atoms);
    }

    Atoms(BandNodes nodes, ComplexMatrix atNodes, BandNodes.Advances advances) {
        this.nodes = nodes;
        this.atNodes = atNodes;
        this.advances = advances;
        count = atNodes.rows() / nodes.count();
    }

    public Overlap overlap() {
        ComplexMatrix gram = new ComplexMatrix(count, count);
        advances.forEachTerm(atNodes, term -> {
            ComplexMatrix overRows = term.overRows().conjugate();
            for (int k = 0; k < count; k++) {
                gram.rows(k, 1)
                        .addScaled(
                                1, overRows.rows(k, 1).timesEach(term.overBand().rows(k, 1)));
            }
        });
        return new Overlap(gram);
    }

    /** [atom, frame]: {@code aᴴ·frame}. */
    public ComplexMatrix correlate(Frames frames) {
        ComplexMatrix[] ofBlocks = new ComplexMatrix[blocks(frames)];
        Arrays.setAll(ofBlocks, block -> new ComplexMatrix(frames.count(), count));
        visit(
                frames,
                (block, f, atoms) ->
                        ofBlocks[block].addScaled(1, frames.subcarrier(f).timesAdjoint(atoms)));
        return Arrays.stream(ofBlocks)
                .reduce((sum, next) -> sum.addScaled(1, next))
                .orElseThrow()
                .transpose();
    }

    /** New frames: these less {@code Σ_k symbols[k, frame] · a_k}. */
    public Frames subtractedFrom(Frames frames, ComplexMatrix symbols, Scratch scratch) {
        if (count == 0) {
            return frames;
        }
        ComplexMatrix negated = symbols.transpose().scale(-1);
        Frames left = frames.blank(scratch);
        visit(
                frames,
                (block, f, atoms) -> negated.times(atoms, left.subcarrier(f)).addScaled(1, frames.subcarrier(f)));
        return left;
    }

    private static int blocks(Frames frames) {
        return (frames.subcarriers() + BLOCK - 1) / BLOCK;
    }

    private void visit(Frames frames, Visitor visitor) {
        long work = (long) count * frames.size() * (frames.count() + nodes.count());
        Cores.each(blocks(frames), work, block -> {
            int first = block * BLOCK;
            int size = Math.min(BLOCK, frames.subcarriers() - first);
            try (Scratch scratch = new Scratch()) {
                ComplexMatrix atoms = scratch.matrix(size * count, frames.rows());
                for (int k = 0; k < count; k++) {
                    ComplexMatrix delays = advances.shared()
                            .rows(k * nodes.count(), nodes.count())
                            .columns(first, size)
                            .adjoint();
                    delays.times(atNodes.rows(k, nodes.count(), count), atoms.rows(k, size, count));
                }
                for (int f = 0; f < size; f++) {
                    visitor.visit(block, first + f, atoms.rows(f * count, count));
                }
            }
        });
    }

    /** [subcarrier, row]: one atom, written out. */
    public ComplexMatrix written(int ray, Scratch scratch) {
        return advances.shared()
                .rows(ray * nodes.count(), nodes.count())
                .adjoint()
                .times(
                        atNodes.rows(ray, nodes.count(), count),
                        scratch.matrix(advances.shared().columns(), atNodes.columns()));
    }
}
