package org.ringsweep.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.estimate.ml.Doppler;
import org.ringsweep.internal.estimate.ml.Hypothesis;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;

/** The Dopplers of the paths of a fit, and what must be said of them. */
final class Motion {
    /** Nearer than so many cells, two rays are told apart by nothing but their Dopplers. */
    private static final double SAME_PLACE = 0.5;

    private final Solution solution;
    private final Timing timing;
    private final List<Warning> warnings = new ArrayList<>();

    Motion(Solution solution, Timing timing) {
        this.solution = solution;
        this.timing = timing;
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** For paths, strongest first, and the rays that stand for them. */
    List<Findings.Found> added(List<Findings.Found> paths, List<Integer> rays) {
        if (timing.rows() == null && timing.repeats() == null) {
            return paths;
        }
        List<Optional<Doppler>> own = IntStream.range(0, paths.size())
                .mapToObj(i -> own(paths.get(i), rays.get(i), i + 1))
                .toList();
        Timing.Common common = timing.common();
        boolean together =
                common.hz() != 0 && own.stream().flatMap(Optional::stream).noneMatch(doppler -> doppler.shows(common));
        if (together && paths.size() > 1) {
            // Motion gives paths from different sides different Dopplers. This is an offset of the carrier.
            return paths;
        }
        if (together && !paths.isEmpty()) {
            warnings.add(Warning.Code.MOTION.says(Text.format(
                    "The only path turns at %.1f Hz. That is its Doppler only if the source's carrier is locked to the receiver's. A cabled reference would tell.",
                    common.hz())));
        }
        warnOfTwins(paths);
        return IntStream.range(0, paths.size())
                .mapToObj(i -> paths.get(i)
                        .with(own.get(i)
                                .map(doppler -> doppler.plus(common))
                                .filter(doppler -> doppler.shows(common))
                                .orElse(null)))
                .toList();
    }

    private Optional<Doppler> own(Findings.Found path, int ray, int number) {
        Covariance.Deviations known = path.deviations();
        if (known != null && path.ray().has(Ray.Extra.DOPPLER)) {
            return Optional.of(new Doppler(path.ray().dopplerHz(), known.dopplerHz()));
        }
        TimeAxis repeats = timing.repeats();
        if (repeats == null) {
            return Optional.of(atRest(path, ray));
        }
        Optional<Doppler> doppler = Doppler.overRepeats(solution.best(), solution.whole(), ray, repeats);
        // Nobody has said of a sweep that its oscillators hold still from one repeat to the next.
        if (doppler.isEmpty() && timing.common().equals(Timing.Common.NONE)) {
            warnings.add(Warning.Code.MOTION.says(Text.format(
                    "Path %d does not turn steadily from frame to frame, so it has no Doppler. It may be several that move differently, or the frames may not repeat one signal.",
                    number)));
        } else if (timing.common().equals(Timing.Common.NONE)
                && doppler.filter(each -> each.shows(timing.common()) && !each.steady())
                        .isPresent()) {
            warnings.add(Warning.Code.MOTION.says(Text.format(
                    "The phase of path %d does not advance steadily, so its Doppler may be wrong. If frames were lost or unevenly spaced, give their times with --times.",
                    number)));
        } else if (doppler.filter(each -> each.shows(timing.common()) && suggestsTdm(each, ray, repeats))
                .isPresent()) {
            warnings.add(Warning.Code.MOTION.says(Text.format(
                    "Path %d moves, and its phases differ from element to element. If the elements were sampled in turn, as in TDM MIMO, its direction is wrong: give their times with --times.",
                    number)));
        }
        return doppler;
    }

    /** Rows that are spread over the interval between repeats scatter at most a quarter of the square of the phase advance in it. */
    private boolean suggestsTdm(Doppler doppler, int ray, TimeAxis repeats) {
        Hypothesis best = solution.best();
        double scattered = best.disturbance().peak(best.rays().get(ray).delayNs())
                        / best.fit().energy(ray)
                + best.errors().share();
        double advance = Math.PI * doppler.hz() / repeats.fastestHz();
        return timing.rows() == null
                && timing.common().equals(Timing.Common.NONE)
                && scattered > 0
                && scattered < advance * advance / 4;
    }

    /** What is known of a ray that was left at rest. That matters only where a common turn is put back. */
    private Doppler atRest(Findings.Found path, int ray) {
        if (timing.common().hz() == 0) {
            return new Doppler(0, 0);
        }
        LinearFit fit = solution.best().fit();
        double power = solution.best().disturbance().level(path.ray().delayNs());
        Covariance covariance = new Covariance(
                fit.model(),
                fit.model().information(List.of(path.ray().movingAt(0))),
                fit.symbols().rows(ray, 1).gram(),
                power);
        return new Doppler(0, covariance.of(0).dopplerHz());
    }

    private void warnOfTwins(List<Findings.Found> paths) {
        for (int one = 0; one < paths.size(); one++) {
            for (int other = one + 1; other < paths.size(); other++) {
                Ray a = paths.get(one).ray();
                Ray b = paths.get(other).ray();
                if (a.dopplerHz() != b.dopplerHz() && solution.best().model().cells(a, b) < SAME_PLACE) {
                    warnings.add(Warning.Code.MOTION.says(Text.format(
                            "Paths %d and %d differ in little but Doppler. They may be one path whose level or speed changed during the sweep.",
                            one + 1, other + 1)));
                    return;
                }
            }
        }
    }
}
