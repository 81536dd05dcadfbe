package org.ringsweep.internal.response;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Recovers a drift from noisy readings of it. Correcting by the raw readings would add the reference's noise to
 * every step, so they are smoothed as much as their own statistics allow, down to nothing if they show no drift.
 */
final class RandomWalk {
    /** The log-likelihood by which a drift must beat none; noise alone does so about once in 30,000 sweeps. */
    private static final double EVIDENCE = 8;

    private static final int VARIANCES_TRIED = 24;

    /** A Kalman filter's pass over the readings, for one variance of the walk's steps. */
    private record Pass(double stepVariance, double[] means, double[] variances, double logLikelihood) {}

    private RandomWalk() {}

    /** The likeliest drift behind readings with the given noise variance. */
    static double[] smooth(double[] readings, double noiseVariance) {
        if (!(noiseVariance > 0) || readings.length < 2) {
            return readings.clone();
        }
        double roughness = IntStream.range(1, readings.length)
                .mapToDouble(i -> Math.pow(readings[i] - readings[i - 1], 2))
                .average()
                .orElseThrow();
        Pass still = filter(readings, noiseVariance, 0);
        Pass drifting = IntStream.range(0, VARIANCES_TRIED)
                .mapToObj(k -> filter(readings, noiseVariance, Math.scalb(roughness, -k)))
                .max(Comparator.comparingDouble(Pass::logLikelihood))
                .orElseThrow();
        return smoothBackward(drifting.logLikelihood - still.logLikelihood > EVIDENCE ? drifting : still);
    }

    private static Pass filter(double[] readings, double noiseVariance, double stepVariance) {
        double[] means = new double[readings.length];
        double[] variances = new double[readings.length];
        means[0] = readings[0];
        variances[0] = noiseVariance;
        double logLikelihood = 0;
        for (int i = 1; i < readings.length; i++) {
            double predicted = variances[i - 1] + stepVariance;
            double spread = predicted + noiseVariance;
            double surprise = readings[i] - means[i - 1];
            means[i] = means[i - 1] + surprise * predicted / spread;
            variances[i] = predicted * noiseVariance / spread;
            logLikelihood -= (Math.log(spread) + surprise * surprise / spread) / 2;
        }
        return new Pass(stepVariance, means, variances, logLikelihood);
    }

    /** The Rauch-Tung-Striebel smoother. */
    private static double[] smoothBackward(Pass pass) {
        double[] smoothed = pass.means.clone();
        for (int i = smoothed.length - 2; i >= 0; i--) {
            smoothed[i] +=
                    (smoothed[i + 1] - smoothed[i]) * pass.variances[i] / (pass.variances[i] + pass.stepVariance);
        }
        return smoothed;
    }
}
