package org.ringsweep.internal.estimate.subspace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Linear;
import org.ringsweep.internal.tensor.Scratch;
import org.ringsweep.internal.tensor.Tensor;

/**
 * A CP decomposition of the focused tensor by alternating least squares, after which each factor is matched to the
 * best atom of a dictionary: a matching pursuit of one step. Its estimates therefore lie on a grid.
 */
public final class CpOmp implements RayFinder {
    /** Atoms in each dictionary; for delay, at least so many in each of twenty resolution cells. */
    private static final int ATOMS = 4096;

    private static final int MOST_SWEEPS = 40;
    private static final int MODES = 4;
    private static final Esprit START = Esprit.without();

    @Override
    public int mostPaths(ModeSpace space, int frames) {
        return START.mostPaths(space, frames);
    }

    @Override
    public List<Ray> find(ModeSpace space, Frames frames, int paths, Scratch scratch) {
        Snapshots snapshots = Snapshots.of(space, frames, paths, scratch);
        Frames focused = space.focusing().apply(snapshots.frames(), scratch);
        // From a random start the sweeps often stall, which would be unfair to the method.
        List<Ray> start = START.inFocused(space, focused, paths, snapshots.sources(), scratch);
        if (start.isEmpty()) {
            return start;
        }
        Tensor tensor = Tensor.of(
                focused.values(), scratch, focused.count(), focused.subcarriers(), space.rings(), space.modes());
        ComplexMatrix[] factors = factorsOf(space, start, focused.count());
        decompose(IntStream.range(0, MODES).mapToObj(tensor::unfold).toList(), factors);
        return IntStream.range(0, start.size())
                .mapToObj(k -> match(space, factors, k))
                .toList();
    }

    /** [path, index] for frames, subcarriers, rings and modes. The first is solved for first, so it starts empty. */
    private static ComplexMatrix[] factorsOf(ModeSpace space, List<Ray> rays, int frames) {
        Band band = space.band();
        return new ComplexMatrix[] {
            new ComplexMatrix(rays.size(), frames),
            ComplexMatrix.stack(rays.stream()
                    .map(r -> Tones.row(band.subcarriers(), -2 * Math.PI * r.delayNs() / band.delayRangeNs()))
                    .toList()),
            space.vertical(
                    band.centerHz(),
                    rays.stream().mapToDouble(r -> r.direction().zenith()).toArray()),
            ComplexMatrix.stack(rays.stream()
                    .map(r -> space.horizontal(band.centerHz(), r.direction()))
                    .toList())
        };
    }

    private static void decompose(List<ComplexMatrix> unfoldings, ComplexMatrix[] factors) {
        double explained = 0;
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double before = explained;
            for (int mode = 0; mode < MODES; mode++) {
                ComplexMatrix others = khatriRao(factors, mode);
                ComplexMatrix correlations = unfoldings.get(mode).timesAdjoint(others);
                ComplexMatrix solved = correlations.times(Linear.inverseOfGram(others.gram()));
                factors[mode] = solved.transpose();
                explained = factors[mode].timesAdjoint(correlations.transpose()).trace();
            }
            if (explained - before < 1e-7 * explained) {
                return;
            }
        }
    }

    /** For each path, the Kronecker product of its factors in all modes but one. */
    private static ComplexMatrix khatriRao(ComplexMatrix[] factors, int without) {
        List<ComplexMatrix> rows = new ArrayList<>();
        for (int k = 0; k < factors[0].rows(); k++) {
            ComplexMatrix row = ComplexMatrix.identity(1);
            for (int mode = 0; mode < MODES; mode++) {
                if (mode != without) {
                    ComplexMatrix outer = row.transpose().times(factors[mode].rows(k, 1));
                    row = new ComplexMatrix(1, outer.rows() * outer.columns());
                    outer.flattenInto(row, 0);
                }
            }
            rows.add(row);
        }
        return ComplexMatrix.stack(rows);
    }

    private static Ray match(ModeSpace space, ComplexMatrix[] factors, int path) {
        Band band = space.band();
        double delayStep = band.delayRangeNs() / ATOMS / Math.max(1, band.subcarriers() / 20);
        double delayNs = nearest(space.delayNs(Tones.strongest(factors[1].rows(path, 1))), delayStep);
        double zenith = nearest(space.zenith(Tones.strongest(factors[2].rows(path, 1))), Math.PI / ATOMS);
        double azimuth = nearest(space.azimuth(factors[3].rows(path, 1), zenith), 2 * Math.PI / ATOMS);
        return new Ray(Vector3.toward(azimuth, zenith), delayNs);
    }

    /** The best atom of so fine a dictionary is the one nearest to the peak. */
    private static double nearest(double value, double step) {
        return step * Math.rint(value / step);
    }
}
