package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.BeamProfile;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Polarimetry;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.estimate.search.DopplerSearch;
import org.ringsweep.internal.estimate.search.NearField;
import org.ringsweep.internal.estimate.search.Peak;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Proposes paths: the peaks of a residual are refined, tested and taken out of it, one after the other. */
final class Candidates implements AutoCloseable {
    /** Peaks further below the highest wait for the next fit, since they may be its side lobes. */
    private static final double WINDOW = 0.15;

    /** The share of its energy that a path shows on the grid, three times in four. */
    private static final double USUAL_GRID_SHARE = 0.72;

    /** Beside a path, a second one shows at least this share of what it gains once the first has moved aside. */
    static final double SHOWN_BESIDE = 0.3;

    /**
     * At a cluster's delay, its paths and the array errors fit about half of the rows, and so half of any ray that is still missing. That
     * ray shows in full only in the joint fit, which then drops it if it is below the fitting level.
     */
    private static final double SHOWN_IN_CLUSTERS = 0.5;

    /** A search that finds this many is in a rich scene, where another costs less than a step of the fit. */
    private static final int RICH = 6;

    private static final int MOST_SEARCHES = 4;
    private static final int MOST_FAILURES = 6;
    private static final int MOST_TWINS = 12;

    private final Hypothesis from;
    private final SignalModel model;
    private final Search search;
    private final Optional<DopplerSearch> movers;
    private final MoveLog log;
    private final double shown;
    private final List<Candidate> found = new ArrayList<>();
    private final List<Ray> faint = new ArrayList<>();

    private Frames residual;

    /** Holds the residual, once something has been taken out of it. */
    private Scratch holder = new Scratch();

    private double left;
    private List<Ray> exhausted = List.of();

    /** A refined peak with its symbols [1, frame], and the energy that it takes from the residual. */
    record Candidate(Ray ray, ComplexMatrix symbols, double energy) {}

    /** The residual is that of the hypothesis, in its sources or in other frames. */
    Candidates(Hypothesis from, Frames residual, Search search, Optional<DopplerSearch> movers, MoveLog log) {
        this.from = from;
        this.residual = residual;
        this.search = search;
        this.movers = movers;
        this.log = log;
        model = from.model();
        left = residual.energy();
        shown = from.errors().isNotable() && from.isRich() ? SHOWN_IN_CLUSTERS : 1;
    }

    private double freedom() {
        return Disturbance.freedom(model, residual.snapshots(), from.count() + found.size() + 1);
    }

    /** The power of the white noise, if one more path took some energy. */
    private double noise(double taken) {
        double mean =
                Math.max(left - taken, Thresholds.LEAST_RESIDUAL * from.fit().explained()) / freedom();
        return from.disturbance().isWhite() ? mean : Math.min(mean, from.noise());
    }

    /** The energy at which the disturbance beyond the noise reaches the fitting level. A ray that moves fast had more chances. */
    private double fittingLevel(double delayNs, boolean fast) {
        Detector detector = from.data().detector();
        double leaked = exhausted.stream()
                .mapToDouble(ray -> (from.disturbance().level(ray.delayNs()) - from.noise())
                        / Math.max(1, Math.pow(Math.PI * model.delayCells(ray.delayNs(), delayNs) / 2, 2)))
                .max()
                .orElse(0);
        return detector.price() * leaked
                + (from.disturbance().level(delayNs) - from.noise())
                        * (fast ? detector.price() : detector.fittingLevel(1))
                        * shown
                + residual.snapshots() * from.noise();
    }

    /** Those that pass the fitting level in the disturbance, and the reporting level, raised by a factor, in the noise alone. */
    List<Candidate> gather(int most, double factor) {
        double threshold = factor * from.data().detector().threshold(residual.snapshots(), freedom());
        double least = Math.max(
                Thresholds.FITTED_RANGE * from.fit().strongestEnergy(),
                threshold * Math.min(noise(0), left / (threshold + freedom())));
        for (int searches = 0, before = -RICH;
                searches < MOST_SEARCHES && found.size() >= before + RICH && found.size() < most;
                searches++) {
            before = found.size();
            takePeaks(found.isEmpty() ? least : Math.max(least, WINDOW * found.get(0).energy), most, factor);
        }
        return found;
    }

