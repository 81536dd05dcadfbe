package org.ringsweep.internal.cli;

import static org.ringsweep.internal.cli.Table.number;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Match;
import org.ringsweep.internal.channel.scene.Matching;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.report.ArrayErrorNote;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.track.Track;

/** A result as a person reads it, with the truth and the errors beside it where the mock's scene is known. */
final class ResultView {
    private static final int MOST_MISSED_SHOWN = 5;

    /** With more paths than this, only the strongest are listed, and a summary stands for the rest. */
    private static final int MOST_SHOWN = 20;

    private final Result result;
    private final Band band;
    private final @Nullable Scene truth;

    /** The same with its delays as they were played. */
    private final @Nullable Scene unwrapped;

    private final List<Match> matches;
    private final boolean imaged;
    private final int delayDecimals;
    private final List<Extra> extras;

    /** A quantity that has columns only if some path has it. */
    private record Extra(
            String name,
            String unit,
            int decimals,
            Function<PathEstimate, @Nullable Double> value,
            Function<PathEstimate, @Nullable Double> std,
            Function<Match, @Nullable Double> error) {}

    ResultView(Analysis.Analysed analysed) {
        Conditions played = analysed.played();
        this.result = analysed.result();
        this.band = analysed.observation().band();
        Matching matching = Matching.of(analysed.observation());
        this.truth = played == null ? null : matching.asReported(played.scene(), result);
        this.unwrapped = played == null ? null : matching.imaged(played.scene());
        this.imaged = played != null && played.scene().paths().stream().anyMatch(matching::isImaged);
        this.matches = truth == null ? List.of() : matching.pair(truth, result.paths());
        this.delayDecimals = band.widthHz() >= 1e9 ? 4 : band.widthHz() >= 1e8 ? 3 : 2;
        this.extras = Stream.of(
                        new Extra(
                                "distance",
                                "m",
                                3,
                                PathEstimate::distanceM,
                                PathEstimate::distanceStdM,
                                Match::distanceErrorM),
                        new Extra(
                                "slant",
                                "deg",
                                1,
                                PathEstimate::slantDeg,
                                PathEstimate::slantStdDeg,
                                Match::slantErrorDeg),
                        new Extra(
                                "Doppler",
                                "Hz",
                                2,
                                PathEstimate::dopplerHz,
                                PathEstimate::dopplerStdHz,
                                Match::dopplerErrorHz))
                .filter(extra -> result.paths().stream()
                        .limit(MOST_SHOWN)
                        .map(extra.value)
                        .anyMatch(Objects::nonNull))
                .toList();
    }

    private boolean isKnown(Extra extra) {
        return matches.stream().map(extra.error).anyMatch(Objects::nonNull);
    }

    void print(PrintWriter out) {
        out.println(Text.format(
                "%s%s: %s by %s in %.0f ms, residual %.1f dB",
                result.mock() ? "MOCK " : "",
                result.input(),
                Text.count(result.paths().size(), "path"),
                result.method(),
                result.elapsedMs(),
                result.residualDb()));
        if (!result.paths().isEmpty()) {
            out.println();
            table().print(out);
            out.println();
        }
        boolean unresolved =
                result.paths().stream().limit(MOST_SHOWN).anyMatch(path -> Boolean.FALSE.equals(path.resolved()));
        if (unresolved) {
            out.println("* Unresolved: the path stands for several rays.");
        }
        if (result.paths().size() > MOST_SHOWN) {
            out.println(Text.format(
                    "Not shown: %s. --json lists all.",
                    Text.count(result.paths().size() - MOST_SHOWN, "weaker path")));
        }
        if (unresolved || result.paths().size() > MOST_SHOWN || result.diffuseDb() != null) {
            FitView.printSummary(result, unwrapped, out);
        }
        if (truth != null && !unresolved && result.paths().size() <= MOST_SHOWN) {
            printMissed(truth, out);
        }
        ArrayErrorNote.of(result).ifPresent(out::println);
        if (imaged) {
            out.println("Where this array cannot tell a path from its image, the truth is shown as that image.");
        }
        if (!band.isEven()) {
            out.println("The frequencies are on no even grid, so delays do not wrap. They were sought "
                    + band.describeSought() + ".");
        } else if (band.tellsDelay()) {
            out.println(Text.format(
                    "Delays %sare known modulo %s.",
                    result.delaysRelative() ? "are relative to the first path, and " : "",
                    BenchSummary.delayRange(band)));
        }
        if (band.tellsDelay()
                && truth != null
                && !result.warningCodes().contains(Warning.Code.DELAY_ALIASING.label())
                && truth.paths().stream().anyMatch(path -> path.delayNs() >= band.delayRangeNs())) {
            out.println(
                    "The scene has longer delays than that, which wrap here too. A smaller spacing_hz would tell them.");
        }
        if (result.diffuseDb() != null && result.diffuseDecayNs() != null) {
            out.println(Text.format(
                    "Diffuse multipath: %.1f dB against the strongest path, falling by 1/e in %.3g ns.",
                    result.diffuseDb(), result.diffuseDecayNs()));
        }
        for (int i = 0; i < result.warnings().size(); i++) {
            out.println(Paragraph.warning(
                    result.warnings().get(i) + " [" + result.warningCodes().get(i) + "]"));
        }
    }

