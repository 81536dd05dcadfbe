package org.ringsweep.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringsweep.internal.campaign.verdict.Figures;
import org.ringsweep.internal.support.Text;

/** A chart as inline SVG. The style sheet gives each class of mark its look. */
final class Chart {
    static final double WIDE = 960;
    static final double HALF = 470;

    private static final double LEFT = 62;
    private static final double RIGHT = 14;
    private static final double TOP = 10;
    private static final double BOTTOM = 42;

    /** A place in the units of the axes. */
    record Spot(double x, double y) {}

    private final Scale xScale;
    private final Scale yScale;
    private final double width;
    private final double height;
    private final Html marks = new Html();
    private final Map<String, String> legend = new LinkedHashMap<>();

    Chart(Scale xScale, Scale yScale, double width, double height) {
        this.xScale = xScale;
        this.yScale = yScale;
        this.width = width;
        this.height = height;
    }

    /** A browser shows the tip when the pointer rests on the dot. */
    void dot(Spot at, double radius, String style, String tip) {
        marks.open("circle", "cx", x(at.x()), "cy", y(at.y()), "r", radius, "class", style);
        if (!tip.isEmpty()) {
            marks.element("title", tip);
        }
        marks.close("circle");
    }

    void line(List<Spot> spots, String style) {
        marks.element("polyline", "", "points", points(spots.stream()), "class", style);
    }

    void area(List<Spot> outline, String style) {
        marks.element("polygon", "", "points", points(outline.stream()), "class", style);
    }

    /** A line across the chart. */
    void level(double value, String style) {
        line(List.of(new Spot(xScale.min(), value), new Spot(xScale.max(), value)), style);
    }

    /** A line from the foot of the chart. */
    void stem(Spot top, String style) {
        line(List.of(new Spot(top.x(), yScale.min()), top), style);
    }

    void explain(String style, String meaning) {
        legend.put(style, meaning);
    }

    Html figure(String title) {
        Html figure = new Html().open("figure").open("figcaption").element("b", title);
        legend.forEach((style, meaning) -> figure.open("span")
                .element("i", "", "class", style)
                .text(meaning)
                .close("span"));
        figure.close("figcaption")
                .open(
                        "svg",
                        "viewBox",
                        Text.format("0 0 %.0f %.0f", width, height),
                        "role",
                        "img",
                        "aria-label",
                        title);
        return figure.add(axes()).add(marks).close("svg").close("figure");
    }

    private Html axes() {
        Html axes = new Html();
        for (double tick : xScale.ticks()) {
            axes.element("line", "", "x1", x(tick), "x2", x(tick), "y1", TOP, "y2", height - BOTTOM, "class", "grid");
            axes.element(
                    "text", Figures.digits(tick, 10), "x", x(tick), "y", height - BOTTOM + 16, "text-anchor", "middle");
        }
        for (double tick : yScale.ticks()) {
            axes.element("line", "", "x1", LEFT, "x2", width - RIGHT, "y1", y(tick), "y2", y(tick), "class", "grid");
            axes.element("text", Figures.digits(tick, 10), "x", LEFT - 7, "y", y(tick) + 4, "text-anchor", "end");
        }
        axes.element(
                "rect",
                "",
                "x",
                LEFT,
                "y",
                TOP,
                "width",
                width - LEFT - RIGHT,
                "height",
                height - TOP - BOTTOM,
                "class",
                "frame");
        axes.element("text", xScale.label(), "x", (LEFT + width - RIGHT) / 2, "y", height - 6, "text-anchor", "middle");
        return axes.element(
                "text",
                yScale.label(),
                "transform",
                "rotate(-90)",
                "x",
                -(TOP + height - BOTTOM) / 2,
                "y",
                12.0,
                "text-anchor",
                "middle");
    }

    private String points(Stream<Spot> spots) {
        return spots.map(spot -> Text.format("%.1f,%.1f", x(spot.x()), y(spot.y())))
                .collect(Collectors.joining(" "));
    }

    private double x(double value) {
        return LEFT + xScale.place(value) * (width - LEFT - RIGHT);
    }

    private double y(double value) {
        return height - BOTTOM - yScale.place(value) * (height - TOP - BOTTOM);
    }
}
