package org.ringsweep.internal.channel.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.support.Circle;

/** An estimate beside the known path that it stands for. Errors are estimate minus truth, null where not told. */
public record Match(
        int truthIndex,
        int estimateIndex,
        @Nullable Double azimuthErrorDeg,
        @Nullable Double zenithErrorDeg,
        @Nullable Double delayErrorNs,
        @Nullable Double distanceErrorM,
        @Nullable Double slantErrorDeg) {
    /** The unit of angular distance; that of delay is one over the bandwidth. */
    private static final double CELL_DEG = 12;

    private static final double FARTHEST_CELLS = 1.5;

    /** Pairs paths one to one, nearest first. A path with no partner within 1.5 cells is in no match. */
    public static List<Match> pair(Scene truth, List<PathEstimate> estimates, Band band) {
        record Candidate(Match match, double cells) {}
        List<Candidate> candidates = new ArrayList<>();
        for (int t = 0; t < truth.paths().size(); t++) {
            ScenePath known = truth.paths().get(t);
            for (int e = 0; e < estimates.size(); e++) {
                PathEstimate found = estimates.get(e);
                Match match = new Match(
                        t,
                        e,
                        error(found.azimuthDeg(), known.azimuthDeg(), 360),
                        error(found.zenithDeg(), known.zenithDeg(), 360),
                        error(found.delayNs(), known.delayNs(), band.delayRangeNs()),
                        found.distanceM() == null || known.distanceM() == null
                                ? null
                                : found.distanceM() - known.distanceM(),
                        error(found.slantDeg(), known.slantDeg(), 180));
                double cells = match.cells(known, band);
                if (cells <= FARTHEST_CELLS) {
                    // Of two known paths near one estimate, it stands for the one of its own strength.
                    double mismatchDb = found.powerDb() - (known.powerDb() - truth.strongestDb());
                    candidates.add(new Candidate(match, Math.hypot(cells, mismatchDb / 40)));
                }
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::cells));
        List<Match> matches = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (matches.stream().noneMatch(candidate.match()::sharesAPathWith)) {
                matches.add(candidate.match());
            }
        }
        return matches;
    }

    private boolean sharesAPathWith(Match other) {
        return truthIndex == other.truthIndex || estimateIndex == other.estimateIndex;
    }

    private double cells(ScenePath known, Band band) {
        double across = orZero(azimuthErrorDeg) * Math.sin(Math.toRadians(known.zenithDeg()));
        double angle = Math.hypot(across, orZero(zenithErrorDeg)) / CELL_DEG;
        return Math.hypot(angle, orZero(delayErrorNs) * 1e-9 * band.widthHz());
    }

    private static @Nullable Double error(@Nullable Double found, @Nullable Double known, double period) {
        return found == null || known == null ? null : Circle.difference(found, known, period);
    }

    private static double orZero(@Nullable Double value) {
        return value == null ? 0 : value;
    }
}
