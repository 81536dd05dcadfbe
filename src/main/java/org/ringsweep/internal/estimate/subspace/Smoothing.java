package org.ringsweep.internal.estimate.subspace;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Scratch;
import org.ringsweep.internal.tensor.Tensor;

/**
 * Spatial smoothing: shifted windows over the rings and the subcarriers count as further frames, which tells coherent
 * paths apart. The smoothed tensor is never formed: its Gram matrix is summed from products of nearby subcarriers.
 */
record Smoothing(int ringShifts, int subcarrierShifts) {
    static final Smoothing NONE = new Smoothing(1, 1);

    /** More windows part close coherent paths better, but the eigenproblem grows with windows times frames. */
    private static final int FEW_FRAMES = 6;

    /** Two by five windows if the frames are few, else two by three; more if so many paths may be coherent. */
    static Smoothing of(ModeSpace space, int frames, int coherent) {
        Smoothing most = widest(space);
        int rings = 2;
        int subcarriers = frames <= FEW_FRAMES ? Math.min(5, most.subcarrierShifts) : 3;
        while (rings * subcarriers < 3 * coherent - 3) {
            if (rings < most.ringShifts && (2 * rings <= subcarriers + 1 || subcarriers == most.subcarrierShifts)) {
                rings++;
            } else if (subcarriers < most.subcarrierShifts) {
                subcarriers++;
            } else {
                break;
            }
        }
        return new Smoothing(rings, subcarriers);
    }

    static Smoothing widest(ModeSpace space) {
        return new Smoothing(
                Math.max(2, space.rings() / 2), Math.max(3, space.band().subcarriers() / 2));
    }

    int windows() {
        return ringShifts * subcarrierShifts;
    }

    /** The tensor [component, subcarrier, ring, mode] of the smoothed frames' leading principal components. */
    Tensor signalSubspace(Frames frames, int modes, int count, Scratch scratch) {
        int subcarriers = frames.subcarriers() - subcarrierShifts + 1;
        int rings = frames.rows() / modes - ringShifts + 1;
        ComplexMatrix[] recent = new ComplexMatrix[subcarrierShifts];
        Arrays.setAll(recent, i -> scratch.matrix(frames.count() * ringShifts, rings * modes));
        HermitianEigen eigen = HermitianEigen.of(gram(frames, modes, recent));
        // Without noise there may be fewer components than paths were asked for, and the rest would be rounding.
        ComplexMatrix leading =
                eigen.leading(Math.max(1, Math.min(count, eigen.countAbove(1e-13 * eigen.values()[0]))));
        Frames components = Frames.borrow(leading.rows(), subcarriers, rings * modes, scratch);
        for (int f = 0; f < frames.subcarriers(); f++) {
            read(frames, f, modes, recent);
            int first = f - subcarrierShifts + 1;
            if (first >= 0) {
                List<ComplexMatrix> windows = IntStream.rangeClosed(first, f)
                        .mapToObj(i -> recent[i % subcarrierShifts])
                        .toList();
                leading.times(ComplexMatrix.stack(windows), components.subcarrier(first));
            }
        }
        return Tensor.of(components.values(), scratch, leading.rows(), subcarriers, rings, modes);
    }

    /** The product of two subcarriers serves every pair of shifts that are as far apart as they are. */
    private ComplexMatrix gram(Frames frames, int modes, ComplexMatrix[] recent) {
        int size = recent[0].rows();
        ComplexMatrix gram = new ComplexMatrix(size * subcarrierShifts, size * subcarrierShifts);
        for (int f = 0; f < frames.subcarriers(); f++) {
            ComplexMatrix latest = read(frames, f, modes, recent);
            for (int lag = 0; lag <= Math.min(f, subcarrierShifts - 1); lag++) {
                ComplexMatrix product =
                        lag == 0 ? latest.gram() : latest.timesAdjoint(recent[(f - lag) % subcarrierShifts]);
                int firstShift = Math.max(lag, f + subcarrierShifts - frames.subcarriers());
                for (int shift = firstShift; shift <= Math.min(f, subcarrierShifts - 1); shift++) {
                    addBlock(gram, shift * size, (shift - lag) * size, product);
                }
            }
        }
        return gram;
    }

    /** Adds a block, and its adjoint across the diagonal. */
    private static void addBlock(ComplexMatrix hermitian, int row, int column, ComplexMatrix block) {
        for (int i = 0; i < block.rows(); i++) {
            for (int j = 0; j < block.columns(); j++) {
                hermitian.add(row + i, column + j, block.re(i)[j], block.im(i)[j]);
                if (row != column) {
                    hermitian.add(column + j, row + i, block.re(i)[j], -block.im(i)[j]);
                }
            }
        }
    }

    /** Puts the windows over the rings of one subcarrier in place of the oldest that are held. */
    private ComplexMatrix read(Frames frames, int subcarrier, int modes, ComplexMatrix[] recent) {
        ComplexMatrix windows = recent[subcarrier % subcarrierShifts];
        for (int shift = 0; shift < ringShifts; shift++) {
            windows.rows(shift * frames.count(), frames.count())
                    .paste(0, frames.subcarrier(subcarrier), shift * modes, windows.columns());
        }
        return windows;
    }
}
