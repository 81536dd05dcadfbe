package org.ringsweep.internal.estimate.pursuit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Coupling;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.estimate.model.Ray;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Finds paths until only noise is left. It alternates between a search of the residual and a joint fit of all rays.
 *
 * <p>Searching is the dear part, so it starts on two frames, goes on in the {@link Sources} of the paths found, and
 * turns to all frames only when those hold nothing more. It ends when that search finds nothing either.
 */
public final class Pursuit {
    /** The most paths in one fit. */
    public static final int MOST_PATHS = 100;

    private static final int FIRST_FRAMES = 2;
    private static final int MOST_ROUNDS = 60;

    /** Rounds go on until the squares of their numbers of rays add up to this: a few with a full fit. */
    private static final int MOST_WORK = 4 * MOST_PATHS * MOST_PATHS;

    private static final int STEPS_PER_ROUND = 5;
    private static final int LAST_STEPS = 25;

    /** With so few values in a frame, the paths not yet found pass for noise and hide each other. */
    private static final int SMALL_FRAME = 300;

    private static final int LOOK_AHEAD = 4;

    private final Manifold manifold;
    private final Search search;
    private final Detector detector;
    private final Frames all;
    private final double energy;
    private final int most;
    private final Scratch scratch;

    private Sources sources;
    private int work;

    /** Of the sources. */
    private Fit fit;

    /** Frames of about unit power. Results live as long as the scratch. */
    public Pursuit(Manifold manifold, Search search, Frames all, Scratch scratch) {
        this.manifold = manifold;
        this.search = search;
        this.all = all;
        this.scratch = scratch;
        detector = new Detector(manifold, search);
        energy = all.energy();
        most = mostPaths(manifold, all.count());
        sources = new Sources(all.count() > FIRST_FRAMES ? firstFrames() : all, 0);

        fit = Fit.of(manifold, List.of(), sources.frames());
    }

    /** The most paths that so many frames determine, with something left over to tell the noise by. */
    public static int mostPaths(Manifold manifold, int frames) {
        double values =
                (double) Clutter.independentRows(manifold) * manifold.band().subcarriers() * frames;
        return (int) Math.max(1, Math.min(MOST_PATHS, 0.8 * values / (frames + manifold.dimensions() / 2.0)));
    }

    private Frames firstFrames() {
        ComplexMatrix two = ComplexMatrix.stack(List.of(all.frame(0), all.frame(all.count() / 2)));
        return new Frames(two, all.subcarriers());
    }

    /** All the paths that stand out. */
    public Solution solve() {
        for (int round = 0; round < MOST_ROUNDS && work < MOST_WORK; round++) {
            if (growInSources()) {
                continue;
            }
            settle(fit, LAST_STEPS);
            Solution solution = solution();
            if (!growInAllFrames(solution) && !lookAhead()) {
                return solution;
            }
        }
        settle(fit, LAST_STEPS);
        return solution();
    }

    private Solution solution() {
        return Solution.of(manifold, detector, all, sources.frames(), fit, scratch);
    }

    private boolean growInSources() {
        boolean first = fit.count() == 0 && all.count() > FIRST_FRAMES;
        List<Ray> found;
        try (Scratch brief = new Scratch()) {
            Frames residual = fit.residual(manifold, sources.frames(), brief);
            found = new Harvest(manifold, search, detector, fit, residual).gather(most - fit.count(), first ? 1.5 : 1);
        }
        // Once there are many paths, they pin the sources down, and only the search of all frames can add one.
        return grow(found, fit.count() < 8);
    }

    private boolean growInAllFrames(Solution solution) {
        if (all.count() <= FIRST_FRAMES) {
            return false;
        }
        List<Ray> found;
        try (Scratch brief = new Scratch()) {
            found = new Harvest(
                            manifold, search, detector, fit, solution.residual().copy(brief))
                    .gather(most - fit.count(), 1);
        }
        return grow(found, true);
    }

