package org.ringsweep.internal.station;

import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.PathCopies;
import org.ringsweep.internal.support.Circle;

/**
 * Puts the delays and phases of paths into the frame that they are reported in.
 *
 * @param band that they were estimated on
 */
record DelayFrame(Band band) {
    /** With phases at another frequency than the band's centre. */
    List<PathEstimate> phasedAt(double centerHz, List<PathEstimate> paths) {
        return paths.stream()
                .map(path -> path.phaseDeg() == null || path.delayNs() == null || centerHz == band.centerHz()
                        ? path
                        : PathCopies.withPhase(
                                path,
                                Circle.difference(
                                        path.phaseDeg(), 360e-9 * (centerHz - band.centerHz()) * path.delayNs(), 360)))
                .toList();
    }

    /** In the window from a delay on, where delays wrap. */
    List<PathEstimate> from(double firstNs, List<PathEstimate> paths) {
        return firstNs == 0 || !band.isEven()
                ? paths
                : turned(
                        paths,
                        paths.stream()
                                .map(path -> path.delayNs() == null
                                        ? path
                                        : PathCopies.withDelay(
                                                path,
                                                firstNs + Circle.wrap(path.delayNs() - firstNs, band.delayRangeNs()),
                                                path.delayStdNs()))
                                .toList());
    }

    /** Paths whose delays have moved by whole ranges, less a part of one that they share, with the phases that go with those. */
    List<PathEstimate> turned(List<PathEstimate> before, List<PathEstimate> moved) {
        return IntStream.range(0, moved.size())
                .mapToObj(k -> {
                    PathEstimate path = moved.get(k);
                    Double fromNs = before.get(k).delayNs();
                    if (fromNs == null || path.delayNs() == null || path.phaseDeg() == null) {
                        return path;
                    }
                    long ranges = (long) Math.ceil((path.delayNs() - fromNs) / band.delayRangeNs() - 1e-6);
                    return PathCopies.withPhase(path, band.phaseDeg(path.phaseDeg(), ranges));
                })
                .toList();
    }
}
