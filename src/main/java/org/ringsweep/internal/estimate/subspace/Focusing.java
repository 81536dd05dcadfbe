package org.ringsweep.internal.estimate.subspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.Decompositions;
import org.ringsweep.internal.tensor.Linear;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Takes the squint out of a wide band, so that every subcarrier has the array response of the centre. Vertical filters
 * that sum to the identity split the data into sectors of zenith, and each sector has focusing matrices of its own.
 *
 * <p>The vertical ones are the paper's unitary ones. The horizontal ones are diagonal, because mode p carries
 * {@code exp(-j·p·φ)}: a matrix that mixes modes is right for one azimuth only. Immutable.
 */
final class Focusing {
    private static final int SECTORS = 8;
    private static final int ZENITHS_PER_SECTOR = 16;

    /** Two sectors that mirror each other about the horizon share a ring's phases, and so its gains. */
    private static final int PAIRS = SECTORS / 2;

    /** More subcarriers than this share matrices with their neighbours. */
    private static final int MOST_BLOCKS = 64;

    /** A narrow sector leaves part of its matrix free. So much of the diagonal solution settles that part. */
    private static final double PULL = 1e-6;

    /** Keeps the gain of a mode near one where the sector hardly excites it. */
    private static final double MODE_PULL = 0.2;

    private final ModeSpace space;
    private final List<Block> blocks;

    /**
     * The focused [ring, mode] matrix of X is {@code Σ_pair vertical[pair] · X · diag(gains[pair])}.
     *
     * @param vertical the pairs side by side, their sector filters included
     */
    private record Block(ComplexMatrix vertical, ComplexMatrix gains) {}

    Focusing(ModeSpace space) {
        this.space = space;
        int count = Math.min(MOST_BLOCKS, space.band().subcarriers());
        Block[] built = new Block[count];
        Cores.each(
                count,
                Long.MAX_VALUE,
                i -> built[i] = block((space.band().frequencyHz(first(i, count))
                                + space.band().frequencyHz(first(i + 1, count) - 1))
                        / 2));
        blocks = List.of(built);
    }

    private int first(int block, int count) {
        return block * space.band().subcarriers() / count;
    }

    private static double[] zeniths(int sector) {
        double[] zeniths = new double[ZENITHS_PER_SECTOR];
        Arrays.setAll(zeniths, i -> Math.PI * (sector + (i + 0.5) / ZENITHS_PER_SECTOR) / SECTORS);
        return zeniths;
    }

    private Block block(double frequencyHz) {
        List<ComplexMatrix> filters = sectorFilters(frequencyHz);
        ComplexMatrix vertical = new ComplexMatrix(space.rings(), PAIRS * space.rings());
        List<ComplexMatrix> gains = new ArrayList<>();
        for (int pair = 0; pair < PAIRS; pair++) {
            int mirror = SECTORS - 1 - pair;
            ComplexMatrix both = vertical(frequencyHz, pair)
                    .times(filters.get(pair))
                    .addScaled(1, vertical(frequencyHz, mirror).times(filters.get(mirror)));
            vertical.paste(pair * space.rings(), both, 0, space.rings());
            gains.add(modeGains(frequencyHz, pair));
        }
        return new Block(vertical, ComplexMatrix.stack(gains));
    }

    /** [1, mode]: the factor that best turns each mode's response over a pair of sectors into that at the centre of the band. */
    private ComplexMatrix modeGains(double frequencyHz, int sector) {
        double[] own = zeniths(sector);
        double[] both = IntStream.range(0, own.length)
                .mapToDouble(i -> i % 2 == 0 ? own[i] : Math.PI - own[i])
                .toArray();
        ComplexMatrix from = space.horizontal(frequencyHz, both).transpose();
        ComplexMatrix cross =
                space.horizontal(space.band().centerHz(), both).transpose().timesAdjoint(from);
        double pull = MODE_PULL * from.energy() / from.rows() + Double.MIN_NORMAL;
        ComplexMatrix gains = new ComplexMatrix(1, space.modes());
        for (int p = 0; p < space.modes(); p++) {
            gains.set(
                    0, p, (cross.re(p)[p] + pull) / (from.energy(p) + pull), cross.im(p)[p] / (from.energy(p) + pull));
        }
        return gains;
    }

