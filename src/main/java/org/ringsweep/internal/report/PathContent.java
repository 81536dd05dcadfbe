package org.ringsweep.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Errors;
import org.ringsweep.internal.campaign.verdict.PathTally;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.campaign.verdict.Statistic;
import org.ringsweep.internal.campaign.verdict.Verdict;
import org.ringsweep.internal.channel.scene.Matching;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.station.DelayAxis;
import org.ringsweep.internal.support.Text;

/** What a report says of paths. */
final class PathContent implements Content {
    /** Half a printed page. Weaker paths follow the charts. */
    private static final int STRONGEST = 20;

    private static final int MOST_LOST_NAMED = 5;

    private final Subject subject;
    private final Digest digest;
    private final Band band;

    PathContent(Subject subject) {
        this.subject = subject;
        digest = subject.digest();
        band = subject.bench().band();
    }

    @Override
    public Verdict verdict() {
        return digest.tally().verdict(subject.plannedPoints());
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public List<List<String>> summary() {
        return List.of();
    }

    @Override
    public Map<String, AtomicFile.Content> tables(CampaignFolder folder) {
        return new TreeMap<>(Map.<String, AtomicFile.Content>of(
                "results",
                out -> new ResultsCsv(
                                folder.header(),
                                digest.anyDistanceOrSlant(),
                                subject.bench().receiver().referenceLevelDbm().isPresent())
                        .write(folder.journal().points(), out),
                "tracks",
                out -> TracksCsv.write(folder, subject.bench(), out)));
    }

    @Override
    public void addSections(Page page) {
        PointGroup all = digest.all();
        PathTable paths = new PathTable(
                digest.tally().points() == 1 ? digest.first().result().paths() : List.of(), delayAxis(all.drawn()));
        boolean located = digest.locations().size() > 1;
        if (digest.tally().points() == 1) {
            page.section("paths", "Paths", () -> strongest(page, paths));
        }
        if (digest.tally().foundPaths() > 0) {
            page.section("errors", "Errors", () -> {
                if (!located) {
                    errorCharts(all).forEach(page::add);
                    sampling(all).ifPresent(page::note);
                }
                errorTable(page);
            });
        }
        if (located) {
            locations(page);
        } else {
            page.section("channel", "Channel", () -> channel(page, all));
            if (!all.byAxis().isEmpty()) {
                page.section("settings", "By setting", () -> tables(page).ofAxes(all));
            }
        }
        if (paths.size() > STRONGEST) {
            page.section("weaker", "Weaker paths", () -> page.table(paths.rows(STRONGEST, paths.size())));
        }
    }

    private SettingTables tables(Page page) {
        return new SettingTables(page, subject.bench().receiver().referenceLevelDbm());
    }

    private void locations(Page page) {
        page.section("locations", "By location", () -> {
            tables(page).add("Location", digest.locations());
            if (digest.panels().size() < digest.locations().size()) {
                page.note("The first " + digest.panels().size() + " are drawn below; results.csv has all.");
            }
        });
        int number = 0;
        for (Map.Entry<String, PointGroup> panel : digest.panels().entrySet()) {
            page.section("location-" + ++number, panel.getKey(), () -> {
                channel(page, panel.getValue());
                page.charts(errorCharts(panel.getValue()));
                tables(page).ofAxes(panel.getValue());
            });
        }
    }

    private Optional<DelayAxis> delayAxis(List<PointRecord> points) {
        return points.stream()
                .filter(point -> band.tellsDelay())
                .map(point -> DelayAxis.of(band, point.result()))
                .min(Comparator.comparingDouble(DelayAxis::fromNs));
    }

    private void strongest(Page page, PathTable paths) {
        PointRecord point = digest.first();
        page.table(paths.rows(0, STRONGEST));
        page.note(Text.count(paths.size(), "path") + " found"
                + (paths.size() > STRONGEST ? "; the weaker ones follow the charts." : ".")
                + (paths.size() > 0 ? " ± is one standard deviation, and a dash is what was not measured." : "")
                + (paths.anyUnresolved() ? " * marks an unresolved path, which stands for several rays." : "")
                + (point.result().delaysRelative() ? " Delays are relative to the first path." : ""));
        ArrayErrorNote.of(point.result()).ifPresent(page::note);
        List<ScenePath> expected = point.circumstances().expected().paths();
        List<String> lost = IntStream.range(
                        0, Math.min(expected.size(), point.comparisons().size()))
                .filter(index -> point.comparisons().get(index).path() == null)
                .mapToObj(expected::get)
                .sorted(Comparator.comparingDouble(ScenePath::powerDb).reversed())
                .map(path -> Text.format(
                        "%.1f dB at azimuth %.1f°, zenith %.1f°",
                        path.powerDb() - point.circumstances().expected().strongestDb(),
                        path.azimuthDeg(),
                        path.zenithDeg()))
                .toList();
        if (!lost.isEmpty()) {
            page.note(Text.format(
                    "Not found: %d of %s, the strongest being %s.",
                    lost.size(),
                    Text.count(expected.size(), "expected path"),
                    lost.stream().limit(MOST_LOST_NAMED).collect(Collectors.joining("; "))));
        }
    }

    private List<Html> errorCharts(PointGroup group) {
        List<PointRecord> drawn = group.drawn();
        PathTally tally = group.totals().tally();
        return Stream.of(Quantity.values())
                .filter(quantity -> tally.errors(quantity).count() > 0)
                .map(quantity -> new ErrorChart(quantity, subject.limits(), drawn).figure(tally.errors(quantity)))
                .toList();
    }

    private void errorTable(Page page) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Error", "Bias", "Scatter", "RMS", "Worst", "At")));
        for (Quantity quantity : Quantity.values()) {
            Errors errors = digest.tally().errors(quantity);
            if (errors.count() > 0) {
                rows.add(List.of(
                        quantity.title(),
                        quantity.show(errors.of(Statistic.BIAS)),
                        quantity.show(errors.scatter()),
                        quantity.show(errors.of(Statistic.RMS)),
                        quantity.show(errors.of(Statistic.WORST)),
                        errors.worstPlace()));
            }
        }
        // The last column names a point.
        int columns = rows.get(0).size() - (digest.tally().points() == 1 ? 1 : 0);
        page.table(rows.stream().map(row -> row.subList(0, columns)).toList());
        Matching matching = Matching.of(subject.bench().manifold(), band);
        boolean imaged = digest.all().drawn().stream()
                .flatMap(point -> point.circumstances().expected().paths().stream())
                .anyMatch(matching::isImaged);
        page.note(Text.format(
                        "Errors are of the %d of %s that were found.",
                        digest.tally().foundPaths(), Text.count(digest.tally().expectedPaths(), "expected path"))
                + (imaged ? " Where this array cannot tell a path from its image, the image is expected." : "")
                + " The bound is the Cramér-Rao bound: the least standard deviation that an unbiased estimate can have on this bench at this noise level."
                + (digest.tally().points() > 1
                        ? " The band is that of the found path that is hardest to measure."
                        : ""));
    }

