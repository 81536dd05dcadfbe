package org.ringsweep.internal.estimate.ml;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Scratch;

/** Weighs the rows and subcarriers by their noise, and leaves out the outliers. It serves one estimate. */
final class Levelling {
    private static final int MOST_CHANGES = 8;

    private final Problem problem;
    private final Detector detector;
    private final Scratch scratch;
    private NoiseMap noise;
    private int changes;

    Levelling(Problem problem, Detector detector, Scratch scratch) {
        this.problem = problem;
        this.detector = detector;
        this.scratch = scratch;
        noise = NoiseMap.of(
                problem.observation().groups(), problem.observation().variances(), problem.frames());
    }

    NoiseMap noise() {
        return noise;
    }

    /** In the frames as they are weighed now, and in white noise. */
    Hypothesis levelled(ArrayErrors errors, List<Hypothesis.Path> paths) {
        SignalModel model = problem.model().whitened(noise.variances());
        Frames all = model.whitening().levelled(problem.frames(), scratch);
        Data data = new Data(model, all, new Sources(all.firstAndMiddle(), 0), detector);
        List<Ray> rays = paths.stream().map(Hypothesis.Path::ray).toList();
        double mean = all.energy() / Disturbance.freedom(model, all.snapshots(), 0);
        return new Hypothesis(
                rays.isEmpty() ? data : data.inSourcesOf(model.distorted(errors.layers()), rays),
                Disturbance.white(model.band(), mean),
                errors,
                paths);
    }

    NoiseMap withOutliers(Hypothesis of) {
        return noise.withOutliers(of.fit(), gainSpread(of));
    }

    /** From its fit to all frames. */
    NoiseMap relearnt(Hypothesis of, LinearFit whole) {
        return noise.relearnt(whole, of.fit(), of.disturbance().isWhite(), gainSpread(of));
    }

    /** The variance of the elements' gains. Up to that of an uncalibrated array, self-calibration does better than leaving rows out. */
    private double gainSpread(Hypothesis in) {
        boolean estimable = problem.selfCalibration() && in.model().weights() instanceof Weights.Direct;
        return Math.max(in.errors().ofElements(), estimable ? Thresholds.UNCALIBRATED : 0);
    }

    /** With other weights, if they would change the fit, and unless some rows that they leave out must stay. */
    Optional<Hypothesis> changed(Hypothesis from, NoiseMap learnt, Predicate<int[]> mustStay) {
        double[] now = noise.faults().rows();
        int[] leaving = IntStream.range(0, now.length)
                .filter(r -> Variances.isLeftOut(learnt.faults().rows()[r]) && !Variances.isLeftOut(now[r]))
                .toArray();
        if (changes == MOST_CHANGES
                || !learnt.differsFrom(noise, problem.frames().snapshots())
                || (leaving.length > 0 && mustStay.test(leaving))) {
            return Optional.empty();
        }
        changes++;
        noise = learnt;
        return Optional.of(levelled(from.errors(), from.paths()));
    }
}
