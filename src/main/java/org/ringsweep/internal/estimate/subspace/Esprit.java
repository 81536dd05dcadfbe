package org.ringsweep.internal.estimate.subspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Decompositions;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Linear;
import org.ringsweep.internal.tensor.Scratch;
import org.ringsweep.internal.tensor.Tensor;

/**
 * The paper's estimator and its variations: focusing, smoothing, truncated HOSVD, ESPRIT for zenith and delay with one
 * joint diagonalisation, and MUSIC for the azimuth of each separated path.
 *
 * @param omitted the steps that a variation leaves out
 */
public record Esprit(Set<Step> omitted) implements RayFinder {
    private static final int SUBCARRIER = 1;
    private static final int RING = 2;

    /** Mixtures of the two shift matrices. Paths may collide in the eigenvalues of one, but hardly of all. */
    private static final double[] MIXING_ANGLES = {0.3, 0.8, 1.3, 2.2};

    /** What the method can do without, at a cost in accuracy. */
    public enum Step {
        FOCUSING,
        SMOOTHING,
        /** Without it, only the frames are truncated: the matrix form. */
        HOSVD,
        /** Without it, the shift equations are solved by ordinary least squares. */
        TOTAL_LEAST_SQUARES
    }

    public static Esprit without(Step... omitted) {
        return new Esprit(Set.of(omitted));
    }

    @Override
    public int mostPaths(ModeSpace space, int frames) {
        Smoothing widest = omitted.contains(Step.SMOOTHING) ? Smoothing.NONE : Smoothing.widest(space);
        long equations = (long) space.modes()
                * (space.rings() - widest.ringShifts())
                * (space.band().subcarriers() - widest.subcarrierShifts());
        return (int) Math.min(MOST_PATHS, Math.min(equations, (long) frames * widest.windows()));
    }

    @Override
    public List<Ray> find(ModeSpace space, Frames frames, int paths, Scratch scratch) {
        Snapshots snapshots = Snapshots.of(space, frames, paths, scratch);
        Frames focused = omitted.contains(Step.FOCUSING)
                ? snapshots.frames()
                : space.focusing().apply(snapshots.frames(), scratch);
        return inFocused(space, focused, paths, snapshots.sources(), scratch);
    }

    List<Ray> inFocused(ModeSpace space, Frames focused, int paths, int sources, Scratch scratch) {
        Smoothing smoothing = omitted.contains(Step.SMOOTHING)
                ? Smoothing.NONE
                : Smoothing.of(space, focused.count(), paths - sources + 1);
        Tensor signal = smoothing.signalSubspace(focused, space.modes(), paths, scratch);
        int count = signal.size(0);
        Tensor subspace = omitted.contains(Step.HOSVD) ? signal : signal.truncated(1, count);
        ComplexMatrix byRing = shift(subspace, RING);
        ComplexMatrix bySubcarrier = shift(subspace, SUBCARRIER);
        ComplexMatrix vectors = jointEigenvectors(byRing, bySubcarrier);
        ComplexMatrix unmixing = Linear.inverse(vectors);
        ComplexMatrix ringSteps = unmixing.times(byRing).times(vectors);
        ComplexMatrix subcarrierSteps = unmixing.times(bySubcarrier).times(vectors);
        Tensor separated = subspace.times(0, unmixing);
        List<Ray> rays = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double ringStep = Math.atan2(ringSteps.im(k)[k], ringSteps.re(k)[k]);
            double subcarrierStep =
                    Math.atan2(subcarrierSteps.im(k)[k], subcarrierSteps.re(k)[k]);
            if (Double.isFinite(ringStep + subcarrierStep)) {
                ComplexMatrix modes = separated
                        .slice(0, k, 1)
                        .times(SUBCARRIER, Tones.row(subspace.size(SUBCARRIER), -subcarrierStep))
                        .times(RING, Tones.row(subspace.size(RING), -ringStep))
                        .unfold(0);
                double zenith = space.zenith(ringStep);
                rays.add(new Ray(Vector3.toward(space.azimuth(modes, zenith), zenith), space.delayNs(subcarrierStep)));
            }
        }
        return rays;
    }

    /** The Ψ of {@code later = Ψ · earlier}, where the two are the subspace without its first and its last index. */
    private ComplexMatrix shift(Tensor subspace, int mode) {
        int count = subspace.size(0);
        int length = subspace.size(mode) - 1;
        ComplexMatrix gram = ComplexMatrix.stack(List.of(
                        subspace.slice(mode, 0, length).unfold(0),
                        subspace.slice(mode, 1, length).unfold(0)))
                .gram();
        if (omitted.contains(Step.TOTAL_LEAST_SQUARES)) {
            return gram.rows(count, count)
                    .columns(0, count)
                    .times(Linear.inverseOfGram(gram.rows(0, count).columns(0, count)));
        }
        // The smallest eigenvectors [E1 E2] nearly solve E1 · earlier + E2 · later = 0.
        ComplexMatrix smallest = HermitianEigen.of(gram).vectors().rows(count, count);
        return Linear.leastSquares(smallest.columns(count, count), smallest.columns(0, count))
                .scale(-1);
    }

    /** The eigenvectors of that mixture which leaves the least off the diagonals of both matrices. */
    private static ComplexMatrix jointEigenvectors(ComplexMatrix one, ComplexMatrix other) {
        ComplexMatrix best = ComplexMatrix.identity(one.rows());
        double least = Double.POSITIVE_INFINITY;
        for (double angle : MIXING_ANGLES) {
            ComplexMatrix factor = new ComplexMatrix(one.rows(), one.rows());
            for (int i = 0; i < one.rows(); i++) {
                factor.setPolar(i, i, Math.sin(angle), 3 * angle);
            }
            ComplexMatrix vectors = Decompositions.eigenvectors(
                            factor.times(other).addScaled(Math.cos(angle), one))
                    .orElse(best);
            double off = offDiagonal(one, vectors) + offDiagonal(other, vectors);
            if (off < least) {
                least = off;
                best = vectors;
            }
        }
        return best;
    }

    private static double offDiagonal(ComplexMatrix matrix, ComplexMatrix vectors) {
        ComplexMatrix similar = Linear.solve(vectors, matrix.times(vectors));
        for (int i = 0; i < similar.rows(); i++) {
            similar.set(i, i, 0, 0);
        }
        return similar.energy();
    }
}
