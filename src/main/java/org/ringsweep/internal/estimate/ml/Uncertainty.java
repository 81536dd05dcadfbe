package org.ringsweep.internal.estimate.ml;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.BeamProfile;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Distortion;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * How well a path is known.
 *
 * @param disturbance the power in its matched filter
 * @param signalShare of its fitted energy; the rest is noise that its symbols took up
 * @param resolved false if it stands for several rays
 */
public record Uncertainty(Covariance.Deviations deviations, double disturbance, double signalShare, boolean resolved) {
    /** A parameter that is left out is nearly collinear with another if it would double that one's deviation. */
    private static final double COLLINEAR = 4;

    /** Beyond a deviation of 5° the two are far from linear in each other, and the angle counts as unknown. */
    private static final double LINEAR_RADIANS = Math.toRadians(5);

    /** Of each path of a solution: the inverse Hessian with the array errors in it, plus what the model leaves out. */
    public static List<Uncertainty> of(Solution solution) {
        Hypothesis best = solution.best();
        if (best.count() == 0) {
            return List.of();
        }
        Covariance fitted = best.equations().covariance();
        return IntStream.range(0, best.count())
                .mapToObj(k -> of(solution, fitted, k))
                .toList();
    }

    private static Uncertainty of(Solution solution, Covariance fitted, int path) {
        Hypothesis best = solution.best();
        Ray ray = best.rays().get(path);
        Optional<Solution.Pair> pair = solution.findings().pairs().stream()
                .filter(each -> each.isAt(best.model(), ray))
                .findFirst();
        boolean clustered = solution.best().isInCluster(path);
        // In a cluster, further rays hide just under the reporting level, and each pulls on those that were found.
        double factor = clustered
                ? 1 + best.data().detector().price()
                : BeamProfile.of(best.whitened().model(), ray, best.whitened().residual())
                                .levelOver(best.noise())
                        / best.noise();
        double ofPhase = clustered ? 1 : phaseFactor(best, path);
        List<RowScatter> scatters = clustered
                ? List.of()
                : RowScatter.of(
                        best, path, solution.problem().observation().groups().chains());
        ToDoubleFunction<PathParameter> widening = parameter -> Math.max(
                factor
                        * (parameter == PathParameter.DELAY
                                ? phaseFactor(best.model(), Distortion.Layer.ELEMENT_SLOPE)
                                : ofPhase),
                scatters.isEmpty()
                        ? 1
                        : scatters.get(1 + best.model().parameters(ray).indexOf(parameter))
                                .factor());
        Map<PathParameter, Double> further = new EnumMap<>(PathParameter.class);
        Covariance all = fitted.plus((k, each) -> further.computeIfAbsent(
                each,
                parameter -> (widening.applyAsDouble(parameter) - 1) * fitted.variance(path, parameter)
                        + ofExtras(solution.findings().withExtras(), fitted, path, parameter)
                        + ofHidden(solution, path, parameter)
                        + pair.map(both -> ofPair(best.model(), both, parameter))
                                .orElse(0.0)));
        double share = signalShare(best, path);
        // That noise both inflates the fitted energy and adds to the error, each by this ratio.
        return new Uncertainty(
                all.of(path).times(1 / share),
                best.fit().energy(path)
                        / best.whitened().energy(path)
                        * best.noise()
                        * best.paths().get(path).inflation(),
                share,
                !clustered && pair.isEmpty());
    }

