package org.ringsweep.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.ElementHealth;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Errors;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.campaign.verdict.Statistic;
import org.ringsweep.internal.support.Text;

/** {@code report.html}: one file, with no script and nothing to fetch. The same points give the same bytes. */
final class ReportPage {
    private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

    private final Subject subject;
    private final Digest digest;
    private final List<PointRecord> drawn;
    private final Html body = new Html();

    private ReportPage(Subject subject) {
        this.subject = subject;
        this.digest = subject.digest();
        this.drawn = digest.drawn();
    }

    static String of(Subject subject) {
        return new ReportPage(subject).page();
    }

    private String page() {
        body.open("header").element("p", "Ringsweep report · " + Provenance.time(digest.lastTime()));
        body.element("h1", subject.name()).close("header");
        body.add(new VerdictSection(digest.verdict(), digest.anyMock()).html());
        if (digest.verdict().points() == 1) {
            section("paths", "Paths", this::paths);
        }
        if (digest.verdict().foundPaths() > 0) {
            section("errors", "Errors", this::errors);
        }
        section("channel", "Channel", this::channel);
        section("health", "Health of the chains", this::health);
        if (!digest.warnings().isEmpty()) {
            section("warnings", "Warnings", this::warnings);
        }
        section("used", "What was used", () -> body.add(new Provenance(subject).list()));
        body.element(
                "footer",
                "Azimuth runs counter-clockwise from +x and points at the source. Zenith is from +z. Errors are estimate minus expected.");
        Html head = new Html()
                .open("meta", "charset", "utf-8")
                .open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .element("title", digest.verdict().outcome().word() + ": " + subject.name());
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n" + head + "<style>\n" + styleSheet()
                + "</style>\n</head>\n<body>\n" + body + "</body>\n</html>\n";
    }

    private void section(String id, String title, Runnable content) {
        body.open("section", "id", id).element("h2", title);
        content.run();
        body.close("section");
    }

    private void paths() {
        List<PathEstimate> paths = digest.first().result().paths();
        Map<String, Function<PathEstimate, String>> columns = new LinkedHashMap<>();
        columns.put("Azimuth (°)", path -> withStd(path.azimuthDeg(), path.azimuthStdDeg()));
        columns.put("Zenith (°)", path -> withStd(path.zenithDeg(), path.zenithStdDeg()));
        columns.put("Delay (ns)", path -> withStd(path.delayNs(), path.delayStdNs()));
        if (paths.stream().anyMatch(path -> path.distanceM() != null)) {
            columns.put("Distance (m)", path -> withStd(path.distanceM(), path.distanceStdM()));
        }
        if (paths.stream().anyMatch(path -> path.slantDeg() != null)) {
            columns.put("Slant (°)", path -> withStd(path.slantDeg(), path.slantStdDeg()));
        }
        columns.put("Power (dB)", path -> Text.format("%.1f", path.powerDb()));
        List<List<String>> rows = new ArrayList<>(List.of(
                Stream.concat(Stream.of("Path"), columns.keySet().stream()).toList()));
        for (PathEstimate path : paths) {
            rows.add(Stream.concat(
                            Stream.of(String.valueOf(rows.size())),
                            columns.values().stream().map(cell -> cell.apply(path)))
                    .toList());
        }
        body.table(rows);
    }

    private void errors() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Error", "Bias", "Scatter", "RMS", "Worst", "At point")));
        for (Quantity quantity : Quantity.values()) {
            Errors errors = digest.verdict().errors(quantity);
            if (errors.count() > 0) {
                body.add(new ErrorChart(quantity, subject.limits(), drawn).figure(errors));
                rows.add(List.of(
                        quantity.title(),
                        quantity.show(errors.of(Statistic.BIAS)),
                        quantity.show(errors.scatter()),
                        quantity.show(errors.of(Statistic.RMS)),
                        quantity.show(errors.of(Statistic.WORST)),
                        String.valueOf(errors.worstPoint())));
            }
        }
        body.table(rows);
        note(
                "The bound is the Cramér-Rao bound: the least standard deviation that an unbiased estimate can have on this bench at this noise level."
                        + (drawn.size() > 1 ? " The band is that of the found path that is hardest to measure." : ""));
    }

    private void channel() {
        ChannelCharts charts = new ChannelCharts(drawn);
        Band band = subject.bench().band();
        body.open("div", "class", "pair").add(charts.map());
        if (band.tellsDelay()) {
            body.add(charts.delayProfile(band.delayRangeNs()));
        }
        if (drawn.size() > 1) {
            body.add(charts.spreads("Angle spreads", List.of(Quantity.AZIMUTH, Quantity.ZENITH)));
            if (band.tellsDelay()) {
                body.add(charts.spreads("RMS delay spread", List.of(Quantity.DELAY)));
            }
        }
        body.close("div");
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Spread", "Least", "Mean", "Greatest")));
        for (Quantity quantity : Quantity.values()) {
            DoubleSummaryStatistics spread = digest.spread(quantity);
            if (spread.getCount() > 0) {
                rows.add(List.of(
                        quantity.title(),
                        quantity.show(spread.getMin()),
                        quantity.show(spread.getAverage()),
                        quantity.show(spread.getMax())));
            }
        }
        body.table(rows);
        note("Spreads are over the paths that were found, weighted by power."
                + (drawn.stream().anyMatch(point -> point.circumstances().turnDeg() != 0)
                        ? " Directions are in the room, with the turntable's angle added back."
                        : "")
                + (drawn.size() < digest.verdict().points()
                        ? Text.format(
                                " The charts show %d of %d points, the worst among them; the tables cover all.",
                                drawn.size(), digest.verdict().points())
                        : ""));
    }

    private void health() {
        ChainSummary chains = digest.chains();
        Calibration calibration = subject.calibration();
        if (calibration == null) {
            body.add(HealthCharts.levels(chains, Chart.WIDE));
        } else {
            body.open("div", "class", "pair").add(HealthCharts.levels(chains, Chart.HALF));
            body.add(HealthCharts.elements(ElementHealth.of(subject.bench(), calibration.corrections())
                            .gainsDb()))
                    .close("div");
        }
        body.table(List.of(
                List.of("Headroom", "Points with clipped samples", "Steps taken again"),
                List.of(
                        Text.format(
                                "%.1f dB",
                                0 - Arrays.stream(chains.peakDbfs()).max().orElse(0)),
                        String.valueOf(chains.clippedPoints()),
                        String.valueOf(chains.retakenSteps()))));
    }

    private void warnings() {
        body.open("ul");
        for (Digest.Repeated warning : digest.warnings()) {
            body.open("li")
                    .element("b", warning.where())
                    .text(": " + warning.text())
                    .close("li");
        }
        body.close("ul");
        if (digest.warningsLeftOut() > 0) {
            note("results.csv has " + digest.warningsLeftOut() + " more.");
        }
    }

    private void note(String text) {
        body.element("p", text, "class", "note");
    }

    private static String withStd(@Nullable Double value, @Nullable Double std) {
        if (value == null) {
            return "not told";
        }
        // Two digits of the deviation, and the value to the same place.
        int decimals = std == null || !(std > 0) ? 3 : (int) Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(std))));
        String pattern = "%." + decimals + "f";
        return Text.format(pattern, value) + (std == null ? "" : " ± " + Text.format(pattern, std));
    }

    private static String styleSheet() {
        try (InputStream in = ReportPage.class.getResourceAsStream("/org/ringsweep/report.css")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
