package org.ringsweep.internal.estimate.disturbance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.estimate.model.BandFilter;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Cholesky;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The covariance of what a fit leaves in the sources, once rows and subcarriers are levelled: white noise, and a power at each
 * delay that is independent from row to row. That power is diffuse multipath where it spreads over delay, and a path's own pattern
 * error where it peaks at that path. Immutable.
 */
public final class Disturbance {
    /** Each update corrects the dominant powers almost fully. */
    private static final int UPDATES = 3;

    /** Where paths are so dense that they take nearly all rows, the count of what they take is no longer exact. */
    private static final double LEAST_FREE = 0.2;

    private final DelayGrid grid;
    private final double noise;
    private final @Nullable DelayProfile profile;
    private final BandFilter filter;
    private final double logDeterminant;

    /** Over the noise, at each delay of the grid: the power in a matched filter that is not whitened. */
    private final double[] levels;

    private Disturbance(
            DelayGrid grid,
            double noise,
            @Nullable DelayProfile profile,
            BandFilter filter,
            double logDeterminant,
            double[] levels) {
        this.grid = grid;
        this.noise = noise;
        this.profile = profile;
        this.filter = filter;
        this.logDeterminant = logDeterminant;
        this.levels = levels;
    }

    public static Disturbance white(Band band, double noise) {
        return new Disturbance(new DelayGrid(band, 1), noise, null, BandFilter.NONE, 0, new double[] {1});
    }

    /**
     * The most likely one, or white noise where the residual does not reject that.
     *
     * @param fit of the mixtures of the frames that hold the sources
     * @param restEnergy in all other mixtures
     * @param restFrames how many those are
     * @param spent the complex degrees of freedom that array errors take from the residual at each path
     */
    public static Disturbance of(LinearFit fit, double restEnergy, double restFrames, double[] spent) {
        SignalModel model = fit.model();
        Frames residual = fit.residual();
        double samples = model.measuredRows() * residual.snapshots();
        double freedom = Math.max(
                0.5,
                freedom(model, residual.snapshots(), fit.count())
                        - Arrays.stream(spent).sum());
        double restFreedom = restFrames * model.measuredRows() * model.measuredSubcarriers();
        double least =
                Thresholds.LEAST_RESIDUAL * fit.explained() / (samples * model.measuredSubcarriers() + restFreedom);
        double mean = Math.max(least, (residual.energy() + restEnergy) / (freedom + restFreedom));
        double rest = restFreedom > 1 ? Math.max(least, restEnergy / restFreedom) : mean;
        List<BandBlock> blocks = BandBlock.of(model, residual);
        DelayProfile profile = new DelayProfile(model, blocks, samples);
        double[] powers = profile.powers();
        boolean louder = restFreedom > 1
                && residual.energy() / freedom
                        > rest * Thresholds.quantile(1 / (1 / freedom + 1 / restFreedom), Thresholds.SURE);
        if (!louder && Arrays.stream(powers).max().orElse(0) <= profile.limit(mean, Thresholds.SURE)) {
            return white(model.band(), mean);
        }
        double quiet = Math.min(mean, restFreedom > 1 ? rest : Math.max(least, profile.floor()));
        double limit = louder ? quiet : profile.limit(quiet, Thresholds.LIKELY);
        DelayGrid grid = profile.grid();
        double[] free = free(fit, grid, spent, blocks.size());
        DelayPowers.Samples known = new DelayPowers.Samples(
                delayNs -> free[grid.index(delayNs)],
                IntStream.range(0, free.length)
                        .filter(d -> powers[d] <= limit)
                        .mapToDouble(d -> free[d])
                        .average()
                        .orElse(samples),
                Math.max(restEnergy, least * restFreedom),
                restFreedom);
        DelayPowers learnt = profile.start(quiet, limit);
        for (int i = 0; i < UPDATES; i++) {
            learnt = learnt.updated(blocks, known);
        }
        // The powers were learnt as if sources, rows and blocks were independent. One source may hold them all,
        // rows beyond the number of elements repeat the others, and a peak is coherent across the blocks.
        // They are raised to cover each of these.
        double repeats = (double) residual.count() * model.measuredRows() / model.independentRows();
        int peaks = learnt.peaks();
        return coloured(
                model,
                blocks,
                profile,
                learnt.with(Math.max(least, learnt.noise()), d -> repeats * (d < peaks ? blocks.size() : 1)));
    }