    /** Only errors of phase move an angle. The model takes errors to be circular, so where they are all phase they weigh double. */
    private static double phaseFactor(Hypothesis best, int path) {
        Ray ray = best.rays().get(path);
        SignalModel model = best.model();

        double ofFamilies = phaseFactor(model, Distortion.Layer.ELEMENT, Distortion.Layer.ROW);
        if (best.disturbance().peak(ray.delayNs()) == 0) {
            return ofFamilies;
        }
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix atom = model.beamformer()
                    .backProject(model.atoms(List.of(ray), scratch).written(0, scratch), 0, scratch);
            ComplexMatrix errors = atom.columnProducts(model.beamformer()
                    .backProject(best.fit().leftAlong(path, scratch).frame(0), 0, scratch));
            return Math.max(ofFamilies, phaseFactor(errors));
        }
    }

    /** Of the largest errors in some layers. */
    private static double phaseFactor(SignalModel model, Distortion.Layer... layers) {
        return Stream.of(layers)
                .flatMap(layer -> Stream.ofNullable(model.distortion().layers().get(layer)))
                .max(Comparator.comparingDouble(errors -> errors.energy() / errors.columns()))
                .map(Uncertainty::phaseFactor)
                .orElse(1.0);
    }

    private static double phaseFactor(ComplexMatrix errors) {
        return Math.max(
                1,
                2 * Arrays.stream(errors.im(0)).map(part -> part * part).sum() / (errors.energy() + Double.MIN_NORMAL));
    }

    private static double ofExtras(
            @Nullable Covariance withExtras, Covariance fitted, int path, PathParameter parameter) {
        double wider = withExtras == null ? 0 : withExtras.variance(path, parameter);
        if (wider <= COLLINEAR * fitted.variance(path, parameter)) {
            return 0;
        }
        boolean angle = parameter == PathParameter.POLAR || parameter == PathParameter.AROUND;
        return angle && wider > LINEAR_RADIANS * LINEAR_RADIANS ? 1 : wider - fitted.variance(path, parameter);
    }

    /**
     * Errors that mimic a change of direction or delay leave no residual. A measured manifold states its own, and the others are as
     * large as their visible relatives.
     */
    private static double ofHidden(Solution solution, int path, PathParameter parameter) {
        Hypothesis best = solution.best();
        Vector3 direction = best.rays().get(path).direction();
        if (parameter == PathParameter.DELAY) {
            return best.errors().hiddenPhaseSlope() / Math.pow(best.model().spreadPerNs(), 2)
                    + Math.pow(solution.problem().observation().timing().delayStdNs(), 2);
        }
        double share = solution.findings().lobeShare()
                + best.model()
                        .manifold()
                        .survey()
                        .filter(survey -> survey.covers(direction))
                        .map(survey -> survey.pointingError(direction))
                        .orElse(0.0);
        boolean angle = parameter == PathParameter.POLAR || parameter == PathParameter.AROUND;
        return share == 0 || !angle
                ? 0
                : new Covariance(
                                best.model(),
                                best.model().information(List.of(best.rays().get(path))),
                                ComplexMatrix.identity(1),
                                share
                                        * best.fit().energy(path)
                                        / best.fit().symbols().energy(path))
                        .variance(0, parameter);
    }

    /** The variance of two rays about their mean. */
    private static double ofPair(SignalModel model, Solution.Pair pair, PathParameter parameter) {
        List<Vector3> tangents = model.aperture().tangents(pair.one().direction());
        Vector3 apart = pair.other().direction().plus(-1, pair.one().direction());
        double distance = switch (parameter) {
            case POLAR -> apart.dot(tangents.get(0));
            case AROUND -> apart.dot(tangents.get(1));
            case DELAY ->
                Circle.difference(
                        pair.one().delayNs(),
                        pair.other().delayNs(),
                        model.band().delayRangeNs());
            default -> 0;
        };
        return pair.share() * (1 - pair.share()) * distance * distance;
    }

    /** Symbols take up the noise of the sources, and their share of the noise in finding those among the frames. */
    private static double signalShare(Hypothesis best, int path) {
        int sources = best.frames().count();
        double frames =
                sources + (best.data().all().snapshots() - sources) * Math.min(1, (double) sources / best.count());
        // The prior has already shrunk the symbols by the noise of the sources.
        return Math.max(
                0.25, 1 - best.noise() * (frames - sources) / best.whitened().energy(path));
    }
}
