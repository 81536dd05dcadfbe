package org.ringsweep.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Comparison;
import org.ringsweep.internal.campaign.verdict.Errors;
import org.ringsweep.internal.campaign.verdict.Limits;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.campaign.verdict.Statistic;

/** The errors in one quantity, with their limits and the bound. */
final class ErrorChart {
    private static final double HEIGHT = 220;

    /** So many expected paths are told apart by colour. */
    private static final int COLOURS = 5;

    /** One expected path at one point. */
    private record Sample(int point, int path, double x, Comparison comparison) {}

    private final Quantity quantity;
    private final Limits limits;
    private final List<Sample> samples = new ArrayList<>();
    private final Chart chart;

    /** A single point is drawn against the azimuth of each path. */
    ErrorChart(Quantity quantity, Limits limits, List<PointRecord> points) {
        this.quantity = quantity;
        this.limits = limits;
        Abscissa abscissa = Abscissa.of(points);
        for (PointRecord point : points) {
            for (int path = 0; path < point.comparisons().size(); path++) {
                Comparison comparison = point.comparisons().get(path);
                double x = points.size() > 1
                        ? abscissa.at(point)
                        : Objects.requireNonNull(comparison.expected().azimuthDeg());
                samples.add(new Sample(point.number(), path, x, comparison));
            }
        }
        double reach = 1.1
                * DoubleStream.concat(
                                Stream.of(Statistic.values())
                                        .flatMapToDouble(statistic -> limits.on(quantity, statistic).stream()),
                                samples.stream()
                                        .filter(sample -> sample.comparison.path() != null)
                                        .mapToDouble(this::reach))
                        .max()
                        .orElse(0);
        chart = new Chart(
                points.size() > 1 ? abscissa.scale(points) : new Scale("Expected azimuth (°)", 0, 360, 45),
                Scale.between("Error (" + quantity.symbol() + ")", DoubleStream.of(-reach, reach)),
                Chart.WIDE,
                HEIGHT);
    }

    Html figure(Errors errors) {
        drawBound();
        drawLimit(Statistic.WORST, "limit", "Limit on the worst error");
        drawLimit(Statistic.BIAS, "bias-limit", "Limit on the bias");
        chart.level(errors.of(Statistic.BIAS), "mean");
        chart.explain("mean", "Bias");
        samples.forEach(this::draw);
        return chart.figure(quantity.title() + " error");
    }

    private void draw(Sample sample) {
        Double error = sample.comparison.error().of(quantity);
        String which = "Point " + sample.point + ", expected path " + (sample.path + 1) + ": ";
        if (sample.comparison.path() == null) {
            chart.dot(new Chart.Spot(sample.x, Double.POSITIVE_INFINITY), 4, "lost", which + "not found");
            chart.explain("lost", "Not found");
        } else if (error != null) {
            boolean over =
                    Math.abs(error) > limits.on(quantity, Statistic.WORST).orElse(Double.POSITIVE_INFINITY);
            String style = over ? "over" : "path" + Math.min(sample.path, COLOURS);
            chart.dot(
                    new Chart.Spot(sample.x, error),
                    samples.size() > 400 ? 1.8 : 3,
                    style,
                    which + quantity.show(error));
            chart.explain(
                    style,
                    over ? "Beyond the limit" : sample.path < COLOURS ? "Path " + (sample.path + 1) : "Further paths");
        }
    }

    /** Of the path that is hardest to measure at each place, so that about 19 dots in 20, or more, belong inside. */
    private void drawBound() {
        TreeMap<Double, Double> widest = new TreeMap<>();
        for (Sample sample : samples) {
            Double bound = sample.comparison.bound().of(quantity);
            if (bound != null && sample.comparison.path() != null) {
                widest.merge(sample.x, 2 * bound, Math::max);
            }
        }
        if (widest.isEmpty()) {
            return;
        }
        if (samples.stream().allMatch(sample -> sample.point == samples.get(0).point)) {
            widest.forEach((x, width) ->
                    chart.line(List.of(new Chart.Spot(x, -width), new Chart.Spot(x, width)), "bound-bar"));
        } else {
            List<Chart.Spot> outline = new ArrayList<>();
            widest.forEach((x, width) -> outline.add(new Chart.Spot(x, width)));
            widest.descendingMap().forEach((x, width) -> outline.add(new Chart.Spot(x, -width)));
            chart.area(outline, "bound");
        }
        chart.explain("bound", "±2 × bound");
    }

    private void drawLimit(Statistic statistic, String style, String meaning) {
        limits.on(quantity, statistic).ifPresent(limit -> {
            chart.level(limit, style);
            chart.level(-limit, style);
            chart.explain(style, meaning);
        });
    }

    private double reach(Sample sample) {
        return Math.max(
                Math.abs(Objects.requireNonNullElse(sample.comparison.error().of(quantity), 0.0)),
                2 * Objects.requireNonNullElse(sample.comparison.bound().of(quantity), 0.0));
    }
}
