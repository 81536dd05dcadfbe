package org.ringsweep.internal.station;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Significance;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;

/** Tells when a channel may be longer than the unambiguous delay range, so that its late paths show as early ones. */
public final class DelayAliasing {
    /** Of n delays that wrap at random, n / 2^(n-1) leave half the range empty: over a tenth up to seven, so gaps tell nothing. */
    private static final int FEWEST_PATHS = 8;

    /** The main lobes of the paths on either side fill a gap of this many delay cells. */
    private static final double LOBE_CELLS = 2;

    /** A diffuse tail matters if this share of all received power wraps. */
    private static final double NOTABLE_SHARE = 0.01;

    private static final String REMEDY = "A smaller [band] spacing_hz lengthens the range.";

    private DelayAliasing() {}

    /** A channel that fits the range leaves its power-delay profile quiet for a while before the first path. */
    static Optional<Warning> ofProfile(
            Band band, List<PathEstimate> paths, @Nullable Double diffuseDb, @Nullable Double diffuseDecayNs) {
        if (!band.tellsDelay() || !band.isEven()) {
            return Optional.empty();
        }
        double rangeNs = band.delayRangeNs();
        boolean longTail = diffuseDb != null
                && diffuseDecayNs != null
                && Math.exp(-rangeNs / diffuseDecayNs) * diffuseShare(paths, diffuseDb) > NOTABLE_SHARE;
        double[] shares = paths.stream()
                .flatMap(path -> Stream.ofNullable(path.delayNs()))
                .mapToDouble(delayNs -> Circle.wrap(delayNs / rangeNs, 1))
                .sorted()
                .toArray();
        return longTail || (shares.length >= FEWEST_PATHS && !hasQuietStretch(shares, band.subcarriers()))
                ? Optional.of(Warning.Code.DELAY_ALIASING.says(Text.format(
                        "The power-delay profile has no quiet stretch within its range of %s, so later paths may have wrapped into it. "
                                + "Their delays, and the delay spread, would then be wrong. %s",
                        Text.quantity(1e-9 * rangeNs, "s"), REMEDY)))
                : Optional.empty();
    }

    private static double diffuseShare(List<PathEstimate> paths, double diffuseDb) {
        return 1
                / (1
                        + paths.stream()
                                .mapToDouble(path -> Math.pow(10, (path.powerDb() - diffuseDb) / 10))
                                .sum());
    }

    /** Half the range, or a gap too wide for chance: n random delays leave a share g empty with a probability of n·(1 - g)^(n-1). */
    private static boolean hasQuietStretch(double[] shares, int cells) {
        int count = shares.length;
        double gap = IntStream.range(0, count)
                .mapToDouble(i -> (i + 1 < count ? shares[i + 1] : shares[0] + 1) - shares[i])
                .max()
                .orElseThrow();
        return gap > 0.5
                || (gap * cells > LOBE_CELLS && count * Math.pow(1 - gap, count - 1) < Significance.FALSE_ALARM);
    }

    /** Where the true paths are known, the wrap is certain. */
    public static Optional<String> ofScene(Scene scene, Result result) {
        Double rangeNs = result.delayRangeNs();
        DoubleSummaryStatistics delays =
                scene.paths().stream().mapToDouble(ScenePath::delayNs).summaryStatistics();
        double longestNs = delays.getMax() - (result.delaysRelative() ? delays.getMin() : 0);
        if (rangeNs == null || delays.getCount() == 0 || longestNs < rangeNs) {
            return Optional.empty();
        }
        return Optional.of(Text.format(
                "Delays wrap at %s, and the scene has paths up to %s.%s %s",
                Text.quantity(1e-9 * rangeNs, "s"),
                Text.quantity(1e-9 * longestNs, "s"),
                delays.getCount() > 1
                        ? Text.format(
                                " The measured RMS delay spread is of wrapped delays; the scene's own is %.3g ns.",
                                spreadNs(scene))
                        : "",
                REMEDY));
    }

    private static double spreadNs(Scene scene) {
        ToDoubleFunction<ToDoubleFunction<ScenePath>> mean = term -> scene.paths().stream()
                        .mapToDouble(path -> path.power() * term.applyAsDouble(path))
                        .sum()
                / scene.paths().stream().mapToDouble(ScenePath::power).sum();
        double meanNs = mean.applyAsDouble(ScenePath::delayNs);
        return Math.sqrt(mean.applyAsDouble(path -> Math.pow(path.delayNs() - meanNs, 2)));
    }
}
