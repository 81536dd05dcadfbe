package org.ringsweep.internal.estimate.subspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Linear;
import org.ringsweep.internal.tensor.Scratch;
import org.ringsweep.internal.tensor.Tensor;

/**
 * MUSIC without focusing. Each subcarrier has a signal subspace of its own, smoothed over the rings, and their spectra
 * over azimuth and zenith are summed. Delay comes afterwards, from each direction's signal across the band.
 *
 * @param tensor whether each subspace is cleaned by a truncated HOSVD over rings and modes
 */
public record IncoherentMusic(boolean tensor) implements RayFinder {
    /** Of more subcarriers, so many evenly spread ones give the directions. All give the delays. */
    private static final int MOST_SUBCARRIERS = 32;

    private static final int ZENITHS = 90;
    private static final int AZIMUTHS = 180;

    /** An orthonormal basis [ring, component * modes + mode] of the signal at a frequency. */
    private record Subspace(double frequencyHz, ComplexMatrix basis) {}

    private record Cell(int zenith, int azimuth) {}

    @Override
    public int mostPaths(ModeSpace space, int frames) {
        int shifts = Smoothing.widest(space).ringShifts();
        return (int) Math.min(
                Math.min(MOST_PATHS, (long) frames * shifts), (space.rings() - shifts + 1L) * space.modes() - 1);
    }

    @Override
    public List<Ray> find(ModeSpace space, Frames frames, int paths, Scratch scratch) {
        Snapshots snapshots = Snapshots.of(space, frames, paths, scratch);
        int shifts = Math.min(Smoothing.widest(space).ringShifts(), Math.max(2, paths - snapshots.sources() + 1));
        int used = Math.min(MOST_SUBCARRIERS, frames.subcarriers());
        List<Subspace> subspaces = IntStream.range(0, used)
                .map(i -> (2 * i + 1) * frames.subcarriers() / (2 * used))
                .mapToObj(f -> subspace(space, snapshots.frames(), f, new Smoothing(shifts, 1), paths))
                .toList();
        List<Vector3> directions = peaks(space, subspaces).stream()
                .limit(paths)
                .map(cell -> refine(space, subspaces, cell))
                .toList();
        return withDelays(space, snapshots.frames(), directions);
    }

    private Subspace subspace(ModeSpace space, Frames frames, int subcarrier, Smoothing smoothing, int paths) {
        try (Scratch scratch = new Scratch()) {
            Tensor signal = smoothing.signalSubspace(
                    new Frames(frames.subcarrier(subcarrier), 1), space.modes(), paths, scratch);
            signal = tensor ? signal.truncated(1, paths) : signal;
            HermitianEigen eigen = HermitianEigen.of(signal.unfold(0).gram());
            ComplexMatrix whitening = eigen.leading(Math.max(1, eigen.countAbove(1e-12 * eigen.values()[0])));
            for (int k = 0; k < whitening.rows(); k++) {
                whitening.scaleRow(k, 1 / Math.sqrt(eigen.values()[k] + Double.MIN_NORMAL));
            }
            return new Subspace(
                    space.band().frequencyHz(subcarrier),
                    signal.times(0, whitening).unfold(2).copy());
        }
    }

    /** [subspace and component, mode], at a zenith. The energy of a tone in it is the spectrum at minus its step. */
    private static ComplexMatrix projections(ModeSpace space, List<Subspace> subspaces, double zenith) {
        List<ComplexMatrix> parts = new ArrayList<>();
        for (Subspace subspace : subspaces) {
            ComplexMatrix vertical = space.vertical(subspace.frequencyHz(), zenith)
                    .columns(0, subspace.basis().rows());
            ComplexMatrix ring =
                    space.horizontal(subspace.frequencyHz(), Math.abs(Math.IEEEremainder(zenith, 2 * Math.PI)));
            ComplexMatrix components = new ComplexMatrix(subspace.basis().columns() / space.modes(), space.modes());
            components.fillFrom(vertical.conjugate().times(subspace.basis()), 0);
            parts.add(components.timesEach(ring.conjugate().scale(1 / Math.sqrt(ring.energy()))));
        }
        return ComplexMatrix.stack(parts);
    }

