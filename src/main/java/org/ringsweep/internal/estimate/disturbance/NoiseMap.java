package org.ringsweep.internal.estimate.disturbance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.ringsweep.internal.antenna.Survey;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.RowGroups;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The variances of rows and subcarriers, as learnt from residuals. Noise that merely differs is weighed. An outlier is
 * left out, since interference or a dead element is coherent, and would pass for paths at any weight.
 *
 * @param known from the receiver, with rows that hold only zeros left out
 * @param noise what the residual adds to that
 * @param faults one, or large enough to leave out
 * @param received the power in each row, over the mean
 */
public record NoiseMap(RowGroups groups, Variances known, Variances noise, Variances faults, double[] received) {

    /** The deviations of a normal variable at its upper quartile and decile. */
    static final double QUARTILE = 0.6745;

    private static final double DECILE = 1.2816;

    public static NoiseMap of(RowGroups groups, Variances known, Frames frames) {
        Variances even = Variances.even(frames.rows(), frames.subcarriers());
        double[] zeroed = IntStream.range(0, frames.rows())
                .mapToDouble(row -> frames.isZero(row) ? Variances.LEFT_OUT : 1)
                .toArray();
        return new NoiseMap(
                groups, known.times(new Variances(zeroed, even.subcarriers())), even, even, frames.rowPowers());
    }

    public Variances variances() {
        return known.times(noise).times(faults);
    }

    /** With any further outliers of the residual of a fit that may still lack paths. */
    public NoiseMap withOutliers(LinearFit fit, double ofElements) {
        Variances even = Variances.even(known.rows().length, known.subcarriers().length);
        Variances found = outliers(fit, powers(fit).times(faults), even, ofElements);
        return new NoiseMap(
                groups,
                known,
                noise,
                new Variances(union(faults.rows(), found.rows()), union(faults.subcarriers(), found.subcarriers())),
                received);
    }