    private void channel(Page page, PointGroup group) {
        List<PointRecord> drawn = group.drawn();
        Totals totals = group.totals();
        int points = totals.tally().points();
        ChannelCharts charts = new ChannelCharts(drawn);
        List<Html> figures = new ArrayList<>(List.of(charts.map()));
        delayAxis(drawn).map(charts::delayProfile).ifPresent(figures::add);
        List<ChannelStatistic> spreads = Stream.of(ChannelStatistic.values())
                .filter(statistic -> statistic.isSpread() && totals.has(statistic))
                .toList();
        if (points > 1) {
            TrendCharts trends = new TrendCharts(group.summaries());
            figures.add(trends.levels(
                    "Level of the strongest path", subject.bench().receiver().referenceLevelDbm()));
            spreads.stream().map(trends::spread).forEach(figures::add);
        }
        page.charts(figures);
        page.table(statistics(totals));
        page.note((spreads.isEmpty()
                        ? "No point has several paths, so there is no spread."
                        : (digest.first().result().totalLevelDb() == null
                                        ? "Spreads are over the paths that were found, weighted by power."
                                        : "Spreads count all received power: the paths, those too weak to list, and diffuse multipath.")
                                + " The K-factor is the strongest path over the rest.")
                + (totals.has(ChannelStatistic.DIFFUSE)
                        ? " Diffuse power is relative to the strongest path, and falls by 1/e in its decay time."
                        : "")
                + " The residual is the share of all power that the paths leave unexplained, noise included."
                + (drawn.stream().anyMatch(point -> point.circumstances().turnDeg() != 0)
                        ? " Directions are in the room, with the turntable's angle added back."
                        : "")
                + sampling(group).map(" "::concat).orElse(""));
    }

    private static Optional<String> sampling(PointGroup group) {
        int points = group.totals().tally().points();
        return group.drawn().size() < points
                ? Optional.of(Text.format(
                        "The charts of paths and errors show %d of %d points, the worst among them; the tables cover all.",
                        group.drawn().size(), points))
                : Optional.empty();
    }

    private static List<List<String>> statistics(Totals totals) {
        boolean one = totals.tally().points() == 1;
        List<List<String>> rows = new ArrayList<>(
                List.of(one ? List.of("Statistic", "Value") : List.of("Statistic", "Least", "Mean", "Greatest")));
        for (ChannelStatistic statistic : ChannelStatistic.values()) {
            DoubleSummaryStatistics values = totals.of(statistic);
            if (totals.has(statistic) && statistic != ChannelStatistic.LEVEL) {
                rows.add(Stream.concat(
                                Stream.of(statistic.title()),
                                DoubleStream.of(values.getMin(), values.getAverage(), values.getMax())
                                        .limit(one ? 1 : 3)
                                        .mapToObj(value -> totals.show(statistic, value)))
                        .toList());
            }
        }
        return rows;
    }
}
