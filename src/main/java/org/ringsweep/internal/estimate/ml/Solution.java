package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.disturbance.Sandwich;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Lattice;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.DopplerSearch;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.Scratch;

/**
 * What a {@link Pursuit} ends with.
 *
 * @param complete whether the search ended for want of paths, and not at a limit
 */
public record Solution(
        Search search,
        Detector detector,
        FitStage stage,
        NoiseMap noise,
        List<Rejection> rejections,
        boolean complete) {

    /** Behind a filter a step costs several times as much, and in a dense scene the first path is one of many. */
    private static final int MOST_FILTERED = 12;

    /** Pieces of one path keep its direction to within this share of a cell, unless they hardly stand out of the noise. */
    private static final double IN_LINE = 0.1;

    /**
     * Without the rays that the manifold's error explains, and the curvatures and Dopplers that it does.
     *
     * @param miscalibration the share of a path's energy that is known to pass into any other
     */
    public Solution withoutGhosts(double miscalibration) {
        LinearFit fit = stage.fit();
        Set<Integer> ghosts = Ghosts.in(stage);
        List<Integer> peaks = IntStream.range(0, fit.count())
                .filter(this::isPeakOfBroadband)
                .boxed()
                .toList();
        ghosts.addAll(peaks);
        miscalibrated(miscalibration).ifPresent(ghosts::add);
        FitStage flattened = ghosts.isEmpty()
                ? stage.with(IntStream.range(0, fit.count())
                        .mapToObj(k -> movesSurely(stage, k)
                                ? bentOnlyIfSure(stage, k, miscalibration)
                                : bentOnlyIfSure(stage, k, miscalibration).atRest())
                        .toList())
                : stage;
        if (ghosts.isEmpty() && flattened.equals(stage)) {
            return this;
        }
        List<Rejection> more = new ArrayList<>(rejections);
        ghosts.forEach(k -> more.add(
                Rejection.of(fit, k, peaks.contains(k) ? Rejection.Reason.BROADBAND : Rejection.Reason.GHOST)));
        Fitter.Change change = new Fitter.Change(
                List.of(),
                ghosts,
                k -> !flattened.fit().rays().get(k).equals(fit.rays().get(k)));
        FitStage settled =
                new Elimination(detector, more).settle(flattened, change, Fitter.TO_THE_END, /* extras= */ false);
        return new Solution(search, detector, settled, noise, more, complete).withoutGhosts(miscalibration);
    }

    /**
     * The weakest ray that does not stand out of what a calibration's own noise makes of the stronger ones. Among few elements it can
     * take all of that, and leave no residual to show it by. One at a time, since two halves of a path are each dispensable.
     */
    private Optional<Integer> miscalibrated(double share) {
        if (share == 0) {
            return Optional.empty();
        }
        LinearFit fit = stage.fit();
        double threshold = detector.threshold(1, stage.freedom());
        return IntStream.range(0, fit.count())
                .boxed()
                .filter(k -> {
                    double stronger = IntStream.range(0, fit.count())
                            .filter(other -> fit.energy(other) > fit.energy(k) && fit.shareSignal(k, other))
                            .mapToDouble(fit::energy)
                            .sum();
                    return stronger > 0
                            && lostWithout(k)
                                    < threshold
                                            * (share * stronger
                                                    + stage.disturbance().noise());
                })
                .min(Comparator.comparingDouble(fit::energy));
    }

    /** The energy that would go unexplained without a ray. Where it has a neighbour, that may move into its place. */
    private double lostWithout(int ray) {
        LinearFit fit = stage.fit();
        List<Ray> others = fit.rays(
                IntStream.range(0, fit.count()).filter(k -> k != ray).boxed().toList());
        boolean crowded = others.size() < Fitter.MOST_TOGETHER
                && others.stream()
                        .anyMatch(other -> fit.model().cells(other, fit.rays().get(ray)) < Thresholds.NEIGHBOURHOOD);
        return crowded
                ? fit.explained()
                        - Fitter.refine(stage.with(others), Fitter.TO_THE_END)
                                .fit()
                                .explained()
                : fit.ownEnergy(ray);
    }

    /** The one ray that passes its test as narrowly as a false alarm does. Where several do, the scene has paths at that level. */
    public Optional<Integer> marginal() {
        IntToDoubleFunction clear = Elimination.least(stage, detector.stricter(Thresholds.CLEAR_OF_NOISE));
        List<Integer> narrow = IntStream.range(0, stage.count())
                .filter(k -> stage.fit().ownEnergy(k) < clear.applyAsDouble(k))
                .boxed()
                .toList();
        return narrow.size() == 1 ? Optional.of(narrow.get(0)) : Optional.empty();
    }

    /** The highest peaks of such a signal may pass before it is known for what it is. */
    private boolean isPeakOfBroadband(int index) {
        Ray ray = stage.fit().rays().get(index);
        return broadbands().anyMatch(other -> isInBeam(ray, other))
                && stage.fit().ownEnergy(index) < inDirectionOf(ray) / 2;
    }

    /** The direction of a signal that has no delay, and that no path shares. */
    public Optional<Vector3> broadband() {
        return broadbands()
                .filter(ray -> stage.fit().rays().stream().noneMatch(path -> isInBeam(ray, path)))
                .filter(ray -> inDirectionOf(ray) > scattered() / 2)
                .map(Ray::direction)
                .findFirst();
    }

    /**
     * Whether a ray's direction holds much at other delays, as further rays or in the residual, or some signal has no
     * delay at all. On uneven frequencies, that is what becomes of a path beyond the delays that were sought.
     */
    public boolean spreadsOverDelay() {
        return broadband().isPresent() || IntStream.range(0, stage.count()).anyMatch(this::spreadsOverDelay);
    }

    private boolean spreadsOverDelay(int index) {
        LinearFit fit = stage.fit();
        Ray ray = fit.rays().get(index);
        double inLine = IntStream.range(0, fit.count())
                .filter(k -> k != index && cellsAside(ray, fit.rays().get(k)) < IN_LINE)
                .mapToDouble(fit::energy)
                .sum();
        // Were its peak a side lobe of 0.8 of the energy, a quarter as much would be left.
        return inLine + inDirectionOf(ray) > fit.energy(index) / 4;
    }

    private double inDirectionOf(Ray ray) {
        return stage.disturbance()
                .inDirectionOf(
                        ray, stage.whole().residual(), stage.disturbance().noise());
    }

    /** The errors of several paths also put some energy at several delays into any beam. */
    private double scattered() {
        return IntStream.range(0, stage.count())
                .mapToDouble(stage.disturbance()::manifoldError)
                .sum();
    }

    private Stream<Ray> broadbands() {
        return rejections.stream()
                .filter(each -> each.reason() == Rejection.Reason.BROADBAND)
                .map(Rejection::ray);
    }

    private boolean isInBeam(Ray one, Ray other) {
        return cellsAside(one, other) < 1;
    }

    /** How far apart two rays are in direction alone. */
    private double cellsAside(Ray one, Ray other) {
        return stage.model().cells(one, new Ray(other.direction(), one.delayNs()));
    }

    private static boolean movesSurely(FitStage stage, int index) {
        Ray ray = stage.fit().rays().get(index);
        return !ray.has(Ray.Extra.DOPPLER) || isSure(stage, index, PathParameter.DOPPLER, ray.dopplerHz(), 0);
    }

    /** Whether a parameter of this value gains more than the disturbance along it could, and than some energy. */
    private static boolean isSure(FitStage stage, int index, PathParameter parameter, double value, double least) {
        double power = Sandwich.of(stage.fit(), index, stage.disturbance()).getOrDefault(parameter, 0.0);
        Covariance covariance = stage.fit().covariance(List.of(index), (i, any) -> 1);
        return value * value / (2 * covariance.variance(0, parameter))
                > Math.max(least, power * Detector.thresholdOfOne(stage.freedom()));
    }

    private static Ray bentOnlyIfSure(FitStage stage, int index, double miscalibration) {
        Ray ray = stage.fit().rays().get(index);
        if (!ray.has(Ray.Extra.CURVATURE)) {
            return ray;
        }

        // A bent wavefront is one of the lobes that a smooth error has.
        double lobe =
                Thresholds.GHOST_OVER_REST * stage.disturbance().excess(index).sharedEnergy()
                        + Detector.thresholdOfOne(stage.freedom())
                                * miscalibration
                                * stage.fit().energy(index);
        return stage.model().isOutside(ray)
                        && isSure(
                                stage,
                                index,
                                PathParameter.CURVATURE,
                                ray.wave().curvature(),
                                lobe)
                ? ray
                : ray.flattened();
    }

    /**
     * The same rays, fitted to the sources with diffuse multipath whitened. That gains most for the first path, since the
     * delays before it are quiet.
     */
    public FitStage whitened(Scratch scratch) {
        if (stage.count() == 0
                || stage.count() > MOST_FILTERED
                || stage.disturbance().diffuse().isEmpty()) {
            return stage;
        }
        SignalModel model = stage.model().whitened(Lattice.whitening(stage.fit().residual()));
        Frames sources = model.whitening().filtered(stage.sources().frames());
        return Fitter.refine(
                new FitStage(model, stage.fit().rays(), sources, new Sources(sources, 0), scratch), Fitter.TO_THE_END);
    }

    /** So many of the highest peaks of the residual, none of which stands out. */
    public List<Ray> leftovers(int count) {
        return leftovers(search, Optional.empty(), detector, stage, count);
    }

    static List<Ray> leftovers(
            Search search, Optional<DopplerSearch> movers, Detector detector, FitStage stage, int count) {
        try (SuccessiveCancellation cancellation = new SuccessiveCancellation(
                search, detector, stage, stage.whole().residual())) {
            return IntStream.range(0, count)
                    .mapToObj(i -> cancellation.takeBest(movers))
                    .flatMap(Optional::stream)
                    .map(SuccessiveCancellation.Candidate::ray)
                    .toList();
        }
    }
}