    /** The same where the disturbance at the delays of some rays is known to hold no path. Its peaks and side lobes then hide no weaker one. */
    List<Candidate> gatherApartFrom(List<Ray> tried, int most) {
        exhausted = tried;
        return gather(most, 1);
    }

    private void takePeaks(double least, int most, double factor) {
        double ofNoise = Math.min(least, residual.snapshots() * noise(0));
        DoubleUnaryOperator floor = delayNs -> ofNoise
                + USUAL_GRID_SHARE
                        * (Math.max(least, from.disturbance().isWhite() ? 0 : fittingLevel(delayNs, false)) - ofNoise);
        List<Peak> all = peaks(
                delayNs -> isAtPath(delayNs)
                        ? ofNoise + SHOWN_BESIDE * (floor.applyAsDouble(delayNs) - ofNoise)
                        : floor.applyAsDouble(delayNs),
                WINDOW);
        all.forEach(peak -> faint.add(peak.ray()));
        List<Peak> peaks = withMoving(bestTwinFirst(all.stream()
                .filter(peak -> peak.energy() > floor.applyAsDouble(peak.ray().delayNs()))
                .toList()));
        for (int i = 0, failures = 0; i < peaks.size() && found.size() < most && failures < MOST_FAILURES; i++) {
            // A peak that has shrunk since the search was a side lobe of one that has been taken out.
            // Until one has been, only the exact model judges: an error of the grid must not hide a path.
            double unshrunk = found.isEmpty() ? 0 : 0.7 * peaks.get(i).energy();
            Candidate candidate = refine(peaks.get(i).ray(), unshrunk);
            if (candidate.energy >= unshrunk) {
                Optional<Rejection.Reason> objection = objection(candidate, factor);
                objection.ifPresentOrElse(
                        reason -> log.reject(new Rejection(candidate.ray, candidate.symbols.energy(), reason)),
                        () -> take(candidate));
                failures += objection.isPresent() ? 1 : 0;
            }
        }
    }

    private boolean isAtPath(double delayNs) {
        return from.count() <= Optimiser.FEW
                && from.rays().stream().anyMatch(ray -> model.delayCells(ray.delayNs(), delayNs) < 1);
    }

    /** All peaks that the searches saw. Near a path they go down to {@link #SHOWN_BESIDE} of the level. */
    List<Ray> peaks() {
        return faint;
    }

    /** Peaks at rest at the delay of one that moves may be what it smears over all directions, so they wait. */
    private List<Peak> withMoving(List<Peak> atRest) {
        if (movers.isEmpty()) {
            return atRest;
        }
        try (Scratch scratch = new Scratch()) {
            BiPredicate<Peak, Double> isAt =
                    (peak, delayNs) -> model.delayCells(peak.ray().delayNs(), delayNs) < 1;
            List<Peak> moving = movers.get()
                    .peaks(
                            model,
                            forSearch(scratch),
                            delayNs -> atRest.stream()
                                    .filter(peak -> isAt.test(peak, delayNs))
                                    .findFirst()
                                    .map(peak -> refine(peak.ray(), 0).energy)
                                    .orElse(0.0),
                            noise(0));
            return Stream.concat(
                            moving.stream(),
                            atRest.stream()
                                    .filter(peak -> moving.stream()
                                            .noneMatch(other ->
                                                    isAt.test(other, peak.ray().delayNs()))))
                    .sorted(Comparator.comparingDouble(peak -> -peak.energy()))
                    .toList();
        }
    }

    /** The highest peaks, however low, each taken out of the residual. There are fewer if nothing at all is left. */
    List<Candidate> best(int count) {
        for (int i = 0; i < count; i++) {
            withMoving(bestTwinFirst(peaks(delay -> 0, Search.GRID_SHARE))).stream()
                    .findFirst()
                    .ifPresent(peak -> take(refine(peak.ray(), 0)));
        }
        return found;
    }

    private Frames forSearch(Scratch scratch) {
        return model.forPlainFilter(residual, scratch);
    }

    private List<Peak> peaks(DoubleUnaryOperator floor, double window) {
        Optimiser.checkInterrupt();
        try (Scratch scratch = new Scratch()) {
            return search.peaks(forSearch(scratch), floor, window);
        }
    }