    /** Each sector's covariance, for sources spread evenly over the sphere, over the sum of them all. */
    private List<ComplexMatrix> sectorFilters(double frequencyHz) {
        List<ComplexMatrix> covariances = new ArrayList<>();
        ComplexMatrix sum = new ComplexMatrix(space.rings(), space.rings());
        for (int sector = 0; sector < SECTORS; sector++) {
            double[] zeniths = zeniths(sector);
            ComplexMatrix responses = space.vertical(frequencyHz, zeniths);
            for (int i = 0; i < zeniths.length; i++) {
                responses.scaleRow(i, Math.sqrt(Math.sin(zeniths[i])));
            }
            covariances.add(responses.transpose().gram());
            sum.addScaled(1, covariances.get(sector));
        }
        // Close or many rings leave the sum nearly singular. What no wave excites is shared out evenly.
        ComplexMatrix floor = ComplexMatrix.identity(space.rings()).scale(1e-6 * sum.trace() / space.rings());
        ComplexMatrix inverse = Linear.inverse(sum.addScaled(SECTORS, floor));
        return covariances.stream()
                .map(c -> c.addScaled(1, floor).times(inverse))
                .toList();
    }

    private ComplexMatrix vertical(double frequencyHz, int sector) {
        double centerHz = space.band().centerHz();
        double middle = Math.PI * (sector + 0.5) / SECTORS;
        ComplexMatrix ratio = space.vertical(centerHz - frequencyHz, middle);
        ComplexMatrix diagonal = new ComplexMatrix(space.rings(), space.rings());
        for (int v = 0; v < space.rings(); v++) {
            diagonal.set(v, v, ratio.re(0)[v], ratio.im(0)[v]);
        }
        return procrustes(
                space.vertical(frequencyHz, zeniths(sector)), space.vertical(centerHz, zeniths(sector)), diagonal);
    }

    /** The unitary matrix that best turns each row of one set, taken as a column, into that of the other. */
    private static ComplexMatrix procrustes(ComplexMatrix from, ComplexMatrix to, ComplexMatrix fallback) {
        ComplexMatrix cross = to.transpose().timesAdjoint(from.transpose());
        return Decompositions.nearestUnitary(cross.addScaled(PULL * Math.sqrt(cross.energy()), fallback));
    }

    Frames apply(Frames frames, Scratch scratch) {
        Frames focused = Frames.borrow(frames.count(), frames.subcarriers(), frames.rows(), scratch);
        Cores.each(blocks.size(), (long) PAIRS * space.rings() * frames.count() * frames.size(), block -> {
            for (int f = first(block, blocks.size()); f < first(block + 1, blocks.size()); f++) {
                apply(blocks.get(block), frames.subcarrier(f), focused.subcarrier(f));
            }
        });
        return focused;
    }

    private void apply(Block block, ComplexMatrix frames, ComplexMatrix focused) {
        int rings = space.rings();
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix frame = scratch.matrix(rings, space.modes());
            ComplexMatrix turned = scratch.matrix(PAIRS * rings, space.modes());
            for (int t = 0; t < frames.rows(); t++) {
                for (int row = 0; row < turned.rows(); row++) {
                    weigh(frames, t, row % rings * space.modes(), block.gains(), row / rings, turned, row);
                }
                block.vertical().times(turned, frame).flattenInto(focused, t);
            }
        }
    }

    /** Sets a row to one ring's modes in a frame, times the gains of a pair. */
    private static void weigh(
            ComplexMatrix frames, int frame, int from, ComplexMatrix gains, int pair, ComplexMatrix weighed, int row) {
        double[] re = frames.re(frame);
        double[] im = frames.im(frame);
        double[] gainRe = gains.re(pair);
        double[] gainIm = gains.im(pair);
        double[] toRe = weighed.re(row);
        double[] toIm = weighed.im(row);
        for (int p = 0; p < gainRe.length; p++) {
            toRe[p] = gainRe[p] * re[from + p] - gainIm[p] * im[from + p];
            toIm[p] = gainRe[p] * im[from + p] + gainIm[p] * re[from + p];
        }
    }
}