    private static double zenith(int index) {
        return Math.PI * (index + 0.5) / ZENITHS;
    }

    private static double azimuth(int index) {
        return 2 * Math.PI * index / AZIMUTHS;
    }

    /** Highest first. The share of a response in the signal subspaces peaks where the MUSIC spectrum does. */
    private static List<Cell> peaks(ModeSpace space, List<Subspace> subspaces) {
        ComplexMatrix tones = ComplexMatrix.stack(IntStream.range(0, AZIMUTHS)
                .mapToObj(a -> Tones.row(space.modes(), azimuth(a)))
                .toList());
        double[][] spectrum = new double[ZENITHS][AZIMUTHS];
        for (int z = 0; z < ZENITHS; z++) {
            ComplexMatrix beams =
                    tones.times(projections(space, subspaces, zenith(z)).transpose());
            Arrays.setAll(spectrum[z], beams::energy);
        }
        return IntStream.range(0, ZENITHS * AZIMUTHS)
                .mapToObj(i -> new Cell(i / AZIMUTHS, i % AZIMUTHS))
                .filter(cell -> isPeak(spectrum, cell))
                .sorted(Comparator.comparingDouble(cell -> -spectrum[cell.zenith()][cell.azimuth()]))
                .toList();
    }

    private static boolean isPeak(double[][] spectrum, Cell cell) {
        for (int z = Math.max(0, cell.zenith() - 1); z <= Math.min(ZENITHS - 1, cell.zenith() + 1); z++) {
            for (int a = cell.azimuth() - 1; a <= cell.azimuth() + 1; a++) {
                if (spectrum[z][Math.floorMod(a, AZIMUTHS)] > spectrum[cell.zenith()][cell.azimuth()]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Vector3 refine(ModeSpace space, List<Subspace> subspaces, Cell cell) {
        double azimuth = azimuth(cell.azimuth());
        double zenith = zenith(cell.zenith());
        for (int pass = 0; pass < 2; pass++) {
            double held = azimuth;
            zenith = Tones.climb(z -> Tones.energy(projections(space, subspaces, z), -held), zenith, Math.PI / ZENITHS);
            ComplexMatrix projections = projections(space, subspaces, zenith);
            azimuth = Tones.climb(a -> Tones.energy(projections, -a), azimuth, azimuth(1));
        }
        return Vector3.toward(azimuth, zenith);
    }

    /** Separates the directions on each subcarrier by least squares, and finds the tone that each has across them. */
    private static List<Ray> withDelays(ModeSpace space, Frames frames, List<Vector3> directions) {
        ComplexMatrix signals = new ComplexMatrix(frames.subcarriers(), directions.size() * frames.count());
        ComplexMatrix responses = new ComplexMatrix(directions.size(), frames.rows());
        for (int f = 0; f < frames.subcarriers(); f++) {
            double frequencyHz = space.band().frequencyHz(f);
            for (int k = 0; k < directions.size(); k++) {
                Vector3 u = directions.get(k);
                space.vertical(frequencyHz, u.zenith())
                        .transpose()
                        .times(space.horizontal(frequencyHz, u))
                        .flattenInto(responses, k);
            }
            frames.subcarrier(f)
                    .timesAdjoint(responses)
                    .times(Linear.inverseOfGram(responses.gram()))
                    .transpose()
                    .flattenInto(signals, f);
        }
        ComplexMatrix overBand = signals.transpose();
        return IntStream.range(0, directions.size())
                .mapToObj(k -> new Ray(
                        directions.get(k),
                        space.delayNs(Tones.strongest(overBand.rows(k * frames.count(), frames.count())))))
                .toList();
    }
}
