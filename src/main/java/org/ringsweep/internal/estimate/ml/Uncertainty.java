package org.ringsweep.internal.estimate.ml;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.disturbance.Sandwich;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.LinearFit;

/**
 * How well a ray is known.
 *
 * @param disturbance the most power that acts on any of its parameters
 * @param signalShare of its fitted energy; the rest is noise that its symbols took up
 */
public record Uncertainty(Covariance.Deviations deviations, double disturbance, double signalShare) {

    /**
     * Of each ray of a solution.
     *
     * @param whitened its rays as {@link Solution#whitened} leaves them
     * @param miscalibration the share of a ray's energy that is known to lie along each of its derivatives
     */
    public static List<Uncertainty> of(Solution solution, FitStage whitened, double miscalibration) {
        LinearFit fit = whitened.fit();
        Uncertainty[] all = new Uncertainty[fit.count()];
        for (List<Integer> group : Fitter.neighbourhoods(fit.model(), fit.rays())) {
            List<Map<PathParameter, Double>> powers = group.stream()
                    .map(k -> powers(solution, whitened, k, miscalibration))
                    .toList();
            Covariance covariance = fit.covariance(
                    group,
                    (i, parameter) -> Objects.requireNonNull(powers.get(i).get(parameter)));
            for (int i = 0; i < group.size(); i++) {
                double share = signalShare(solution.stage(), group.get(i));
                // That noise both inflates the fitted energy and adds to the error, each by this ratio.
                all[group.get(i)] = new Uncertainty(
                        covariance.of(i).times(1 / share),
                        Collections.max(powers.get(i).values()),
                        share);
            }
        }
        return List.of(all);
    }

    /** In a cluster, further rays hide just under the threshold, and each pulls on those that were found. */
    private static Map<PathParameter, Double> powers(
            Solution solution, FitStage whitened, int ray, double miscalibration) {
        Disturbance disturbance = whitened.disturbance();
        Map<PathParameter, Double> powers = Sandwich.of(whitened.fit(), ray, disturbance);
        LinearFit fit = whitened.fit();
        if (miscalibration > 0) {
            powers.replaceAll(
                    (parameter, power) -> Math.max(power, disturbance.noise() + miscalibration * fit.energy(ray)));
        }
        // The part of a measured manifold's error that mimics a turn leaves no residual, so the manifold must say it.
        Vector3 direction = fit.rays().get(ray).direction();
        double unseen = fit.energy(ray)
                * fit.model()
                        .manifold()
                        .survey()
                        .filter(survey -> survey.covers(direction))
                        .map(survey -> survey.pointingError(direction))
                        .orElse(0.0);
        Stream.of(PathParameter.POLAR, PathParameter.AROUND)
                .forEach(angle -> powers.computeIfPresent(angle, (same, power) -> power + unseen));
        if (whitened.isInCluster(ray)) {

            double hidden = disturbance.noise() * solution.detector().threshold(1, whitened.freedom())
                    + disturbance.excess(ray).energy();
            powers.replaceAll((parameter, power) -> power + hidden);
        }
        return powers;
    }

    /** Symbols take up the noise of the sources, and their share of the noise in finding those among the frames. */
    private static double signalShare(FitStage stage, int ray) {
        int sources = stage.sources().frames().count();
        double frames = sources + (stage.all().snapshots() - sources) * Math.min(1, (double) sources / stage.count());
        return Math.max(
                0.25, 1 - stage.disturbance().noise() * frames / stage.fit().energy(ray));
    }
}
