package org.ringsweep.internal.study;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.estimate.bound.Bound;
import org.ringsweep.internal.support.Median;

/** How a method did in all trials of a point. Errors are of the paths that were found; NaN where there are none. */
public final class Tally {
    private static final double NORMAL_95 = 1.959964;

    private final StudyPoint point;
    private final Method method;
    private final List<Score> scores;

    Tally(StudyPoint point, Method method, List<Score> scores) {
        this.point = point;
        this.method = method;
        this.scores = scores;
    }

    public StudyPoint point() {
        return point;
    }

    public Method method() {
        return method;
    }

    public int trials() {
        return scores.size();
    }

    public double lostPercent() {
        return 100 - 100.0 * found().count() / (trials() * point.paths());
    }

    /** Of the scenes. */
    public double countRightPercent() {
        return 100.0 * scores.stream().filter(Score::countRight).count() / trials();
    }

    public double medianMs() {
        return Median.of(scores.stream().mapToDouble(Score::elapsedMs));
    }

    public double rmse(Parameter parameter) {
        return rms(found().mapToDouble(path -> path.error(parameter)));
    }

    /** Over all paths, lost ones too. */
    public double rmsBound(Parameter parameter) {
        return rms(
                scores.stream().flatMap(score -> score.bounds().stream()).mapToDouble(bound -> of(bound, parameter)));
    }

    /** The RMS of each path's error over its own bound: 1 for an efficient estimator. */
    public double overBound(Parameter parameter) {
        return rms(found().mapToDouble(path -> path.error(parameter) / of(path.bound(), parameter)));
    }

    /** How often the 95 % interval of the reported deviation held the truth. */
    public double coveredPercent(Parameter parameter) {
        return found().filter(path -> !Double.isNaN(path.deviation(parameter)))
                .mapToDouble(path -> path.error(parameter) <= NORMAL_95 * path.deviation(parameter) ? 100 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private Stream<Score.Found> found() {
        return scores.stream().flatMap(score -> score.found().stream());
    }

    private static double of(Bound bound, Parameter parameter) {
        return parameter.pick(bound.azimuthStdDeg(), bound.zenithStdDeg(), bound.delayStdNs());
    }

    private static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
    }
}
