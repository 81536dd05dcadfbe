package org.ringsweep.internal.estimate.ml;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Paths, array errors and a disturbance, with the amplitudes that fit them best and the objective that they reach. Immutable, but
 * it keeps what it has computed, so it is not thread-safe.
 */
public final class Hypothesis {
    private static final double FINEST_TOLERANCE = 1e-9;
    private static final double COARSEST_TOLERANCE = 0.01;

    /**
     * A ray with the prior of its amplitudes.
     *
     * @param power the prior energy of its symbols, in all sources together
     * @param inflation the factor by which the array errors raise their variance
     */
    record Path(Ray ray, double power, double inflation) {
        Path(Ray ray, double power) {
            this(ray, power, 1);
        }

        Path at(Ray other) {
            return new Path(other, power, inflation);
        }
    }

    private final Data data;
    private final Disturbance disturbance;
    private final Frames frames;
    private final ArrayErrors errors;
    private final SignalModel model;
    private final LinearFit whitened;

    /** The share of each path's prior that the data determine. */
    private final double[] determined;

    /** With their priors after MacKay's update. */
    private final List<Path> paths;

    private @Nullable LinearFit fit;
    private @Nullable LinearFit whole;
    private @Nullable NormalEquations equations;
    private @Nullable BitSet clustered;

    Hypothesis(Data data, Disturbance disturbance, ArrayErrors errors, List<Path> paths) {
        this(data, disturbance, disturbance.filter().applied(data.sources().frames()), errors, paths);
    }

    private Hypothesis(Data data, Disturbance disturbance, Frames frames, ArrayErrors errors, List<Path> given) {
        this.data = data;
        this.disturbance = disturbance;
        this.frames = frames;
        this.errors = errors;
        // Interpolation over the band need only be finer than what noise does to the paths.
        double tolerance = 2
                * Math.sqrt(Math.max(1, given.size())
                        * noise()
                        / data.sources().frames().energy());
        model = data.model()
                .distorted(errors.layers())
                .within(Math.max(FINEST_TOLERANCE, Math.min(COARSEST_TOLERANCE, tolerance)));
        double[] ridge = ridge(given);
        whitened = new LinearFit(
                disturbance.isWhite() ? model : model.whitened(disturbance.filter()),
                given.stream().map(Path::ray).toList(),
                ridge,
                frames,
                Scratch.unpooled());
        determined = IntStream.range(0, ridge.length)
                .mapToDouble(
                        k -> Math.max(1e-9, 1 - ridge[k] / whitened.overlap().ownGain(k)))
                .toArray();
        paths = IntStream.range(0, ridge.length)
                .mapToObj(k -> new Path(
                        given.get(k).ray,
                        whitened.symbols().energy(k) / determined[k] + 1e-100,
                        given.get(k).inflation))
                .toList();
    }

    /** What the priors of some paths add to the diagonal of the normal equations. */
    double[] ridge(List<Path> priors) {
        return priors.stream()
                .mapToDouble(path -> noise() * frames.count() / path.power)
                .toArray();
    }

    Hypothesis with(List<Path> others) {
        return with(errors, others);
    }

    Hypothesis with(ArrayErrors otherErrors, List<Path> others) {
        return new Hypothesis(data, disturbance, frames, otherErrors, others);
    }

    /** With each path at another ray. */
    Hypothesis at(List<Ray> rays) {
        return with(IntStream.range(0, count())
                .mapToObj(k -> paths.get(k).at(rays.get(k)))
                .toList());
    }

    Hypothesis without(Set<Integer> dropped) {
        return with(IntStream.range(0, count())
                .filter(k -> !dropped.contains(k))
                .mapToObj(paths::get)
                .toList());
    }

    /** In white noise of a power, which makes a fit least squares. */
    Hypothesis inWhiteNoise(double power) {
        return new Hypothesis(data, Disturbance.white(model.band(), power), errors, paths);
    }

    /** With the disturbance that this fit leaves. With no path there are no sources, and all is noise. */
    Hypothesis relearnt() {
        if (count() == 0) {
            return inWhiteNoise(data.all().energy() / freedom());
        }
        // The array errors are determined where the whitened signal is.
        double perEnergy = errors.sum(term -> term.posterior().freedom())
                / (IntStream.range(0, count()).mapToDouble(whitened::energy).sum() + Double.MIN_NORMAL);
        double[] spent = IntStream.range(0, count())
                .mapToDouble(k -> perEnergy * whitened.energy(k))
                .toArray();
        Disturbance learnt = Disturbance.of(fit(), data.restEnergy(), data.restFrames(), spent);
        boolean same = learnt.isWhite()
                && disturbance.isWhite()
                && Math.abs(learnt.noise() / noise() - 1) < 0.1 / Math.sqrt(Math.min(100, freedom()));
        return same ? this : new Hypothesis(data, learnt, errors, paths);
    }

