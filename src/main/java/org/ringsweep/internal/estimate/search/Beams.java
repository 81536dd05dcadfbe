package org.ringsweep.internal.estimate.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Cores;
import org.ringsweep.internal.tensor.KernelChoice;
import org.ringsweep.internal.tensor.Kernels;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The energy that a matched filter takes from some frames, at each direction of a grid and each delay. Noise of unit
 * power gives one unit a frame. Immutable.
 */
final class Beams {
    private static final int LANES = Kernels.LANES;
    private static final int PACK = Kernels.PACK;

    /** One steering vector serves subcarriers over which the phase at the array's rim moves by this many radians. */
    private static final double PHASE_PER_BLOCK = 0.5;

    private static final int PHASORS = 1024;
    private static final float[] COSINES = cosines();

    private final SignalModel model;
    private final SearchGrid grid;
    private final Fourier overDelay;
    private final Fourier overAzimuth;
    private final int blocks;

    /** [chunk][block]: the grid's tapers, scaled to unit gain. */
    private final float[][][] tapers;

    private final List<AzimuthGains> gains = new ArrayList<>();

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
        overDelay = new Fourier(
                band.tellsDelay() ? Fourier.sizeFor(Math.max(leastDelays, fewestDelays(band.subcarriers()))) : 1);
        overAzimuth = new Fourier(grid.azimuths());
        double phase = 2
                * Aperture.wavenumber(band.topHz() - band.centerHz())
                * model.aperture().reachMetres();
        blocks = (int) Math.max(1, Math.min(band.subcarriers(), Math.ceil(phase / PHASE_PER_BLOCK)));
        tapers = new float[(grid.lanes().size() + LANES - 1) / LANES][][];
        for (int chunk = 0; chunk < tapers.length; chunk++) {
            gains.add(new AzimuthGains(model, lanesOf(chunk), overAzimuth));
            tapers[chunk] = tapers(chunk);
        }
    }

    /** One and a half for each cell. A wide band makes do with fewer, where they would double the transform. */
    private static int fewestDelays(int subcarriers) {
        return subcarriers > 64 ? (5 * subcarriers + 3) / 4 : (3 * subcarriers + 1) / 2;
    }

    private static float[] cosines() {
        float[] cosines = new float[PHASORS];
        for (int i = 0; i < PHASORS; i++) {
            cosines[i] = (float) Math.cos(2 * Math.PI * i / PHASORS);
        }
        return cosines;
    }

    private float[][] tapers(int chunk) {
        List<Vector3> lanes = lanesOf(chunk);
        float[][] ofBlocks = new float[grid.modes() == 1 ? 1 : blocks][grid.modes() * PACK];
        for (int block = 0; block < ofBlocks.length; block++) {
            grid.taper(chunk * LANES, wavenumber(block), ofBlocks[block]);
            for (int lane = 0; lane < LANES; lane++) {
                float scale = lane < lanes.size()
                        ? (float) (1 / Math.sqrt(gains.get(chunk).atZero(lane) * model.measuredSubcarriers()))
                        : 0;
                for (int i = lane; i < ofBlocks[block].length; i += LANES) {
                    ofBlocks[block][i] *= scale;
                }
            }
        }
        return ofBlocks;
    }

    private List<Vector3> lanesOf(int chunk) {
        return grid.lanes().subList(chunk * LANES, Math.min(grid.lanes().size(), (chunk + 1) * LANES));
    }

    private int firstSubcarrier(int block) {
        return (int) ((long) block * model.band().subcarriers() / blocks);
    }

    private double wavenumber(int block) {
        Band band = model.band();
        return Aperture.wavenumber(
                (band.frequencyHz(firstSubcarrier(block)) + band.frequencyHz(firstSubcarrier(block + 1) - 1)) / 2);
    }

    int delays() {
        return overDelay.size();
    }

    double delayNs(int bin) {
        return model.band().tellsDelay() ? model.band().delayRangeNs() * bin / delays() : 0;
    }

    /** Hands the chunks to a reader, from any thread. A chunk is valid only during the call. */
    void form(Frames frames, Consumer<Chunk> reader) {
        long perLane =
                (long) frames.subcarriers() * grid.points().size() * grid.modes() + 4L * delays() * grid.azimuths();
        long work = perLane * grid.lanes().size() * frames.count();
        Kernels kernels = KernelChoice.forWork(work);
        try (Scratch scratch = new Scratch()) {
            float[][] values = new float[frames.count() * frames.subcarriers()][];
            Arrays.setAll(values, i -> scratch.floats(2 * grid.points().size() * grid.modes()));
            Cores.each(frames.subcarriers(), 4L * frames.count() * frames.size(), f -> {
                try (Scratch brief = new Scratch()) {
                    ComplexMatrix ofSubcarrier =
                            grid.values(frames.subcarrier(f), model.band().place(f), brief);
                    for (int t = 0; t < frames.count(); t++) {
                        pack(ofSubcarrier.re(t), ofSubcarrier.im(t), values[t * frames.subcarriers() + f]);
                    }
                }
            });
            Cores.each(tapers.length, work, chunk -> formChunk(kernels, values, chunk, reader));
        }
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
            float[][] steering = new float[blocks][];
            Arrays.setAll(steering, block -> steering(chunk, block, scratch));
            float[][] ofModes = new float[grid.modes()][];
            Arrays.setAll(ofModes, p -> scratch.floats(delays() * PACK));
            float[] circle = scratch.floats(grid.azimuths() * PACK);
            float[] energies = scratch.floats(delays() * grid.azimuths() * LANES);
            Arrays.fill(energies, 0);
            for (int frameStart = 0; frameStart < values.length; frameStart += subcarriers) {
                for (int block = 0; block < blocks; block++) {
                    float[] taper = tapers[chunk][block % tapers[chunk].length];
                    for (int f = firstSubcarrier(block); f < firstSubcarrier(block + 1); f++) {
                        steer(kernels, values[frameStart + f], steering[block], taper, ofModes, f);
                    }
                }
                addEnergies(kernels, ofModes, circle, energies);
            }
            gains.get(chunk).level(energies, delays());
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

    /** The packs [point] of {@code exp(-j·k·point·u)}, from a table: a third of a degree is close enough here. */
    private float[] steering(int chunk, int block, Scratch scratch) {
        List<Vector3> points = grid.points();
        List<Vector3> lanes = lanesOf(chunk);
        float[] packs = scratch.floats(points.size() * PACK);
        for (int lane = 0; lane < LANES; lane++) {
            Vector3 u = lanes.get(lane % lanes.size()).times(-wavenumber(block) * PHASORS / (2 * Math.PI));
            for (int v = 0; v < points.size(); v++) {
                int turn = (int) Math.rint(points.get(v).dot(u));
                packs[v * PACK + lane] = COSINES[turn & (PHASORS - 1)];
                packs[v * PACK + LANES + lane] = COSINES[(turn - PHASORS / 4) & (PHASORS - 1)];
            }
        }
        return packs;
    }
}