    static void printTracks(List<Track> tracks, PrintWriter out) {
        Table table = new Table();
        table.add(List.of("track", "path", "sweeps", "azimuth", "std", "zenith", "std", "delay", "std"));
        for (Track each : tracks) {
            table.add(List.of(
                    String.valueOf(each.track()),
                    Objects.toString(each.path(), "-"),
                    String.valueOf(each.sweeps()),
                    number(Circle.shown(each.azimuthDeg(), 3), 3),
                    number(each.azimuthStdDeg(), 3),
                    number(each.zenithDeg(), 3),
                    number(each.zenithStdDeg(), 3),
                    number(each.delayNs(), 4),
                    number(each.delayStdNs(), 4)));
        }
        out.println();
        table.print(out);
    }

    private Table table() {
        Table table = new Table();
        List<String> names = new ArrayList<>(List.of("", "azimuth", "std", "zenith", "std", "delay", "std", "power"));
        List<String> units = new ArrayList<>(List.of("#", "deg", "", "deg", "", "ns", "", "dB"));
        boolean absolute = result.paths().get(0).levelDbm() != null;
        boolean loss = result.paths().get(0).pathLossDb() != null;
        int levels = loss ? 2 : absolute ? 1 : 0;
        names.addAll(List.of("level", "loss").subList(0, levels));
        units.addAll(List.of("dBm", "dB").subList(0, levels));
        for (Extra extra : extras) {
            names.addAll(List.of(extra.name, "std"));
            units.addAll(List.of(extra.unit, ""));
        }
        if (truth != null) {
            names.addAll(List.of("|", "true az", "error", "true zen", "error", "true delay", "error"));
            units.add("|");
            extras.stream().filter(this::isKnown).forEach(extra -> names.add(extra.name + " error"));
        }
        table.add(names);
        table.add(units);
        for (int index = 0; index < Math.min(MOST_SHOWN, result.paths().size()); index++) {
            PathEstimate path = result.paths().get(index);
            List<String> cells = new ArrayList<>(List.of(
                    (index + 1) + (Boolean.FALSE.equals(path.resolved()) ? "*" : ""),
                    number(Circle.shown(path.azimuthDeg(), 3), 3),
                    number(path.azimuthStdDeg(), 3),
                    number(path.zenithDeg(), 3),
                    number(path.zenithStdDeg(), 3),
                    number(path.delayNs(), delayDecimals),
                    number(path.delayStdNs(), delayDecimals),
                    number(path.powerDb(), 1)));
            cells.addAll(List.of(number(path.levelDbm(), 1), number(path.pathLossDb(), 1))
                    .subList(0, levels));
            extras.forEach(extra -> cells.addAll(List.of(
                    number(extra.value.apply(path), extra.decimals), number(extra.std.apply(path), extra.decimals))));
            if (truth != null) {
                cells.addAll(beside(truth, index));
            }
            table.add(cells);
        }
        return table;
    }

    private List<String> beside(Scene scene, int index) {
        return matches.stream()
                .filter(match -> match.estimateIndex() == index)
                .findAny()
                .map(match -> {
                    ScenePath known = scene.paths().get(match.truthIndex());
                    Double foundNs = result.paths().get(index).delayNs();
                    Double delayNs = foundNs == null
                            ? null
                            : (Double) (foundNs + Circle.difference(known.delayNs(), foundNs, band.delayRangeNs()));
                    return Stream.concat(
                                    Stream.of(
                                            "|",
                                            number(Circle.shown(known.azimuthDeg(), 3), 3),
                                            number(match.azimuthErrorDeg(), 3),
                                            number(known.zenithDeg(), 3),
                                            number(match.zenithErrorDeg(), 3),
                                            number(delayNs, delayDecimals),
                                            number(match.delayErrorNs(), delayDecimals)),
                                    extras.stream()
                                            .filter(this::isKnown)
                                            .map(extra -> number(extra.error.apply(match), extra.decimals)))
                            .toList();
                })
                .orElse(List.of("|", "no match"));
    }

    private void printMissed(Scene scene, PrintWriter out) {
        List<ScenePath> missed = IntStream.range(0, scene.paths().size())
                .filter(index -> matches.stream().noneMatch(match -> match.truthIndex() == index))
                .mapToObj(scene.paths()::get)
                .sorted(Comparator.comparingDouble(ScenePath::powerDb).reversed())
                .toList();
        missed.stream()
                .limit(MOST_MISSED_SHOWN)
                .forEach(path -> out.println(Text.format(
                        "Not found: azimuth %.2f, zenith %.2f, delay %.3f ns, %.1f dB",
                        path.azimuthDeg(), path.zenithDeg(), path.delayNs(), path.powerDb() - scene.strongestDb())));
        if (missed.size() > MOST_MISSED_SHOWN) {
            out.println("Not found: " + Text.count(missed.size() - MOST_MISSED_SHOWN, "weaker path"));
        }
    }
}