    public Data data() {
        return data;
    }

    public Disturbance disturbance() {
        return disturbance;
    }

    public double noise() {
        return disturbance.noise();
    }

    public ArrayErrors errors() {
        return errors;
    }

    List<Path> paths() {
        return paths;
    }

    public int count() {
        return paths.size();
    }

    public List<Ray> rays() {
        return whitened.rays();
    }

    /** Levelled and with the array errors, but not whitened. */
    public SignalModel model() {
        return model;
    }

    /** The sources, whitened. */
    Frames frames() {
        return frames;
    }

    /** Of those. */
    public LinearFit whitened() {
        return whitened;
    }

    /** The same symbols, which have a column for each source, in the sources as they are. */
    public LinearFit fit() {
        if (fit == null) {
            fit = disturbance.isWhite()
                    ? whitened
                    : new LinearFit(whitened, model, data.sources().frames(), Scratch.unpooled());
        }
        return fit;
    }

    /** The same rays, fitted to all frames. */
    public LinearFit whole(Scratch scratch) {
        if (whole == null && data.sources().frames().equals(data.all())) {
            whole = fit();
        } else if (whole == null) {
            // Its residual is reported. Among few paths, exact atoms cost little beside the pass over all frames.
            SignalModel fine = count() > Optimiser.FEW || !disturbance.isWhite()
                    ? whitened.model()
                    : data.model().distorted(errors.layers());
            LinearFit ofAll = new LinearFit(
                    fine, rays(), ridge(paths), disturbance.filter().applied(data.all()), scratch);
            whole = disturbance.isWhite() ? ofAll : new LinearFit(ofAll, model, data.all(), scratch);
        }
        return whole;
    }

    NormalEquations equations() {
        if (equations == null) {
            equations = new NormalEquations(this, rays());
        }
        return equations;
    }

    /** The complex degrees of freedom that the noise is known with. */
    public double freedom() {
        return Disturbance.freedom(model, data.all().snapshots(), count());
    }

    /** {@code z = |ŝ|² / var(ŝ)} of the maximum-likelihood amplitudes: the one statistic that adds, drops and reports a path. */
    public double statistic(int path) {
        double z = whitened.ownEnergy(path) / (noise() * determined[path] * paths.get(path).inflation);
        return statedLobe() == 0 ? z : 1 / (1 / z + statedLobe() / fit().energy(path));
    }