    /** Where lobes are nearly equal, the grid may favour the wrong one: only refining them shows which is highest. */
    private List<Peak> bestTwinFirst(List<Peak> peaks) {
        List<Peak> ordered = new ArrayList<>(peaks);
        for (int i = 0; i < Math.min(MOST_TWINS, peaks.size()) && from.count() <= Optimiser.FEW; i++) {
            Peak peak = peaks.get(i);
            boolean rivalled = peaks.stream()
                    .anyMatch(other -> !other.equals(peak)
                            && Math.min(other.energy(), peak.energy())
                                    > Search.GRID_SHARE * Math.max(other.energy(), peak.energy())
                            && model.delayCells(
                                            other.ray().delayNs(), peak.ray().delayNs())
                                    < 1);
            if (rivalled
                    && peak.energy() > 0.5 * peaks.get(0).energy()
                    && search.mayAlias(peak.ray().direction())) {
                Candidate refined = refine(peak.ray(), 0);
                ordered.set(i, new Peak(refined.ray, refined.energy));
            }
        }
        ordered.sort(Comparator.comparingDouble(peak -> -peak.energy()));
        return ordered;
    }

    /** Climbs the peak in the one mixture of the frames that shows it best, unless it starts below a level. */
    private Candidate refine(Ray peak, double least) {
        Candidate coarse = measure(Polarimetry.aligned(model, peak, residual, noise(0)));
        if (coarse.energy < least || coarse.energy == 0) {
            return coarse;
        }
        try (Scratch scratch = new Scratch()) {
            Frames mixture = residual.along(coarse.symbols, scratch);
            double negligible = 3e-3 * coarse.energy;
            Fit fit = Refinement.refine(model, Fit.of(model, List.of(coarse.ray), mixture), mixture, negligible, 8);
            // A source so near that a plane wave misses much of it would be taken out in pieces.
            boolean strongest = found.isEmpty() && from.count() < Optimiser.FEW / 2;
            return measure((strongest ? NearField.best(model, fit, mixture, noise(0), from.count() == 0) : fit)
                    .rays()
                    .get(0));
        }
    }

    private Candidate measure(Ray ray) {
        try (Scratch scratch = new Scratch()) {
            Atoms atom = model.atoms(List.of(ray), scratch);
            Overlap overlap = atom.overlap();
            ComplexMatrix symbols = overlap.symbols(atom.correlate(residual));
            return new Candidate(ray, symbols, symbols.energy() * overlap.gain(0));
        }
    }

    private Optional<Rejection.Reason> objection(Candidate candidate, double factor) {
        Detector detector = from.data().detector();
        double noise = noise(candidate.energy);
        if (candidate.energy
                <= factor * noise * detector.of(candidate.ray).threshold(residual.snapshots(), freedom())) {
            return Optional.of(Rejection.Reason.NOISE);
        }
        if (candidate.energy <= Thresholds.FITTED_RANGE * from.fit().strongestEnergy()) {
            return Optional.of(Rejection.Reason.FAINT);
        }
        if (candidate.energy <= from.nearFieldError(candidate.ray.delayNs())) {
            return Optional.of(Rejection.Reason.GHOST);
        }
        if (!from.disturbance().isWhite()
                && candidate.energy <= fittingLevel(candidate.ray.delayNs(), detector.isFast(candidate.ray))) {
            return Optional.of(Rejection.Reason.SCATTER);
        }
        // Along one beam the search has a chance at each delay, and none at other directions.
        // The frames may all hold the same.
        // The level is a quantile of the other delays, as good as a mean of half of them.
        double known = residual.subcarriers() / 2.0;
        double chances = Thresholds.LOOKS_PER_POINT * residual.subcarriers();
        double inBeam = Math.min(known * Math.expm1(Math.log(chances / Thresholds.FALSE_ALARM) / known), known);
        double level = BeamProfile.of(model, candidate.ray, residual).levelOver(noise);
        boolean broadband =
                level > noise && candidate.energy <= residual.snapshots() * (noise + inBeam * (level - noise));
        return broadband ? Optional.of(Rejection.Reason.BROADBAND) : Optional.empty();
    }

    private void take(Candidate candidate) {
        Scratch next = new Scratch();
        residual = model.atoms(List.of(candidate.ray), next).subtractedFrom(residual, candidate.symbols, next);
        holder.close();
        holder = next;
        left -= candidate.energy;
        found.add(candidate);
    }

    @Override
    public void close() {
        holder.close();
    }
}
