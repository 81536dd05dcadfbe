package org.ringsweep.internal.estimate.subspace;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Principal;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The frames that a subspace method works on: the measured ones, or their principal components where that loses nothing.
 *
 * @param frames in ideal modes
 * @param sources how many independent sources they hold at least
 */
record Snapshots(Frames frames, int sources) {
    private static final int MOST_FRAMES = 32;

    /** A source this far above the spread of the noise's eigenvalues keeps nine tenths of its energy. */
    private static final double CLEAR = 10;

    static Snapshots of(ModeSpace space, Frames measured, int paths, Scratch scratch) {
        int count = measured.count();
        if (count <= paths + 1) {
            return new Snapshots(space.toModes(measured, scratch), 1);
        }
        List<ComplexMatrix> blocks = IntStream.range(0, measured.subcarriers())
                .mapToObj(measured::subcarrier)
                .toList();
        HermitianEigen eigen = Principal.components(blocks, paths);
        double signal = Arrays.stream(eigen.values()).limit(paths).sum();
        double noise = Math.max(measured.energy() - signal, 1e-10 * signal) / (count - paths);
        double spread = noise * Math.sqrt((double) count / measured.size());
        int sources = Math.min(paths, eigen.countAbove(noise + 3 * spread));
        if (sources > 0 && eigen.values()[sources - 1] > noise + CLEAR * spread) {
            Frames leading = measured.mix(eigen.leading(Math.min(paths, sources + 1)), scratch);
            return new Snapshots(space.toModes(leading, scratch), sources);
        }
        int most = Math.max(paths, MOST_FRAMES);
        Frames kept = count <= most
                ? measured
                : measured.mix(Principal.components(blocks, most).leading(most), scratch);
        return new Snapshots(space.toModes(kept, scratch), paths);
    }
}
