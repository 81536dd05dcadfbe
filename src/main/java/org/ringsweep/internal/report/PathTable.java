package org.ringsweep.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.station.DelayAxis;
import org.ringsweep.internal.support.Text;

/** The paths of one result, as rows. */
final class PathTable {
    private static final String NONE = "-";

    private final List<PathEstimate> paths;
    private final Optional<DelayAxis> delays;

    PathTable(List<PathEstimate> paths, Optional<DelayAxis> delays) {
        this.paths = paths;
        this.delays = delays;
    }

    int size() {
        return paths.size();
    }

    boolean anyUnresolved() {
        return paths.stream().anyMatch(PathTable::isUnresolved);
    }

    /** The heading, and the paths from one index up to another. */
    List<List<String>> rows(int from, int to) {
        int end = Math.min(to, paths.size());
        Map<String, Function<PathEstimate, String>> columns = columns(paths.subList(from, end));
        return Stream.concat(
                        Stream.of(Stream.concat(Stream.of("Path"), columns.keySet().stream())
                                .toList()),
                        IntStream.range(from, end)
                                .mapToObj(index -> Stream.concat(
                                                Stream.of((index + 1) + (isUnresolved(paths.get(index)) ? "*" : "")),
                                                columns.values().stream().map(cell -> cell.apply(paths.get(index))))
                                        .toList()))
                .toList();
    }

    private Map<String, Function<PathEstimate, String>> columns(List<PathEstimate> shown) {
        Map<String, Function<PathEstimate, String>> columns = new LinkedHashMap<>();
        columns.put(
                "Azimuth (°)",
                path -> withStd(path.azimuthDeg(), path.azimuthStdDeg()).replaceFirst("^360", "0"));
        columns.put("Zenith (°)", path -> withStd(path.zenithDeg(), path.zenithStdDeg()));
        columns.put(
                "Delay (ns)",
                path -> withStd(
                        delays.flatMap(axis ->
                                        Optional.ofNullable(path.delayNs()).map(axis::shown))
                                .orElse(null),
                        path.delayStdNs()));
        columns.put("Relative power (dB)", path -> tenths(path.powerDb()));
        BiConsumer<String, Function<PathEstimate, String>> addIfAny = (title, cell) -> {
            if (!shown.stream().map(cell).allMatch(NONE::equals)) {
                columns.put(title, cell);
            }
        };
        addIfAny.accept("Distance (m)", path -> withStd(path.distanceM(), path.distanceStdM()));
        addIfAny.accept("Slant (°)", path -> withStd(path.slantDeg(), path.slantStdDeg()));
        addIfAny.accept("Doppler (Hz)", path -> withStd(path.dopplerHz(), path.dopplerStdHz()));
        addIfAny.accept("Level (dBm)", path -> tenths(path.levelDbm()));
        addIfAny.accept("Path loss (dB)", path -> tenths(path.pathLossDb()));
        return columns;
    }

    private static boolean isUnresolved(PathEstimate path) {
        return Boolean.FALSE.equals(path.resolved());
    }

    private static String withStd(@Nullable Double value, @Nullable Double std) {
        if (value == null) {
            return NONE;
        }
        // Two digits of the deviation, and the value to the same place.
        int decimals = std == null || !(std > 0) ? 3 : (int) Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(std))));
        String pattern = "%." + decimals + "f";
        return Text.format(pattern, value) + (std == null ? "" : " ± " + Text.format(pattern, std));
    }

    private static String tenths(@Nullable Double decibels) {
        return decibels == null ? NONE : Text.format("%.1f", decibels);
    }
}