    /** The paths, by their statistic. */
    List<Integer> weakestFirst() {
        return IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingDouble(this::statistic))
                .toList();
    }

    /** A calibration's own noise differs from subcarrier to subcarrier, so it puts this energy into any beam at any delay. */
    public double statedLobe() {
        double stated = errors.sum(ErrorTerm::stated);
        return stated == 0 ? 0 : stated * fit().explained() / model.independentRows();
    }

    /** Whether a path has several neighbours that carry its signal. A cluster has more rays than the array resolves. */
    public boolean isInCluster(int path) {
        if (clustered == null) {
            clustered = new BitSet();
            IntStream.range(0, count())
                    .filter(k -> IntStream.range(0, count())
                                    .filter(other -> other != k
                                            && whitened.shareSignal(k, other)
                                            && model.cells(rays().get(k), rays().get(other)) < Thresholds.NEIGHBOURHOOD)
                                    .count()
                            >= Thresholds.CROWD)
                    .forEach(clustered::set);
        }
        return clustered.get(path);
    }

    /** Whether most paths are in clusters. */
    public boolean isRich() {
        return 2 * IntStream.range(0, count()).filter(this::isInCluster).count() > count();
    }

    /** A table holds far fields. It misses a near source by about the angle that the array subtends, and leaves this energy at its delay. */
    double nearFieldError(double delayNs) {
        return model.manifold().error() == 0
                ? 0
                : IntStream.range(0, count())
                        .filter(k -> model.delayCells(rays().get(k).delayNs(), delayNs) < 1)
                        .mapToDouble(k -> fit().energy(k)
                                * Math.pow(
                                        model.aperture().reachMetres()
                                                * rays().get(k).wave().curvature(),
                                        2))
                        .sum();
    }

    /** What the statistic must pass for the path to be reported, at the stated false-alarm rate times a factor. */
    double reportingLevel(int path, double rateFactor) {
        Detector detector = data.detector().of(rays().get(path)).stricter(1 / rateFactor);
        double inSources = detector.threshold(frames.count(), freedomAt(path));
        return carriesKnownSignal(path, inSources)
                ? inSources
                : detector.threshold(data.all().snapshots(), freedomAt(path));
    }

    /** What it must pass to stay in the fit. */
    double fittingLevel(int path) {
        double inSources = data.detector().fittingLevel(frames.count());
        return carriesKnownSignal(path, inSources)
                ? inSources
                : data.detector().fittingLevel(data.all().snapshots());
    }

    /** A path that carries a known signal has fewer symbols of its own to fit noise with. */
    private boolean carriesKnownSignal(int path, double level) {
        double certain = whitened.symbols()
                .rows(path, 1)
                .columns(0, data.sources().certain())
                .energy();
        return statistic(path) * certain > level * whitened.symbols().energy(path);
    }

    /**
     * Where more than noise disturbs a path, its level is known only from the rows in the two cells that the path spans. Several
     * paths at one delay fit much of whatever is there, and leave only the rest of the rows to know it by. With more paths than half
     * the rows, they fit anything.
     */
    double freedomAt(int path) {
        double delayNs = rays().get(path).delayNs();
        boolean coloured = disturbance.level(delayNs) > Thresholds.FAULTY * noise();
        double rows = model.independentRows();
        double[] taken = rays().stream()
                .filter(ray -> model.delayCells(ray.delayNs(), delayNs) < 0.25)
                .mapToDouble(
                        ray -> 1 + (model.aperture().angles() + ray.extras().size()) / 2.0 / frames.count())
                .toArray();
        if (taken.length > 1 && (coloured || (model.band().tellsDelay() && taken.length > frames.count() * rows / 2))) {
            return Math.min(
                    freedom(),
                    Math.max(1, frames.count() * (rows - Arrays.stream(taken).sum())));
        }
        return coloured ? Math.min(freedom(), Math.min(2, model.measuredSubcarriers()) * rows) : freedom();
    }

    /**
     * Whether this is decisively more likely than another. A further path that passes its test may fall short of that by its Occam
     * factor, and in a single row the disturbance had explained it just as well.
     */
    boolean improvesOn(Hypothesis other) {
        int more = significant() - other.significant();
        double behind = objective() - other.objective();
        return behind < -Thresholds.DECISIVE
                || (more > 0 && (behind < more * Thresholds.DECISIVE || model.independentRows() == 1));
    }

    public boolean isSignificant(int path) {
        return statistic(path) > reportingLevel(path, 1);
    }

    public int significant() {
        return (int) IntStream.range(0, count()).filter(this::isSignificant).count();
    }

    /** The whitened residual energy, with the penalties of another hypothesis's priors. A Gauss-Newton step must lower it. */
    double cost(Hypothesis priors) {
        double[] ridge = ridge(priors.paths);
        double ofErrors = IntStream.range(0, errors.terms().size())
                .mapToDouble(i -> errors.terms().get(i).coefficients().energy()
                        / priors.errors.terms().get(i).variance())
                .sum();
        return whitened.residual().energy()
                + noise() * ofErrors
                + IntStream.range(0, count())
                        .mapToDouble(k -> ridge[k] * whitened.symbols().energy(k))
                        .sum();
    }

    /**
     * The objective: minus the log evidence, by Laplace's method. Each path pays for the search that found it. So does each array
     * error, which keeps one echo of one path a path.
     */
    public double objective() {
        double rows = model.measuredRows();
        double volume = rows
                * (data.all().snapshots() * model.measuredSubcarriers() * Math.log(noise())
                        + frames.count() * disturbance.logDeterminant());
        double occam = errors.sum(term -> term.posterior().occam())
                - frames.count()
                        * Arrays.stream(determined)
                                .map(share -> Math.log(Math.max(1 - share, 1e-15)))
                                .sum();
        double searches = data.detector().price() * (count() + errors.sum(term -> term.isFound() ? 1 : 0))
                + Thresholds.ONE_MORE_GAIN
                        * rays().stream().mapToInt(ray -> ray.extras().size()).sum();
        return (cost(this) + data.restEnergy()) / noise() + volume + occam + searches;
    }
}
