package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Paths that share a delay or a direction, which may be one thing that is not a path. */
final class PathGroups {
    /** A path's delay has a deviation of this many cells, over the root of its statistic: {@code √3 / (π·√2)}. */
    private static final double DELAY_DEVIATION = 0.39;

    private static final double SAME_DIRECTION = 0.2;

    /** Errors of 30° at each element scatter a quarter of a path. */
    private static final double DOMINANT = 0.75;

    private static final int MOST_EXAMINED = 4;

    private PathGroups() {}

    /** Each group has its strongest path first, and so have the groups. */
    private static List<List<Integer>> of(Hypothesis in, BiPredicate<Integer, Integer> together) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int k : in.fit().strongestFirst()) {
            groups.stream()
                    .filter(group -> together.test(group.get(0), k))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(k), () -> groups.add(new ArrayList<>(List.of(k))));
        }
        return groups;
    }

    /** The error of an element is at the delay of that element, which a wave reaches a little sooner or later than the centre. */
    private static double sameDelayCells(Hypothesis in, int weaker) {
        SignalModel model = in.model();
        return model.delayCells(0, 1e9 * model.aperture().reachMetres() / Band.LIGHT_METRES_PER_SECOND)
                + Thresholds.SURE
                        * DELAY_DEVIATION
                        / Math.sqrt(Math.max(
                                in.statistic(weaker), in.data().detector().price()));
    }

    /** The strongest path in each cell of delay. */
    static List<Hypothesis.Path> leaders(Hypothesis in) {
        return of(
                        in,
                        (one, other) -> in.model()
                                        .delayCells(
                                                in.rays().get(one).delayNs(),
                                                in.rays().get(other).delayNs())
                                < 1)
                .stream()
                .map(group -> in.paths().get(group.get(0)))
                .toList();
    }

    /** Whether just one path lies in the main lobe at a delay. */
    static boolean isAlone(Hypothesis in, double delayNs) {
        return in.rays().stream()
                        .filter(ray -> in.model().delayCells(ray.delayNs(), delayNs) < Thresholds.NEIGHBOURHOOD)
                        .count()
                == 1;
    }

    /** With each group of paths from one direction as a single path, if the strongest is in such a group. */
    static Optional<List<Hypothesis.Path>> echoesMerged(Hypothesis in) {
        List<List<Integer>> groups = of(
                in,
                (one, other) -> in.model()
                                .aperture()
                                .cells(in.rays()
                                        .get(one)
                                        .direction()
                                        .plus(-1, in.rays().get(other).direction()))
                        < SAME_DIRECTION);
        return groups.isEmpty()
                        || groups.get(0).size() < 2
                        || !in.model().band().isEven()
                        || in.model().aperture().angles() == 0
                ? Optional.empty()
                : Optional.of(groups.stream()
                        .map(group -> group.size() == 1 ? in.paths().get(group.get(0)) : merged(in, group))
                        .toList());
    }

    /** At the mean group delay, from the phase between neighbouring subcarriers. Steps in the response do not move that. */
    private static Hypothesis.Path merged(Hypothesis in, List<Integer> group) {
        LinearFit fit = in.fit();
        Ray first = fit.rays().get(group.get(0));
        try (Scratch scratch = new Scratch()) {
            ComplexMatrix frame = fit.restored(group, fit.residual(), scratch)
                    .along(fit.symbols().rows(group.get(0), 1), scratch)
                    .frame(0);
            ComplexMatrix atom = in.model().atoms(List.of(first), scratch).written(0, scratch);
            Complex lagged = IntStream.range(1, atom.rows())
                    .mapToObj(f -> Phasors.inner(frame.rows(f, 1), atom.rows(f, 1))
                            .multiply(Phasors.inner(atom.rows(f - 1, 1), frame.rows(f - 1, 1))))
                    .reduce(Complex.ZERO, Complex::add);
            double laterNs =
                    -lagged.getArgument() / (2 * Math.PI) * in.model().band().delayRangeNs();
            return in.paths()
                    .get(group.get(0))
                    .at(new Ray(first.wave(), first.delayNs() + laterNs, first.dopplerHz(), first.extras()));
        }
    }

    /**
     * The paths at one delay.
     *
     * @param leader the one that alone explains most of their sum
     * @param dominated whether that is nearly all of it
     */
    private record Group(int leader, List<Integer> companions, boolean dominated) {}

    private static Group group(LinearFit fit, List<Integer> paths) {
        int[] members = paths.stream().mapToInt(k -> k).toArray();
        ComplexMatrix symbols = fit.symbols().select(members);
        ComplexMatrix correlations = fit.overlap().gram(members).times(symbols);
        ToDoubleFunction<Integer> alone =
                k -> correlations.energy(paths.indexOf(k)) / fit.overlap().gain(k);
        int leader = Collections.max(paths, Comparator.comparingDouble(alone));
        return new Group(
                leader,
                paths.stream().filter(k -> k != leader).toList(),
                alone.applyAsDouble(leader)
                        > DOMINANT * correlations.timesAdjoint(symbols).trace());
    }

    /**
     * The lobes of an array error that no family describes. Such an error gives strong paths weak companions at their very delays,
     * more of them than chance does. Where other delays hold clusters, they are clusters too. A table also states an error of its own,
     * and no companion below that is trusted.
     */
    static Set<Integer> ghosts(Hypothesis in, int[] chains) {
        SignalModel model = in.model();
        List<Group> groups = of(
                        in,
                        (one, other) -> model.delayCells(
                                        in.rays().get(one).delayNs(),
                                        in.rays().get(other).delayNs())
                                < sameDelayCells(in, other))
                .stream()
                .map(paths -> group(in.whitened(), paths))
                .toList();
        boolean atFault = isAtFault(in, groups);
        return groups.stream()
                .flatMap(group -> group.companions.stream()
                        .filter(k -> in.fit().energy(k)
                                        < knownLobe(in, k, group.leader)
                                                * in.fit().energy(group.leader)
                                || (group.dominated
                                        && (atFault ? isWeak(in, k, group.leader) : isWithinScatter(in, k, chains)))))
                .collect(Collectors.toSet());
    }

    /** By what it adds to the others, since the lobes of one error may be large and cancel. */
    private static boolean isWeak(Hypothesis in, int path, int leader) {
        return in.whitened().ownEnergy(path)
                < Thresholds.STRONGEST_GHOST * in.whitened().energy(leader);
    }

    /**
     * The share of a path that known errors may put into one lobe. A table states its own. Errors that were found have relatives that
     * were not: smooth ones put a quarter beside the path, and the others spread over all rows, where the highest lobe passes the mean
     * by the fitting level.
     */
    private static double knownLobe(Hypothesis in, int path, int leader) {
        boolean beside = in.model().cells(in.rays().get(path), in.rays().get(leader)) < Thresholds.NEIGHBOURHOOD;
        double ofFound = beside
                ? 0.25
                : Math.min(
                        0.25, in.data().detector().fittingLevel(1) / in.model().independentRows());
        return Math.min(
                Thresholds.STRONGEST_GHOST,
                Math.max(in.model().manifold().error(), ofFound * in.errors().share()));
    }

    /** Unless the array is known to be inexact, only the strongest groups count, and one must reach further than a cluster does. */
    private static boolean isAtFault(Hypothesis in, List<Group> groups) {
        boolean inexact = in.errors().isNotable();
        List<Group> examined = groups.stream()
                .limit(inexact ? groups.size() : MOST_EXAMINED)
                .filter(Group::dominated)
                .toList();
        int companions =
                examined.stream().mapToInt(group -> group.companions.size()).sum();
        boolean scattered =
                examined.stream().filter(group -> !group.companions.isEmpty()).count() > 1
                        || examined.stream()
                                .anyMatch(group -> group.companions.stream()
                                                .filter(k -> in.model()
                                                                .cells(
                                                                        in.rays()
                                                                                .get(group.leader),
                                                                        in.rays()
                                                                                .get(k))
                                                        > Thresholds.NEIGHBOURHOOD)
                                                .count()
                                        >= Thresholds.CROWD);
        boolean rich = groups.stream()
                        .filter(group -> group.companions.size() >= Thresholds.CROWD && !group.dominated)
                        .count()
                > 1;
        return (scattered || inexact)
                && !rich
                && examined.size() >= DOMINANT * Math.min(MOST_EXAMINED, groups.size())
                && Gamma.regularizedGammaP(companions, examined.size() * byChance(in, groups)) < Thresholds.FALSE_ALARM;
    }

    private static boolean isWithinScatter(Hypothesis in, int path, int[] chains) {
        return RowScatter.of(in, path, chains).stream()
                .limit(1)
                .anyMatch(scatter -> in.statistic(path)
                        < scatter.factor()
                                * in.data().detector().threshold(in.frames().count(), scatter.freedom()));
    }

    /** How many companions a path would have if the groups were spread evenly over their delays. */
    private static double byChance(Hypothesis in, List<Group> groups) {
        double middleNs = in.rays().get(groups.get(0).leader).delayNs();
        double span = 4
                * Median.of(groups.stream()
                        .mapToDouble(group -> in.model()
                                .delayCells(
                                        middleNs, in.rays().get(group.leader).delayNs())));
        double windows = groups.stream()
                .mapToDouble(group -> 2 * sameDelayCells(in, group.leader))
                .sum();
        return in.model().band().tellsDelay()
                ? windows
                        / Math.max(
                                span, groups.size() < MOST_EXAMINED ? in.model().measuredSubcarriers() : 1)
                : in.count();
    }
}
