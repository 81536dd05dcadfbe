package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Hearing;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.KernelChoice;
import org.ringsweep.internal.tensor.Kernels;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The energy that a matched filter takes from some frames, at each direction of a grid and each delay. Noise of unit
 * power gives one unit a frame and polarisation. Immutable.
 */
final class Beams {
    private static final int LANES = Kernels.LANES;
    private static final int PACK = Kernels.PACK;

    /** One steering vector serves subcarriers over which the phase at the array's rim moves by this many radians. */
    private static final double PHASE_PER_BLOCK = 0.5;

    /** The filters of a grid are kept up to this size. The rest are made anew for each search. */
    private static final double KEPT_BYTES = 128 << 20;

    private final SignalModel model;
    private final SearchGrid grid;
    private final Fourier overDelay;
    private final Fourier overAzimuth;
    private final int blocks;

    private final int chunks;
    private final double usualGain;

    /** Those of the first chunks. */
    private final Filters[] kept;

    /** The energies of the lanes from {@code firstLane} on. Bins wrap. */
    record Chunk(int firstLane, int lanes, float[] energies, Fourier delays, Fourier azimuths) {
        float at(int lane, int azimuth, int delay) {
            return energies[(delays.slot(delay) * azimuths.size() + azimuths.slot(azimuth)) * LANES + lane];
        }
    }

    Beams(SignalModel model, SearchGrid grid, int leastDelays) {
        this.model = model;
        this.grid = grid;
        Band band = model.band();
        overDelay = new Fourier(band.tellsDelay() ? Fourier.sizeFor(Math.max(leastDelays, fewestDelays(model))) : 1);
        overAzimuth = new Fourier(grid.azimuths());
        double phase = 2
                * Band.wavenumber(band.topHz() - band.centerHz())
                * model.aperture().reachMetres();
        blocks = (int) Math.max(
                1,
                Math.min(
                        band.subcarriers(),
                        Math.ceil(phase / PHASE_PER_BLOCK) + model.manifold().degree()));
        chunks = (grid.lanes().size() + LANES - 1) / LANES;
        usualGain = model.beamformer().energy()
                * Hearing.of(model.manifold(), band).meanPower()
                / model.geometry().elements();
        double bytes = (double) looks() * blocks * (grid.points() + grid.modes()) * PACK * Float.BYTES;
        kept = new Filters[(int) Math.min(chunks, KEPT_BYTES / bytes)];
        Cores.each(kept.length, (long) (bytes * kept.length), chunk -> kept[chunk] = filters(chunk));
    }

    /** One and a half for each cell. A wide band makes do with fewer, where they would double the transform. With only its two ends measured, a peak is half as wide. */
    private static int fewestDelays(SignalModel model) {
        int subcarriers = model.band().subcarriers();
        if (model.gaps().areMany(model.band())) {
            return 3 * subcarriers;
        }
        return subcarriers > 64 ? (5 * subcarriers + 3) / 4 : (3 * subcarriers + 1) / 2;
    }

    private int looks() {
        return model.manifold().tellsPolarisation() ? 2 : 1;
    }

    private Filters filters(int chunk) {
        Band band = model.band();
        double[] middlesHz = IntStream.range(0, blocks)
                .mapToDouble(block ->
                        (band.frequencyHz(firstSubcarrier(block)) + band.frequencyHz(firstSubcarrier(block + 1) - 1))
                                / 2)
                .toArray();
        return Filters.of(model, grid, lanesOf(chunk), middlesHz, overAzimuth, usualGain);
    }

    private List<Vector3> lanesOf(int chunk) {
        return grid.lanes().subList(chunk * LANES, Math.min(grid.lanes().size(), (chunk + 1) * LANES));
    }

    private int firstSubcarrier(int block) {
        return (int) ((long) block * model.band().subcarriers() / blocks);
    }

    int delays() {
        return overDelay.size();
    }

    double delayNs(int bin) {
        return model.band().tellsDelay() ? model.band().delayRangeNs() * bin / delays() : 0;
    }