    private static double[] union(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> Variances.isLeftOut(one[i]) ? one[i] : other[i])
                .toArray();
    }

    /**
     * Learnt anew from what a fit leaves of all frames. The mixtures of them that hold no source show the noise alone.
     *
     * @param white whether what it leaves of the sources is noise too
     * @param ofElements the variance of the elements' gains, by which a sound row may be off
     */
    public NoiseMap relearnt(LinearFit all, LinearFit sources, boolean white, double ofElements) {
        Variances applied = noise.times(faults);
        Variances total = powers(all).times(applied);
        Variances even = Variances.even(total.rows().length, total.subcarriers().length);
        double snapshots = all.residual().snapshots();
        double others = snapshots - sources.residual().snapshots();
        if (others == 0) {
            Variances found = outliers(all, total, even, ofElements);
            return new NoiseMap(groups, known, white ? levels(all, total, snapshots) : even, found, received);
        }
        double share = (double) sources.residual().count() / all.residual().count();
        Variances ofSources = powers(sources).times(applied);
        Variances levels = levels(
                all,
                new Variances(
                        less(total.rows(), share, ofSources.rows()),
                        less(total.subcarriers(), share, ofSources.subcarriers())),
                others);
        return new NoiseMap(groups, known, levels, outliers(all, total, levels, ofElements), received);
    }

    private static Variances levels(LinearFit fit, Variances powers, double frames) {
        SignalModel model = fit.model();
        // Below this a residual is rounding, and not noise.
        double floor = Thresholds.FITTED_RANGE
                * Thresholds.FITTED_RANGE
                * fit.explained()
                / fit.residual().count()
                / fit.residual().size();
        // Paths with free symbols leave too few moments to tell the rows' noise by, unless (rows - paths)² ≥ rows +
        // paths (Ledermann).
        double values = (double) model.measuredRows() * model.measuredSubcarriers();
        if (Math.pow(values - fit.count(), 2) <= values + fit.count()) {
            return Variances.even(powers.rows().length, powers.subcarriers().length);
        }
        // Over many frames, less unevenness than widens a deviation is enough to pass for a path.
        double least = Math.min(Thresholds.EVEN_NOISE, 1 / frames);
        return new Variances(
                levels(
                        Arrays.stream(powers.rows()).map(power -> power + floor).toArray(),
                        frames * model.measuredSubcarriers(),
                        least),
                levels(
                        Arrays.stream(powers.subcarriers())
                                .map(power -> power + floor)
                                .toArray(),
                        frames * model.measuredRows(),
                        least));
    }

    private static double[] less(double[] whole, double share, double[] part) {
        return IntStream.range(0, whole.length)
                .mapToDouble(i -> Math.max(1e-9 * whole[i], whole[i] - share * part[i]))
                .toArray();
    }

    /** The mean power of each row and subcarrier; NaN where nothing was measured. */
    private Variances powers(LinearFit fit) {
        Frames residual = fit.residual();
        SignalModel model = fit.model();
        double[] rows = residual.rowPowers();
        double[] subcarriers = residual.subcarrierPowers();
        if (subcarriers.length == 1 && fit.count() > 0) {
            // A fit leaves a row 1 - leverage of its noise. Over many subcarriers that is nearly all.
            ComplexMatrix atoms =
                    model.steering(fit.rays().stream().map(Ray::wave).toList());
            ComplexMatrix taken = fit.overlap().symbols(atoms.conjugate()).transpose();
            ComplexMatrix ofRows = atoms.adjoint();
            Arrays.setAll(
                    rows,
                    r -> rows[r]
                            / Math.max(
                                    0.05,
                                    1
                                            - taken.rows(r, 1)
                                                    .timesAdjoint(ofRows.rows(r, 1))
                                                    .trace()));
        }
        Arrays.setAll(rows, r -> Variances.isLeftOut(known.rows()[r]) ? Double.NaN : rows[r]);
        model.gaps().empty().stream().forEach(f -> subcarriers[f] = Double.NaN);
        return new Variances(rows, subcarriers);
    }

    /**
     * Powers that are each the mean of so many values, over their median. They are drawn toward it by the share of their spread
     * that is chance (James and Stein), and are all one unless that spread is sure and matters.
     */
    private static double[] levels(double[] powers, double values, double least) {
        double[] logs =
                Arrays.stream(powers).map(Math::log).filter(Double::isFinite).toArray();
        double middle = logs.length == 0 ? 0 : Median.of(Arrays.stream(logs));
        double mean = Arrays.stream(logs).average().orElse(0);
        double spread =
                Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum() / (logs.length - 1);
        double chance = Gamma.trigamma(Math.max(1, values));
        // The logarithm of a power of few values has a long lower tail, which doubles the variance of its spread.
        boolean uneven = logs.length > 2
                && values > 2
                && spread > chance + least
                && spread > chance * Thresholds.quantile((logs.length - 1) / 4.0, Thresholds.SURE);
        return Arrays.stream(powers)
                .map(power -> uneven && power > 0 ? Math.exp((Math.log(power) - middle) * (1 - chance / spread)) : 1)
                .map(level -> Math.max(1e-4, level))
                .toArray();
    }

    /** A row that only has more noise stays. A subcarrier does not: there are many, and interference may vary like noise. */
    private Variances outliers(LinearFit fit, Variances powers, Variances levels, double ofElements) {
        SignalModel model = fit.model();
        Frames residual = fit.residual();
        double[] rows = new double[residual.rows()];
        Arrays.setAll(rows, r -> powers.rows()[r] / levels.rows()[r]);
        double signal = fit.explained() / residual.count() / residual.size();
        double spread = Math.max(ofElements, usualError(fit));
        double[] ofRows = Variances.ones(rows.length);

        for (IntUnaryOperator pool :
                List.<IntUnaryOperator>of(r -> r, r -> groups.chains()[r], r -> groups.steps()[r])) {
            double[] means = pooled(rows, ofRows, pool);
            double limit = Math.max(
                    limit(means, residual.snapshots() * model.measuredSubcarriers(), /* even= */ false),
                    Thresholds.BROKEN * signal);
            for (int r = 0; r < rows.length && fit.count() > 0; r++) {
                // Gains are log-normal, so a row that receives more than the others may be off by more.
                double ofGain =
                        spread * Math.log(rows.length / Thresholds.FALSE_ALARM) * Math.max(1, received[r]) * signal;
                ofRows[r] = means[pool.applyAsInt(r)] > Math.max(limit, ofGain) ? Variances.LEFT_OUT : ofRows[r];
            }
        }
        // The error that a measured manifold states may all lie on one subcarrier.
        double ofTable = model.manifold().survey().map(Survey::error).orElse(0.0) * model.measuredSubcarriers();
        double limit = Math.max(
                limit(powers.subcarriers(), residual.snapshots() * model.measuredRows(), /* even= */ true),
                Math.max(Thresholds.FITTED_RANGE, ofTable) * signal);
        return new Variances(ofRows, abrupt(powers.subcarriers(), limit));
    }

    /** The median share of the strongest path that a row leaves. Where all rows are far off, none of them is faulty. */
    private static double usualError(LinearFit fit) {
        if (fit.count() == 0) {
            return 0;
        }
        int strongest = fit.strongestFirst().get(0);
        try (Scratch scratch = new Scratch()) {
            double[] byRow = fit.model()
                    .atoms(fit.rays(List.of(strongest)), scratch)
                    .explainedByRow(0, fit.leftAlong(strongest, scratch).frame(0), scratch);
            return Median.of(Arrays.stream(byRow)) * byRow.length / fit.explained();
        }
    }

    /** The mean power of each pool's rows that are not yet left out; NaN if it has none. */
    private static double[] pooled(double[] powers, double[] faults, IntUnaryOperator pool) {
        double[] sums = new double[powers.length];
        double[] counts = new double[powers.length];
        for (int r = 0; r < powers.length; r++) {
            if (powers[r] > 0 && faults[r] == 1) {
                sums[pool.applyAsInt(r)] += powers[r];
                counts[pool.applyAsInt(r)]++;
            }
        }
        Arrays.setAll(sums, i -> sums[i] / counts[i]);
        return sums;
    }

    /** Leaves out the runs of subcarriers above a limit that begin and end abruptly. Fading and a filter's edge do not. */
    private static double[] abrupt(double[] powers, double limit) {
        double[] faults = Variances.ones(powers.length);
        double usual = Arrays.stream(powers).anyMatch(power -> power > limit)
                ? Median.of(Arrays.stream(powers).filter(power -> power > 0))
                : 0;
        for (int first = 0, end = 0; first < powers.length; first = ++end) {
            while (end < powers.length && powers[end] > limit) {
                end++;
            }
            double beside = IntStream.of(first - 1, end)
                    .filter(f -> f >= 0 && f < powers.length && powers[f] > 0)
                    .mapToDouble(f -> powers[f])
                    .max()
                    .orElse(usual);
            if (Arrays.stream(powers, first, end).average().orElse(0) - usual > Thresholds.ABRUPT * (beside - usual)) {
                IntStream.range(first, end).forEach(f -> faults[f] = Variances.LEFT_OUT * powers[f] / limit);
            }
        }
        return faults;
    }

    /**
     * The power above which one of these, each the mean of so many values, is an outlier. Cube roots of powers are nearly normal.
     * Paths not yet found spread the powers too, so the spread is measured.
     *
     * @param even whether paths have about the same power in all. Then the lower half tells the spread, and up to half may be outliers.
     */
    public static double limit(double[] powers, double values, boolean even) {
        double[] roots = Arrays.stream(powers)
                .filter(power -> power > 0)
                .map(Math::cbrt)
                .sorted()
                .toArray();
        if (roots.length < 4) {
            return Double.POSITIVE_INFINITY;
        }
        int last = roots.length - 1;
        double median = Median.of(Arrays.stream(roots));
        double spread = Math.max(median / (3 * Math.sqrt(values)), (median - roots[last / 4]) / QUARTILE);
        if (!even) {
            spread = Math.max(
                    spread,
                    roots.length < 20
                            ? (roots[3 * last / 4] - median) / QUARTILE
                            : (roots[9 * last / 10] - median) / DECILE);
        }
        return Math.max(
                Math.pow(median + Thresholds.OUTLIER * spread, 3),
                even ? 0 : Thresholds.FAULTY * median * median * median);
    }

    /** The most power that a fit leaves in any row or subcarrier that counts. Uneven noise gives no matched filter more. */
    public double loudest(LinearFit fit) {
        Variances powers = powers(fit);
        return DoubleStream.concat(Arrays.stream(powers.rows()), Arrays.stream(powers.subcarriers()))
                .filter(power -> power > 0)
                .max()
                .orElse(0);
    }

    /** Whether a fit would differ. */
    public boolean differsFrom(NoiseMap other, double snapshots) {
        Variances mine = variances();
        Variances theirs = other.variances();
        double least = Math.min(Thresholds.EVEN_NOISE, 1 / snapshots) / 2;
        return change(mine.rows(), theirs.rows()) > least || change(mine.subcarriers(), theirs.subcarriers()) > least;
    }

    private static double change(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .filter(i -> !Variances.isLeftOut(one[i]) || !Variances.isLeftOut(other[i]))
                .mapToDouble(i -> Math.pow(Math.log(one[i] / other[i]), 2) / one.length)
                .sum();
    }
}
