package org.ringsweep.internal.estimate.diagnosis;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/** Paths from one direction at several delays. Any filter over the band turns one path into those, and they fit well. */
public final class Echoes {
    /** Two may well be a path and its reflection from behind the source. */
    private static final int SUSPICIOUS = 3;

    /** Two estimates of one direction pass this χ², of two degrees of freedom, once in a thousand times. */
    private static final double SAME = 13.8;

    /** Stands in for the deviation of a method that gives none. */
    private static final double USUAL_STD_DEG = 0.1;

    private Echoes() {}

    /** For paths with the strongest first. */
    public static Optional<String> warning(List<PathEstimate> paths) {
        // A filter acts on all paths, so the strongest shows it best. In a room, weak ones line up by chance.
        if (paths.isEmpty() || numbersAlong(paths.get(0), paths).size() < SUSPICIOUS) {
            return Optional.empty();
        }
        String named = paths.stream()
                .filter(path -> path.delayNs() != null && (path.azimuthDeg() != null || path.zenithDeg() != null))
                .map(path -> numbersAlong(path, paths))
                .filter(numbers -> numbers.size() >= SUSPICIOUS)
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        return named.isEmpty()
                ? Optional.empty()
                : Optional.of(Text.format(
                        "Paths %s lie three or more in the same direction, and each such group may be one path. An"
                                + " uncalibrated frequency response, a window over the band or missing subcarriers does"
                                + " this. Divide the response or window out, and set unused subcarriers to exactly zero.",
                        named));
    }

    private static List<Integer> numbersAlong(PathEstimate path, List<PathEstimate> paths) {
        return IntStream.rangeClosed(1, paths.size())
                .filter(number -> chiSquared(path, paths.get(number - 1)) < SAME)
                .boxed()
                .toList();
    }

    private static double chiSquared(PathEstimate one, PathEstimate other) {
        return term(one.azimuthDeg(), one.azimuthStdDeg(), other.azimuthDeg(), other.azimuthStdDeg())
                + term(one.zenithDeg(), one.zenithStdDeg(), other.zenithDeg(), other.zenithStdDeg());
    }

    private static double term(
            @Nullable Double oneDeg, @Nullable Double oneStd, @Nullable Double otherDeg, @Nullable Double otherStd) {
        if (oneDeg == null || otherDeg == null) {
            return oneDeg == null && otherDeg == null ? 0 : Double.POSITIVE_INFINITY;
        }
        double deviation = Math.hypot(
                Objects.requireNonNullElse(oneStd, USUAL_STD_DEG), Objects.requireNonNullElse(otherStd, USUAL_STD_DEG));
        return Math.pow(Circle.difference(oneDeg, otherDeg, 360) / deviation, 2);
    }
}