    /** Hands the chunks to a reader, from any thread. A chunk is valid only during the call. */
    void form(Frames frames, Consumer<Chunk> reader) {
        long perLane = (long) frames.subcarriers() * grid.points() * grid.modes() + 4L * delays() * grid.azimuths();
        long work = perLane * grid.lanes().size() * looks() * frames.count();
        Kernels kernels = KernelChoice.forWork(work);
        try (Scratch scratch = new Scratch()) {
            float[][] values = new float[frames.count() * frames.subcarriers()][];
            Arrays.setAll(values, i -> scratch.floats(2 * grid.points() * grid.modes()));
            Cores.each(frames.subcarriers(), 4L * frames.count() * frames.size(), f -> {
                try (Scratch brief = new Scratch()) {
                    ComplexMatrix ofSubcarrier =
                            grid.values(onGrid(frames, f), model.band().place(f), brief);
                    for (int t = 0; t < frames.count(); t++) {
                        pack(ofSubcarrier.re(t), ofSubcarrier.im(t), values[t * frames.subcarriers() + f]);
                    }
                }
            });
            Cores.each(chunks, work, chunk -> formChunk(kernels, values, chunk, reader));
        }
    }

    /** A subcarrier as it would be at its place on the even grid, for a path in the middle of the delays. */
    private ComplexMatrix onGrid(Frames frames, int subcarrier) {
        Band band = model.band();
        if (band.isEven()) {
            return frames.subcarrier(subcarrier);
        }
        ComplexMatrix turned = frames.subcarrier(subcarrier).copy();
        Complex turn = Phasors.unit(2e-9 * Math.PI * band.shiftsHz().get(subcarrier) * band.middleNs());
        IntStream.range(0, turned.rows()).forEach(t -> Phasors.scale(turned, t, turn));
        return turned;
    }

    /** From [point][mode] to [mode][point], in single precision. */
    private void pack(double[] re, double[] im, float[] packed) {
        int modes = grid.modes();
        int points = re.length / modes;
        for (int p = 0; p < modes; p++) {
            for (int v = 0; v < points; v++) {
                packed[2 * (p * points + v)] = (float) re[v * modes + p];
                packed[2 * (p * points + v) + 1] = (float) im[v * modes + p];
            }
        }
    }

    private void formChunk(Kernels kernels, float[][] values, int chunk, Consumer<Chunk> reader) {
        int subcarriers = model.band().subcarriers();
        try (Scratch scratch = new Scratch()) {
            Filters filters = chunk < kept.length ? kept[chunk] : filters(chunk);
            float[][] ofModes = new float[grid.modes()][];
            Arrays.setAll(ofModes, p -> scratch.floats(delays() * PACK));
            float[] circle = scratch.floats(grid.azimuths() * PACK);
            float[] energies = scratch.floats(delays() * grid.azimuths() * LANES);
            Arrays.fill(energies, 0);
            for (int frameStart = 0; frameStart < values.length; frameStart += subcarriers) {
                for (int look = 0; look < looks(); look++) {
                    for (int block = 0; block < blocks; block++) {
                        for (int f = firstSubcarrier(block); f < firstSubcarrier(block + 1); f++) {
                            steer(
                                    kernels,
                                    values[frameStart + f],
                                    filters.steering()[look][block],
                                    filters.tapers()[look][block],
                                    ofModes,
                                    f);
                        }
                    }
                    addEnergies(kernels, ofModes, circle, energies);
                }
            }
            filters.gains().level(energies, delays());
            reader.accept(new Chunk(chunk * LANES, lanesOf(chunk).size(), energies, overDelay, overAzimuth));
        }
    }

    private static void steer(
            Kernels kernels, float[] values, float[] steering, float[] taper, float[][] ofModes, int f) {
        int perMode = values.length / ofModes.length;
        for (int p = 0; p < ofModes.length; p++) {
            kernels.beam(values, p * perMode, steering, taper, p, ofModes[p], f);
        }
    }

    private void addEnergies(Kernels kernels, float[][] ofModes, float[] circle, float[] energies) {
        for (float[] ofMode : ofModes) {
            overDelay.transform(kernels, ofMode, model.band().subcarriers());
        }
        if (grid.azimuths() == 1) {
            kernels.addPower(ofModes[0], delays(), energies, 0);
            return;
        }
        for (int d = 0; d < delays(); d++) {
            for (int p = 0; p < ofModes.length; p++) {
                System.arraycopy(ofModes[p], d * PACK, circle, p * PACK, PACK);
            }
            overAzimuth.transform(kernels, circle, ofModes.length);
            kernels.addPower(circle, grid.azimuths(), energies, d * grid.azimuths() * LANES);
        }
    }
}
