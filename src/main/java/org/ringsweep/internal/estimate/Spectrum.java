package org.ringsweep.internal.estimate;

import java.util.Arrays;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.search.BartlettSpectrum;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A picture of an observation: what a beamformer sees, side lobes and all, in decibels below its highest point.
 *
 * @param angularDb the strongest delay in each direction. Row i of n is at zenith {@code 180·(i + ½) / n} degrees, and
 *     column j of m at azimuth {@code 360·j / m} degrees.
 * @param delayDb the strongest direction at each delay, from zero up to the range; empty if the band tells no delay
 */
public record Spectrum(double[][] angularDb, double[] delayDb, double delayStepNs) {
    private static final double FLOOR_DB = -60;

    /** A few frames make a steady picture; of a wide band, fewer do. */
    private static final int MOST_FRAMES = 4;

    private static final int ENOUGH_SUBCARRIERS = 256;

    public static Spectrum of(Observation observation) {
        Band band = observation.band();
        ComplexMatrix all = observation.frames();
        int count = Math.min(all.rows(), Math.min(MOST_FRAMES, 1 + ENOUGH_SUBCARRIERS / (band.subcarriers() + 1)));
        ComplexMatrix some = all.rows(0, count, all.rows() / Math.max(1, count));
        try (Scratch scratch = new Scratch()) {
            Scaled scaled =
                    Scaled.of(new Observation(observation.manifold(), band, observation.weights(), some), scratch);
            BartlettSpectrum.View view = Setup.of(observation).spectrum().view(scaled.frames());
            double top = Arrays.stream(view.byDelay()).max().orElse(0);
            return new Spectrum(
                    Arrays.stream(view.byDirection())
                            .map(row -> decibels(row, top))
                            .toArray(double[][]::new),
                    band.tellsDelay() ? decibels(view.byDelay(), top) : new double[0],
                    band.tellsDelay() ? band.delayRangeNs() / view.byDelay().length : 0);
        }
    }

    private static double[] decibels(double[] energies, double top) {
        return Arrays.stream(energies)
                .map(energy -> Math.max(FLOOR_DB, Readout.decibels(top > 0 ? energy / top : 0)))
                .toArray();
    }
}
