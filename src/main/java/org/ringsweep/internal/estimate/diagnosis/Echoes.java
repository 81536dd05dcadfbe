package org.ringsweep.internal.estimate.diagnosis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;

/** Paths from one direction at several delays. Any filter over the band turns one path into those, and they fit well. */
public final class Echoes {
    /** Two may well be a path and its reflection from behind the source. */
    private static final int SUSPICIOUS = 3;

    /** Two estimates of one direction pass this χ², of two degrees of freedom, once in a thousand times. */
    private static final double SAME = 13.8;

    /** Stands in for the deviation of a method that gives none. */
    private static final double USUAL_STD_DEG = 0.1;

    /** About the width of a beam. */
    private static final double BESIDE_DEG = 10;

    private Echoes() {}

    /** For paths with the strongest first. A filter acts on all, so that shows it best; in a room, weak ones line up by chance. */
    public static Optional<Warning> warning(List<PathEstimate> paths) {
        int[] numbers = inLine(paths);
        // In a cluster some paths line up by chance, but more lie beside the line.
        long near = paths.stream()
                .filter(path -> chiSquared(paths.get(0), path, (one, other) -> BESIDE_DEG) < 1)
                .count();
        return numbers.length < Math.max(SUSPICIOUS, near * 2 / 3)
                ? Optional.empty()
                : Optional.of(Warning.Code.ECHOES.says(Text.format(
                        "Paths %s lie in the same direction and may be one, as may other such groups. Divide out any window or"
                                + " frequency response, and set unused subcarriers to exactly zero.",
                        Text.runs(numbers))));
    }

    /** Whether any two lie in about the same direction. */
    public static boolean anyInOneBeam(List<PathEstimate> paths) {
        return IntStream.range(0, paths.size())
                .anyMatch(k -> paths.subList(0, k).stream()
                        .anyMatch(stronger -> chiSquared(stronger, paths.get(k), (one, other) -> BESIDE_DEG) < 1));
    }

    /** The numbers of the paths that have the direction of the first, within their deviations and a tenth of a beam. */
    private static int[] inLine(List<PathEstimate> paths) {
        return IntStream.rangeClosed(1, paths.size())
                .filter(number -> paths.get(0).delayNs() != null
                        && (paths.get(0).azimuthDeg() != null || paths.get(0).zenithDeg() != null))
                .filter(number -> chiSquared(
                                paths.get(0),
                                paths.get(number - 1),
                                (one, other) -> Math.min(Math.hypot(one, other), BESIDE_DEG / 10 / Math.sqrt(SAME)))
                        < SAME)
                .toArray();
    }

    private static double chiSquared(PathEstimate one, PathEstimate other, DoubleBinaryOperator unit) {
        return term(one.azimuthDeg(), one.azimuthStdDeg(), other.azimuthDeg(), other.azimuthStdDeg(), unit)
                + term(one.zenithDeg(), one.zenithStdDeg(), other.zenithDeg(), other.zenithStdDeg(), unit);
    }

    private static double term(
            @Nullable Double oneDeg,
            @Nullable Double oneStd,
            @Nullable Double otherDeg,
            @Nullable Double otherStd,
            DoubleBinaryOperator unit) {
        if (oneDeg == null || otherDeg == null) {
            return oneDeg == null && otherDeg == null ? 0 : Double.POSITIVE_INFINITY;
        }
        double deviation = unit.applyAsDouble(
                Objects.requireNonNullElse(oneStd, USUAL_STD_DEG), Objects.requireNonNullElse(otherStd, USUAL_STD_DEG));
        return Math.pow(Circle.difference(oneDeg, otherDeg, 360) / deviation, 2);
    }
}