    /** Adds rays, and goes back to the fit before if no more of them survive than there were. */
    private boolean grow(List<Ray> found, boolean newSources) {
        if (found.isEmpty()) {
            return false;
        }
        Fit before = fit;
        Sources sourcesBefore = sources;

        List<Ray> rays = Stream.concat(fit.rays().stream(), found.stream()).toList();
        if (newSources) {
            findSources(rays);
        }
        settle(fitOf(rays), STEPS_PER_ROUND);
        double gained = fit.explained() - before.explained();
        if (fit.count() > before.count() || (fit.count() > 0 && gained > 2 * threshold(all.count()) * noise())) {
            return true;
        }
        sources = sourcesBefore;
        fit = before;
        return false;
    }

    private void findSources(List<Ray> rays) {
        if (all.count() <= FIRST_FRAMES) {
            return;
        }
        try (Scratch brief = new Scratch()) {
            Atoms atoms = manifold.atoms(rays, brief);
            Coupling coupling = new Coupling(atoms);
            ComplexMatrix correlations = atoms.correlate(all);
            ComplexMatrix symbols = coupling.symbols(correlations);
            double explained = correlations.timesAdjoint(symbols).trace();
            double noise = detector.noise(all, rays.size(), energy - explained, explained);
            double clear = noise * detector.threshold(all.count(), detector.freedom(all, rays.size()));
            sources = Sources.of(all, coupling, symbols, noise, clear, scratch);
        }
    }

    /** Refines rays together and drops the needless, until all that are left stand. */
    private void settle(Fit start, int steps) {
        refine(start, steps);
        List<Ray> survivors = Pruning.survivors(
                manifold,
                fit,
                sources.certain(),
                noise(),
                noise() * threshold(all.count()),
                noise() * threshold(sources.frames().count()));
        if (survivors.size() < fit.count()) {
            settle(fitOf(survivors), steps);
        }
    }

    private Fit fitOf(List<Ray> rays) {
        return Fit.of(manifold, rays, sources.frames());
    }

    private void refine(Fit start, int steps) {
        fit = start;
        work += start.count() * start.count();
        // The noise is known only as well as the fit is good, so what is negligible shrinks as the fit improves.
        for (double negligible = Double.MAX_VALUE; negligible > 2 * negligible(); ) {
            negligible = negligible();
            fit = Refinement.refine(manifold, fit, sources.frames(), negligible, steps);
        }
    }

    private double negligible() {
        return Math.max(1e-3 * fit.count() * fit.count() * noise(), 1e-15 * fit.explained());
    }

    private double noise() {
        return detector.noise(all, fit.count(), energy - fit.explained(), 1e4 * fit.explained());
    }

    private double threshold(int frames) {
        return detector.threshold(frames, detector.freedom(all, fit.count()));
    }

    /** Tries a few more rays on trust, and keeps them if together they explain what no one of them could. */
    private boolean lookAhead() {
        if (all.size() > SMALL_FRAME) {
            return false;
        }
        Fit before = fit;
        Sources sourcesBefore = sources;
        for (int added = 1; added <= LOOK_AHEAD && fit.count() < most; added++) {
            Optional<Harvest.Candidate> best =
                    solution().harvest(search, scratch).takeBest();
            if (best.isEmpty()) {
                break;
            }
            List<Ray> rays = Stream.concat(
                            fit.rays().stream(), Stream.of(best.get().ray()))
                    .toList();
            findSources(rays);
            refine(fitOf(rays), LAST_STEPS);
            double needed = Math.max(added * threshold(all.count()) * noise(), Harvest.DEPTH * fit.strongestEnergy());
            if (fit.count()
                    > mostPaths(
                            manifold,
                            sources.certain() > 0
                                    ? sources.certain()
                                    : sources.frames().count())) {
                break;
            }
            if (fit.explained() - before.explained() > needed && !solution().hasGhost()) {
                settle(fit, LAST_STEPS);
                if (fit.count() > before.count()) {
                    return true;
                }
                break;
            }
        }
        sources = sourcesBefore;
        fit = before;
        return false;
    }
}
