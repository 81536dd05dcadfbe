package org.ringsweep.internal.estimate.diagnosis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.BeamProfile;
import org.ringsweep.internal.estimate.ml.Hypothesis;
import org.ringsweep.internal.estimate.ml.Rejection;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Thresholds;

/** Finds signals that have a direction but no single delay: another transmitter, or a path beyond the delays that were searched. */
public final class DelaySmear {
    /** Pieces of one path keep its direction to within this share of a cell, unless they hardly stand out of the noise. */
    private static final double IN_LINE = 0.1;

    private final Solution solution;
    private final Hypothesis best;
    private final Frames residual;
    private final Optional<Vector3> broadband;

    public DelaySmear(Solution solution) {
        this.solution = solution;
        best = solution.best();
        residual = solution.whole().residual();
        broadband = solution.log().rejections().stream()
                .filter(each -> each.reason() == Rejection.Reason.BROADBAND)
                .map(Rejection::ray)
                .filter(this::isBroadband)
                .map(Ray::direction)
                .findFirst();
    }

    /** The direction of a signal that has no delay, and that no path shares. */
    public Optional<Vector3> broadband() {
        return broadband;
    }

    private boolean isBroadband(Ray ray) {
        if (IntStream.range(0, best.count())
                .anyMatch(k ->
                        best.isSignificant(k) && cellsAside(ray, best.rays().get(k)) < 1)) {
            return false;
        }
        // Diffuse multipath, and the errors of several paths, also put some energy at several delays into any beam.
        double ofPaths = best.rays().stream()
                .mapToDouble(path -> best.disturbance().peak(path.delayNs()))
                .sum();
        double level = Math.max(
                best.disturbance().level(ray.delayNs()),
                Thresholds.FAULTY * (best.disturbance().meanLevel() + best.statedLobe()));
        // Errors that differ from element to element put at most a quarter of what they scatter into one beam.
        double scattered = residual.energy() - best.noise() * best.freedom();
        return excess(ray)
                > Math.max(Math.max(ofPaths / 2, scattered / 4), best.model().measuredSubcarriers() * level);
    }

    /**
     * Whether a ray's direction holds much at other delays, as further rays, as a frequency response or in the residual, or
     * some signal has no delay at all. On uneven frequencies, that is what becomes of a path beyond the delays that were searched.
     */
    public boolean isPresent() {
        double ofResponse = best.errors()
                .sum(term -> term.isOfArray() ? 0 : term.posterior().share());
        // The wrong delay fits one segment of the band, and the others are mistaken for interference.
        boolean segmentLost = 4 * best.model().measuredSubcarriers()
                < 3 * solution.problem().model().measuredSubcarriers();
        return segmentLost
                || ofResponse > Thresholds.STRONGEST_GHOST
                || broadband.isPresent()
                || IntStream.range(0, best.count()).anyMatch(this::isSmeared);
    }

    private boolean isSmeared(int path) {
        LinearFit fit = best.fit();
        Ray ray = fit.rays().get(path);
        double inLine = IntStream.range(0, fit.count())
                .filter(k -> k != path && cellsAside(ray, fit.rays().get(k)) < IN_LINE)
                .mapToDouble(fit::energy)
                .sum();
        // Were its peak a side lobe of 0.8 of the energy, a quarter as much would be left.
        return inLine + excess(ray) > fit.energy(path) / 4;
    }

    private double excess(Ray ray) {
        return BeamProfile.of(best.model(), ray, residual).excess(best.noise());
    }

    /** How far apart two rays are in direction alone. */
    private double cellsAside(Ray one, Ray other) {
        return best.model().cells(one, new Ray(other.direction(), one.delayNs()));
    }
}
