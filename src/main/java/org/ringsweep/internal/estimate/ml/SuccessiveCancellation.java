package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Overlap;
import org.ringsweep.internal.estimate.model.Polarimetry;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Peak;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** One search of a residual: its peaks are refined, tested and taken out of it, one after the other. */
final class SuccessiveCancellation implements AutoCloseable {
    /** Peaks further below the highest wait for the next search, since they may be its side lobes. */
    private static final double WINDOW = 0.15;

    /** Nothing is fitted further below the strongest path than this: 55 dB. */
    static final double DEPTH = 3e-6;

    /** The share of its energy that a path shows on the grid, three times in four. */
    private static final double USUAL_GRID_SHARE = 0.72;

    /** A lone peak gets a curvature only if that gains so many times what is negligible. The joint fit decides the rest. */
    private static final double BENT = 10;

    private static final int MOST_FAILURES = 3;
    private static final int MOST_SEARCHES = 4;
    private static final int MOST_TWINS = 12;

    private final SignalModel model;
    private final Search search;
    private final Detector detector;
    private final Fit known;

    private final double threshold;
    private final List<Ray> found = new ArrayList<>();

    /** Where ghosts were met, with the energy below which peaks there are not worth a look. */
    private final List<Peak> cluttered = new ArrayList<>();

    private Frames residual;

    /** Holds the residual, once something has been taken out of it. */
    private Scratch holder = new Scratch();

    private double left;
    private double strongest;

    /** A refined peak with its symbols [1, frame], and the energy that it takes from the residual. */
    record Candidate(Ray ray, ComplexMatrix symbols, double energy) {}

    /** The residual is that of the known fit. */
    SuccessiveCancellation(SignalModel model, Search search, Detector detector, Fit known, Frames residual) {
        this.model = model;
        this.search = search;
        this.detector = detector;
        this.known = known;
        this.residual = residual;
        left = residual.energy();
        strongest = known.strongestEnergy();
        threshold = detector.threshold(residual.count(), detector.freedom(residual, known.count() + 1));
    }

    /** The power of the noise in what is left now. */
    private double noise() {
        return detector.noise(residual, known.count() + found.size(), left, known.explained());
    }

    /** At most so many new rays that stand out of the noise by a margin over the threshold, and out of a shadow. */
    List<Ray> gather(int most, double margin, DoubleUnaryOperator shadow) {
        for (int i = 0; i < MOST_SEARCHES && found.isEmpty() && most > 0; i++) {
            int ghosts = cluttered.size();
            gatherOnce(most, margin, delay -> Math.max(shadow.applyAsDouble(delay), clutterAt(delay)));
            if (cluttered.size() == ghosts) {
                break;
            }
        }
        return found;
    }

    /** The highest peak, however low, taken out of the residual. There is none if nothing at all is left. */
    Optional<Candidate> takeBest() {
        List<Peak> peaks = bestTwinFirst(search.peaks(residual, delay -> 0, Search.GRID_SHARE));
        Optional<Candidate> best = peaks.stream().findFirst().map(peak -> refine(peak.ray(), 0));
        best.ifPresent(this::take);
        return best;
    }

    private void gatherOnce(int most, double margin, DoubleUnaryOperator hidden) {
        double freedom = detector.freedom(residual, known.count() + 1);
        double least = Math.max(DEPTH * strongest, left * margin * threshold / (margin * threshold + freedom));
        double ofNoise = Math.min(least, residual.count() * noise());
        double floor = ofNoise + USUAL_GRID_SHARE * (least - ofNoise);
        List<Peak> peaks =
                bestTwinFirst(search.peaks(residual, delay -> Math.max(floor, hidden.applyAsDouble(delay)), WINDOW));
        int failures = 0;
        for (int i = 0; i < peaks.size() && found.size() < most && failures < MOST_FAILURES; i++) {
            Peak peak = peaks.get(i);
            if (peak.energy() <= hidden.applyAsDouble(peak.ray().delayNs())) {
                continue;
            }
            // A peak that has shrunk since the search was a side lobe of one that has been taken out.
            // Until one has been, only the exact model judges: an error of the grid must not hide a path.
            double unshrunk = found.isEmpty() ? 0 : 0.7 * peak.energy();
            Candidate candidate = refine(peak.ray(), unshrunk);
            if (candidate.energy() >= unshrunk && !accept(candidate, margin)) {
                failures++;
            }
        }
    }