    /** A path takes its symbols and parameters from the rows at its delay. */
    private static double[] free(LinearFit fit, DelayGrid grid, double[] spent, int blocks) {
        SignalModel model = fit.model();
        double frames = fit.residual().snapshots();
        double samples = model.measuredRows() * frames;
        double[] free = new double[grid.size()];
        Arrays.fill(free, samples);
        for (int k = 0; k < fit.count(); k++) {
            double taken = (frames + model.dimensions() / 2.0 + spent[k]) / blocks;
            int at = grid.index(fit.rays().get(k).delayNs());
            // sinc² is 1 at the path and 0.4 half a cell away. Its side lobes add about as much as 0.1 there.
            for (int side = -1; side <= 1; side++) {
                free[grid.wrapped(at + side)] -= side == 0 ? taken : grid.size() > 2 ? taken / 2 : 0;
            }
        }
        return Arrays.stream(free)
                .map(each -> Math.max(LEAST_FREE * samples, each))
                .toArray();
    }

    private static Disturbance coloured(
            SignalModel model, List<BandBlock> blocks, DelayProfile profile, DelayPowers powers) {
        List<ComplexMatrix> whiteners = new ArrayList<>();
        double logDeterminant = 0;
        double[] levels = new double[profile.grid().size()];
        for (BandBlock block : blocks) {
            ComplexMatrix covariance = powers.covariance(block);
            Cholesky factor = new Cholesky(covariance);
            whiteners.add(factor.whitener());
            logDeterminant += factor.logDeterminant();
            double[] ofBlock = BandBlock.quadratic(block.phasors(profile.grid().delaysNs(), block.mask()), covariance);
            Arrays.setAll(levels, d -> levels[d] + ofBlock[d] / model.measuredSubcarriers());
        }
        return new Disturbance(
                profile.grid(), powers.noise(), profile, new BandFilter(whiteners), logDeterminant, levels);
    }

    /** Whether the power of some frames surely gathers at some delay. */
    public static boolean isPeaked(SignalModel model, Frames frames) {
        DelayProfile profile =
                new DelayProfile(model, BandBlock.of(model, frames), model.measuredRows() * frames.snapshots());
        DoubleSummaryStatistics powers = Arrays.stream(profile.powers()).summaryStatistics();
        return powers.getMax() > profile.limit(powers.getAverage(), Thresholds.OUTLIER);
    }

    /** The complex degrees of freedom that a fit of some paths leaves in some frames. */
    public static double freedom(SignalModel model, double frames, int paths) {
        double each = model.dimensions() / 2.0 + (model.manifold().tellsPolarisation() ? 1 : 0);
        return Math.max(
                0.5, frames * ((double) model.measuredRows() * model.measuredSubcarriers() - paths) - paths * each);
    }

    /** The power of the white noise in one value. */
    public double noise() {
        return noise;
    }

    public boolean isWhite() {
        return filter.isNone();
    }

    /** It leaves white noise of the power {@link #noise}. */
    public BandFilter filter() {
        return filter;
    }

    /** Of the covariance of one row, over the noise. */
    public double logDeterminant() {
        return logDeterminant;
    }

    /** The power in a matched filter at a delay, noise included. Side lobes have nulls on the grid, so the higher neighbour counts. */
    public double level(double delayNs) {
        double halfStep = (grid.delayNs(1) - grid.delayNs(0)) / 2;
        return noise * Math.max(levels[grid.index(delayNs - halfStep)], levels[grid.index(delayNs + halfStep)]);
    }

    /** The mean of that over all delays. */
    public double meanLevel() {
        return noise * Arrays.stream(levels).average().orElse(1);
    }

    /** The energy of a peak at a delay, which has no direction. At a path's delay it is that path's pattern error. */
    public double peak(double delayNs) {
        return profile == null ? 0 : profile.peak(delayNs, noise);
    }

    /** The delay at which the level is highest. */
    public double loudestNs() {
        int loudest = IntStream.range(0, levels.length).reduce(0, (best, d) -> levels[d] > levels[best] ? d : best);
        return grid.delayNs(loudest);
    }

    public Optional<DelayProfile.Diffuse> diffuse() {
        return profile == null ? Optional.empty() : profile.diffuse(noise);
    }
}
