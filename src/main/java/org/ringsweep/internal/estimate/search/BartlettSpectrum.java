package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;

/** The matched filter on an even grid of azimuth and zenith, for a picture. Immutable. */
public final class BartlettSpectrum {
    public static final int ZENITHS = 64;
    public static final int AZIMUTHS = 128;

    private static final int LEAST_DELAYS = 64;

    private final SignalModel model;
    private final SearchGrid grid;
    private final Beams beams;

    /**
     * The highest energy over all delays in each direction, and over all directions at each delay.
     *
     * @param byDirection [zenith][azimuth]
     * @param byDelay at the origin, evenly over the range of delay
     */
    public record View(double[][] byDirection, double[] byDelay) {}

    public BartlettSpectrum(SignalModel model) {
        this.model = model;
        double[] zeniths = new double[ZENITHS];
        Arrays.setAll(zeniths, BartlettSpectrum::zenith);
        grid = model.geometry() instanceof Cylinder cylinder && Search.suitsRings(model, cylinder)
                ? new RingGrid(model, cylinder, zeniths, AZIMUTHS)
                : new PointGrid(
                        model,
                        IntStream.range(0, ZENITHS * AZIMUTHS)
                                .mapToObj(i ->
                                        Vector3.toward(2 * Math.PI * (i % AZIMUTHS) / AZIMUTHS, zenith(i / AZIMUTHS)))
                                .toList());
        beams = new Beams(model, grid, LEAST_DELAYS);
    }

    private static double zenith(int index) {
        return Math.PI * (index + 0.5) / ZENITHS;
    }

    public View view(Frames frames) {
        View view = new View(new double[ZENITHS][AZIMUTHS], new double[beams.delays()]);
        beams.form(frames, chunk -> {
            synchronized (view) {
                for (int lane = 0; lane < chunk.lanes(); lane++) {
                    addLane(chunk, lane, view);
                }
            }
        });
        return view;
    }

    private void addLane(Beams.Chunk chunk, int lane, View view) {
        int index = chunk.firstLane() + lane;
        Vector3 u = grid.lanes().get(index);
        int lead = model.band().tellsDelay() ? (int) Math.round(model.aperture().leadNs(u) / beams.delayNs(1)) : 0;
        boolean circle = grid.azimuths() > 1;
        double[] row = view.byDirection()[circle ? index : index / AZIMUTHS];
        for (int d = 0; d < beams.delays(); d++) {
            int atOrigin = Math.floorMod(d + lead, beams.delays());
            for (int a = 0; a < grid.azimuths(); a++) {
                int column = circle
                        ? (2 * a * AZIMUTHS + grid.azimuths() - 1) / (2 * grid.azimuths()) % AZIMUTHS
                        : index % AZIMUTHS;
                float energy = chunk.at(lane, a, d);
                if (energy > row[column]) {
                    row[column] = energy;
                }
                if (energy > view.byDelay()[atOrigin]) {
                    view.byDelay()[atOrigin] = energy;
                }
            }
        }
    }
}
