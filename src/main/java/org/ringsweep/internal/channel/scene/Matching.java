package org.ringsweep.internal.channel.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.support.Circle;

/** Holds estimates against known paths, as finely as an array and a band can tell them apart. */
public record Matching(Aperture aperture, Band band) {
    private static final double FARTHEST_CELLS = 1.5;
    /** Of two known paths near one estimate, it stands for the one of its own strength: so many decibels count as a cell. */
    private static final double DB_PER_CELL = 40;

    public static Matching of(ArrayManifold manifold, Band band) {
        return new Matching(new Aperture(manifold, band), band);
    }

    public static Matching of(Observation observation) {
        return of(observation.manifold(), observation.band());
    }

    /** A known scene as a result should give it: each path at the image that is reported, and delays counted alike. */
    public Scene asReported(Scene scene, Result result) {
        return imaged(result.delaysRelative() ? RelativeDelays.of(scene, band.delayRangeNs()) : scene);
    }

    /** Whether the array takes a path for its mirror image, or for another direction on its cone. */
    public boolean isImaged(ScenePath path) {
        boolean flat = aperture.shape() == Aperture.Shape.PLANE
                || (aperture.shape() == Aperture.Shape.LINE && aperture.tellsAzimuth());
        return flat
                && aperture.conventional(path.direction())
                                .plus(-1, path.direction())
                                .length()
                        > 1e-6;
    }

    /** With each path where the array takes it to be. */
    public Scene imaged(Scene scene) {
        return new Scene(scene.paths().stream()
                .map(path -> isImaged(path) ? path.from(aperture.conventional(path.direction())) : path)
                .toList());
    }

    /**
     * Pairs paths one to one, nearest first. A path with no partner within 1.5 cells is in no match. A cable delays all paths
     * alike, so a delay that pairs more of them is allowed for, and shows in their errors.
     */
    public List<Match> pair(Scene known, List<PathEstimate> estimates) {
        Scene truth = imaged(known);
        List<Match> best = pair(truth, estimates, 0);
        int strongest = truth.strongest().map(truth.paths()::indexOf).orElse(-1);
        if (strongest < 0 || best.stream().anyMatch(match -> match.truthIndex() == strongest)) {
            return best;
        }
        for (int e = 0; e < estimates.size(); e++) {
            Match match = Match.of(strongest, truth.paths().get(strongest), e, estimates.get(e), band);
            Double cableNs = match.delayErrorNs();
            if (cableNs != null && cells(match, truth.paths().get(strongest), cableNs) <= FARTHEST_CELLS) {
                List<Match> delayed = pair(truth, estimates, cableNs);
                best = delayed.size() > best.size() ? delayed : best;
            }
        }
        return best;
    }

    private List<Match> pair(Scene truth, List<PathEstimate> estimates, double cableNs) {
        record Candidate(Match match, double cells) {}
        List<Candidate> candidates = new ArrayList<>();
        double strongestDb = truth.strongestDb();
        for (int t = 0; t < truth.paths().size(); t++) {
            ScenePath known = truth.paths().get(t);
            for (int e = 0; e < estimates.size(); e++) {
                Match match = Match.of(t, known, e, estimates.get(e), band);
                double cells = cells(match, known, cableNs);
                if (cells <= FARTHEST_CELLS) {
                    candidates.add(new Candidate(
                            match,
                            Math.hypot(
                                    cells,
                                    (estimates.get(e).powerDb() - known.powerDb() + strongestDb) / DB_PER_CELL)));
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

    /** What was not told counts as right. */
    private double cells(Match match, ScenePath known, double cableNs) {
        Vector3 found = known.from(
                        known.azimuthDeg() + Objects.requireNonNullElse(match.azimuthErrorDeg(), 0.0),
                        known.zenithDeg() + Objects.requireNonNullElse(match.zenithErrorDeg(), 0.0))
                .direction();
        double lateNs = match.delayErrorNs() == null
                ? 0
                : Circle.difference(match.delayErrorNs(), cableNs, band.delayRangeNs());
        return Math.hypot(aperture.cells(found.plus(-1, known.direction())), lateNs * 1e-9 * band.widthHz());
    }
}
