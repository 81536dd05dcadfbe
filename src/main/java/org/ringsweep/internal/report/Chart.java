package org.ringsweep.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.ringsweep.internal.support.Text;

/**
 * A chart as inline SVG. The style sheet gives each class of mark its look. Places are shares of the frame and sizes are
 * pixels, so that it fits any width and its text stays legible.
 */
final class Chart {
    /** The style sheet has the classes {@code path0} to {@code path4}. */
    static final int COLOURS = 5;

    /** Lines cannot have their points in per cent, so they are drawn in a box of this size that is stretched to the frame. */
    private static final int BOX = 1000;

    /** A place in the units of the axes. */
    record Spot(double x, double y) {}

    private final Scale xScale;
    private final Scale yScale;
    private final int height;
    private final Html lines = new Html();
    private final Html dots = new Html();
    private final Legend legend = new Legend();

    Chart(Scale xScale, Scale yScale, int height) {
        this.xScale = xScale;
        this.yScale = yScale;
        this.height = height;
    }

    /** A browser shows the tip when the pointer rests on the dot. */
    void dot(Spot at, double radius, String style, String tip) {
        dots.open("circle", "cx", x(at.x()), "cy", y(at.y()), "r", radius, "class", style);
        if (!tip.isEmpty()) {
            dots.element("title", tip);
        }
        dots.close("circle");
    }

    /** Text just above a place. */
    void label(Spot at, String text, String style) {
        dots.element(
                "text",
                text,
                "x",
                x(at.x()),
                "y",
                y(at.y()),
                "dy",
                -4,
                "text-anchor",
                "middle",
                "class",
                "label " + style);
    }

    void line(List<Spot> spots, String style) {
        lines.element("polyline", "", "points", points(spots), "class", style);
    }

    void area(List<Spot> outline, String style) {
        lines.element("polygon", "", "points", points(outline), "class", style);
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
        legend.explain(style, meaning);
    }

    Html figure(String title) {
        return legend.figure(
                title,
                new Html()
                        .open("div", "class", "plot", "style", "height:" + height + "px")
                        .open("svg", "role", "img", "aria-label", title)
                        .add(axes())
                        .open("svg", "viewBox", "0 0 " + BOX + " " + BOX, "preserveAspectRatio", "none")
                        .add(lines)
                        .close("svg")
                        .add(dots)
                        .close("svg")
                        .close("div"));
    }

    private Html axes() {
        Html axes = new Html();
        for (double tick : xScale.ticks()) {
            axes.element("line", "", "x1", x(tick), "x2", x(tick), "y1", 0, "y2", "100%", "class", "grid");
            axes.element("text", xScale.tickText(tick), "x", x(tick), "y", "100%", "dy", 16, "text-anchor", "middle");
        }
        for (double tick : yScale.ticks()) {
            axes.element("line", "", "x1", 0, "x2", "100%", "y1", y(tick), "y2", y(tick), "class", "grid");
            axes.element("text", yScale.tickText(tick), "x", -6, "y", y(tick), "dy", 4, "text-anchor", "end");
        }
        axes.element("rect", "", "width", "100%", "height", "100%", "class", "frame");
        axes.element("text", xScale.label(), "x", "50%", "y", "100%", "dy", 34, "text-anchor", "middle");
        return axes.open("svg", "y", "50%")
                .element("text", yScale.label(), "transform", "rotate(-90)", "y", -56, "text-anchor", "middle")
                .close("svg");
    }

    private String points(List<Spot> spots) {
        return spots.stream()
                .map(spot -> Text.format("%.1f,%.1f", BOX * xScale.place(spot.x()), BOX * (1 - yScale.place(spot.y()))))
                .collect(Collectors.joining(" "));
    }

    private String x(double value) {
        return Text.format("%.2f%%", 100 * xScale.place(value));
    }

    private String y(double value) {
        return Text.format("%.2f%%", 100 * (1 - yScale.place(value)));
    }
}
