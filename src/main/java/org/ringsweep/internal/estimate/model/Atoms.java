package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.stream.IntStream;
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

    private final Advances advances;

    /** Works on the atoms [atom, row] of one subcarrier. Subcarriers of one block come on one thread, in order. */
    private interface Visitor {
        void visit(int block, int subcarrier, ComplexMatrix atoms);
    }

    Atoms(BandNodes nodes, ComplexMatrix atNodes, Advances advances) {
        this.nodes = nodes;
        this.atNodes = atNodes;
        this.advances = advances;
        count = atNodes.rows() / nodes.count();
    }

    public Overlap overlap() {
        return overlap(new double[count]);
    }

    /** With a prior on each amplitude, as the noise power over its prior power. */
    Overlap overlap(double[] ridge) {
        int[] each = IntStream.range(0, count).toArray();
        return new Overlap(advances.gram(atNodes, each, each), ridge);
    }

    /** [atom, frame]: {@code aᴴ·frame}. */
    public ComplexMatrix correlate(Frames frames) {
        if (frames.count() == 1 && count > 0) {
            return correlateOne(frames);
        }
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

    /** For one frame it is quicker to reduce the frame to the nodes than to write the atoms out. */
    private ComplexMatrix correlateOne(Frames frame) {
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix reduced =
                    advances.shared().times(frame.values(), scratch.matrix(atNodes.rows(), frame.rows()));
            return ComplexMatrix.stack(IntStream.range(0, count)
                    .mapToObj(k -> responses(k)
                            .columnProducts(reduced.rows(k * nodes.count(), nodes.count()))
                            .rowSums())
                    .toList());
        }
    }

    /** For each row: the energy that one atom, with a gain of its own in that row, takes from a frame [subcarrier, row]. */
    public double[] explainedByRow(int ray, ComplexMatrix frame, Scratch scratch) {
        ComplexMatrix atom = written(ray, scratch);
        ComplexMatrix along = atom.columnProducts(frame);
        double[] gains = atom.columnProducts(atom).re(0);
        return IntStream.range(0, gains.length)
                .mapToDouble(r -> along.energy(0, r) / (gains[r] + Double.MIN_NORMAL))
                .toArray();
    }

    private ComplexMatrix responses(int ray) {
        return atNodes.rows(ray, nodes.count(), count);
    }

    /** The energy of each atom. */
    double[] gains() {
        int[] only = {0};
        return IntStream.range(0, count)
                .mapToDouble(k -> advances.of(k).gram(responses(k), only, only).trace())
                .toArray();
    }

    /** New frames: these less {@code Σ_k symbols[k, frame] · a_k}. */
    public Frames subtractedFrom(Frames frames, ComplexMatrix symbols, Scratch scratch) {
        if (count == 0) {
            return frames;
        }
        Frames left = frames.blank(scratch);
        left.values().paste(0, frames.values(), 0, frames.rows());
        if (frames.count() == 1) {
            left.values().addProduct(advances.synthesis(symbols.copy().scale(-1)), atNodes);
        } else {
            ComplexMatrix negated = symbols.transpose().scale(-1);
            visit(frames, (block, f, atoms) -> left.subcarrier(f).addProduct(negated, atoms));
        }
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
