package org.ringsweep.internal.estimate.diagnosis;

import java.util.List;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Subcarriers in an FFT's order give each path a jump of phase in mid-band, which splits it into many. */
public final class FftOrder {
    private static final int STAGES = 4;
    private static final int MOST_RAYS = 4;
    private static final int STEPS = 8;

    /** The right order raises the peaks. This leaves room for the precision that they are found with, and for noise. */
    private static final double LEAST_PEAKS = 0.95;

    private FftOrder() {}

    /**
     * Whether the other order is worth an estimate, given the rays of this one. A jump makes the next subcarrier harder to predict,
     * and lowers the peak of each path.
     */
    public static boolean isPlausible(Observation observation, List<Ray> rays) {
        Observation other = observation.fromFftOrder();
        double chance = Thresholds.SURE
                * Math.sqrt(2.0 * STAGES / observation.rows())
                / observation.band().subcarriers();
        return unpredicted(other) < unpredicted(observation) * (1 + chance)
                && peaks(other, rays) >= LEAST_PEAKS * peaks(observation, rays);
    }

    /** The energy in the matched filter's peaks nearest to the strongest rays. */
    private static double peaks(Observation observation, List<Ray> rays) {
        SignalModel model = new SignalModel(observation.manifold(), observation.band(), observation.weights());
        try (Scratch scratch = new Scratch()) {
            Frames frame = firstFrame(observation, scratch);
            return rays.stream()
                    .limit(MOST_RAYS)
                    .map(ray -> Fit.of(model, List.of(ray.atRest()), frame))
                    .mapToDouble(start -> Refinement.refine(model, start, frame, start.explained() / 100, STEPS)
                            .explained())
                    .sum();
        }
    }

    private static Frames firstFrame(Observation observation, Scratch scratch) {
        ComplexMatrix first = observation.frames().rows(0, 1);
        return Frames.of(first, observation.band().subcarriers(), 1, Math.sqrt(first.energy()), scratch);
    }

    private static double unpredicted(Observation observation) {
        try (Scratch scratch = new Scratch()) {
            return Lattice.whitening(firstFrame(observation, scratch), STAGES).unpredicted();
        }
    }

    /** Whether an estimate in the other order is the better, with so many fewer paths and a residual that is so much lower. */
    public static boolean wins(int fewerPaths, double lowerDb) {
        return (fewerPaths > 0 && lowerDb > -Thresholds.AS_GOOD_DB)
                || (fewerPaths == 0 && lowerDb > Thresholds.FAR_BETTER_DB);
    }
}