    private double clutterAt(double delayNs) {
        double level = 0;
        for (Peak ghost : cluttered) {
            if (model.delayCells(delayNs, ghost.ray().delayNs()) < 1) {
                level = Math.max(level, ghost.energy());
            }
        }
        return level;
    }

    /** Where lobes are nearly equal, the grid may favour the wrong one: only refining them shows which is highest. */
    private List<Peak> bestTwinFirst(List<Peak> peaks) {
        List<Peak> ordered = new ArrayList<>(peaks);
        for (int i = 0; i < Math.min(MOST_TWINS, peaks.size()); i++) {
            Peak peak = peaks.get(i);
            if (peak.energy() > 0.5 * peaks.get(0).energy()
                    && search.mayAlias(peak.ray().direction())) {
                Candidate refined = refine(peak.ray(), 0);
                ordered.set(i, new Peak(refined.ray(), refined.energy()));
            }
        }
        ordered.sort(Comparator.comparingDouble(peak -> -peak.energy()));
        return ordered;
    }

    /** Climbs the peak in the one mixture of the frames that shows it best, unless it starts below a level. */
    private Candidate refine(Ray peak, double least) {
        Candidate coarse = measure(Polarimetry.aligned(model, peak, residual, noise()));
        if (coarse.energy() < least || coarse.energy() == 0) {
            return coarse;
        }
        try (Scratch scratch = new Scratch()) {
            Frames mixture = residual.along(coarse.symbols(), scratch);
            double negligible = 3e-3 * coarse.energy();
            Fit fit = Refinement.refine(model, Fit.of(model, List.of(coarse.ray()), mixture), mixture, negligible, 8);
            // A source so near that a plane wave misses much of it would be taken out in pieces.
            List<Ray> bent =
                    found.isEmpty() ? Extras.wanted(model, fit, mixture, k -> noise() + negligible, BENT) : fit.rays();
            if (!bent.equals(fit.rays())) {
                fit = Refinement.refine(model, Fit.of(model, bent, mixture), mixture, negligible, 16);
            }
            return measure(fit.rays().get(0));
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

    private boolean accept(Candidate candidate, double margin) {
        double energy = candidate.energy();
        double noise = detector.noise(residual, known.count() + found.size() + 1, left - energy, known.explained());
        if (energy <= Math.max(margin * threshold * noise, DEPTH * strongest)) {
            return false;
        }
        double ghostLevel = ghostLevel(candidate, noise);
        if (energy < ghostLevel) {
            cluttered.add(new Peak(candidate.ray(), ghostLevel));
            return false;
        }
        take(candidate);
        found.add(candidate.ray());
        strongest = Math.max(strongest, energy);
        return true;
    }

    private double ghostLevel(Candidate candidate, double noise) {
        if (known.count() == 0) {
            return 0;
        }
        try (Scratch scratch = new Scratch()) {
            Frames rest = without(candidate, scratch);
            Clutter clutter = new Clutter(model, rest, known, candidate.ray().delayNs(), scratch);
            double level = clutter.ghostLevel(candidate.symbols(), noise, detector);
            double ceiling = Surroundings.STRONGEST_GHOST * clutter.parents();
            return candidate.energy() < level || candidate.energy() > ceiling
                    ? level
                    : Math.min(
                            ceiling, new Surroundings(model, rest, candidate.ray(), candidate.symbols()).ghostLevel());
        }
    }

    private void take(Candidate candidate) {
        Scratch next = new Scratch();
        residual = without(candidate, next);
        holder.close();
        holder = next;
        left -= candidate.energy();
    }

    private Frames without(Candidate candidate, Scratch scratch) {
        return model.atoms(List.of(candidate.ray()), scratch).subtractedFrom(residual, candidate.symbols(), scratch);
    }

    @Override
    public void close() {
        holder.close();
    }
}
