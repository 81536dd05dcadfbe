package org.ringsweep.internal.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/** Pictures of the channel: where its paths come from, when, and how spread they are. */
record ChannelCharts(List<PointRecord> points) {
    private static final double HEIGHT = 290;
    private static final double FLOOR_DB = -50;
    private static final int MOST_PROFILES = 40;

    /** The turntable's angle is added back, so that a path which stays put in the room stays put here. */
    Html map() {
        Chart chart = new Chart(
                new Scale("Azimuth (°)", 0, 360, 45),
                new Scale("Zenith (°)", 0, 180, 30).reversed(),
                Chart.HALF,
                HEIGHT);
        Set<Chart.Spot> expected = new LinkedHashSet<>();
        for (PointRecord point : points) {
            double turnDeg = point.circumstances().turnDeg();
            for (ScenePath path : point.circumstances().expected().paths()) {
                expected.add(new Chart.Spot(
                        Math.rint(4 * Circle.wrap(path.azimuthDeg() + turnDeg, 360)) / 4, path.zenithDeg()));
            }
            for (PathEstimate path : point.result().paths()) {
                if (path.azimuthDeg() != null || path.zenithDeg() != null) {
                    Chart.Spot spot = new Chart.Spot(
                            path.azimuthDeg() == null ? 0 : Circle.wrap(path.azimuthDeg() + turnDeg, 360),
                            Objects.requireNonNullElse(path.zenithDeg(), 180.0));
                    boolean whole = path.azimuthDeg() != null && path.zenithDeg() != null;
                    chart.dot(
                            spot,
                            Math.max(1.5, 5 + path.powerDb() / 7),
                            whole ? "found" : "untold",
                            Text.format("Point %d: %.1f dB", point.number(), path.powerDb()));
                    chart.explain(whole ? "found" : "untold", whole ? "Found, sized by power" : "One angle not told");
                }
            }
        }
        for (Chart.Spot spot : expected) {
            chart.dot(spot, expected.size() > 30 ? 4 : 8, "expected", "");
            chart.explain("expected", "Expected");
        }
        return chart.figure("Directions");
    }

    Html delayProfile(double rangeNs) {
        Chart chart = new Chart(
                Scale.between(
                        points.get(0).result().delaysRelative() ? "Delay after the first path (ns)" : "Delay (ns)",
                        DoubleStream.of(0, rangeNs)),
                new Scale("Relative power (dB)", FLOOR_DB, 3, 10),
                Chart.HALF,
                HEIGHT);
        int stride = (points.size() - 1) / MOST_PROFILES + 1;
        for (int i = 0; i < points.size(); i += stride) {
            double[] profile = points.get(i).delayProfileDb();
            chart.line(
                    IntStream.range(0, profile.length)
                            .mapToObj(bin -> new Chart.Spot(rangeNs * bin / profile.length, profile[bin]))
                            .toList(),
                    points.size() > 1 ? "profile faint" : "profile");
            for (PathEstimate path : points.get(i).result().paths()) {
                if (path.delayNs() != null) {
                    Chart.Spot top = new Chart.Spot(path.delayNs(), path.powerDb());
                    chart.stem(top, "stem");
                    chart.dot(top, 2.5, "found", "");
                }
            }
        }
        chart.explain("profile", "Strongest beam");
        chart.explain("found", "Paths");
        return chart.figure("Power-delay profile");
    }

    Html spreads(String title, List<Quantity> quantities) {
        Abscissa abscissa = Abscissa.of(points);
        List<Spreads> spreads =
                points.stream().map(point -> Spreads.of(point.result())).toList();
        DoubleStream values =
                spreads.stream().flatMapToDouble(spread -> quantities.stream().mapToDouble(spread::of));
        Chart chart = new Chart(
                abscissa.scale(points),
                Scale.covering(
                        "Spread (" + quantities.get(0).symbol() + ")",
                        DoubleStream.concat(DoubleStream.of(0), values.map(value -> 1.05 * value))),
                Chart.HALF,
                220);
        for (Quantity quantity : quantities) {
            String style = "path" + quantities.indexOf(quantity);
            for (int i = 0; i < points.size(); i++) {
                double spread = spreads.get(i).of(quantity);
                if (Double.isFinite(spread)) {
                    chart.dot(new Chart.Spot(abscissa.at(points.get(i)), spread), 2.5, style, "");
                    chart.explain(style, quantity.title());
                }
            }
        }
        return chart.figure(title);
    }
}
