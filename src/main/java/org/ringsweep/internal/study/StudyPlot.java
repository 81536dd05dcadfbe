package org.ringsweep.internal.study;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.support.Text;

/** A figure as a PNG of four panels: the RMSE of each parameter beside its bound, and the share of paths lost. */
public final class StudyPlot {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 440;
    private static final int LEGEND_WIDTH = 170;

    /** By method. Okabe and Ito's colours, which the colour-blind can tell apart, and two more. */
    private static final int[] COLOURS = {
        0xD55E00, 0x0072B2, 0x56B4E9, 0x999999, 0x882255, 0x009E73, 0xE69F00, 0xCC79A7, 0x999933
    };

    private static final List<Marker> MARKERS =
            List.of(SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.TRIANGLE_UP, SeriesMarkers.DIAMOND);

    private final Figure figure;
    private final Map<Method, List<Tally>> byMethod = new EnumMap<>(Method.class);

    public StudyPlot(Figure figure, List<Tally> tallies) {
        this.figure = figure;
        tallies.forEach(tally -> byMethod.computeIfAbsent(tally.method(), unused -> new ArrayList<>())
                .add(tally));
    }

    public void write(OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(2 * WIDTH + LEGEND_WIDTH, 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        paint(errors(Parameter.AZIMUTH), graphics, 0, 0);
        paint(errors(Parameter.ZENITH), graphics, 1, 0);
        paint(errors(Parameter.DELAY), graphics, 0, 1);
        XYChart lost = chart("Paths lost (%)", Tally::lostPercent);
        lost.getStyler().setYAxisMin(0.0);
        paint(lost, graphics, 1, 1);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    private static void paint(XYChart chart, Graphics2D graphics, int column, int row) {
        int width = WIDTH + column * LEGEND_WIDTH;
        chart.getStyler().setLegendVisible(column == 1);
        Graphics2D panel = (Graphics2D) graphics.create(column * WIDTH, row * HEIGHT, width, HEIGHT);
        chart.paint(panel, width, HEIGHT);
        panel.dispose();
    }

    private XYChart errors(Parameter parameter) {
        XYChart chart = chart(
                Text.format("RMSE of %s (%s)", parameter.label(), parameter.unit()), tally -> tally.rmse(parameter));
        // A logarithmic axis is labelled only at powers of ten.
        DoubleSummaryStatistics range = byMethod.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(tally -> DoubleStream.of(tally.rmse(parameter), tally.rmsBound(parameter)))
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean wide = range.getMax() > 10 * range.getMin();
        chart.getStyler().setYAxisLogarithmic(wide);
        chart.getStyler().setYAxisMin(wide ? Math.pow(10, Math.floor(Math.log10(range.getMin()))) : 0);
        XYSeries bound = series(
                chart, "Cramér-Rao bound", byMethod.values().iterator().next(), tally -> tally.rmsBound(parameter));
        bound.setMarker(SeriesMarkers.NONE);
        bound.setLineColor(Color.BLACK);
        bound.setLineStyle(
                new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0));
        return chart;
    }

    private XYChart chart(String title, ToDoubleFunction<Tally> value) {
        XYChart chart =
                new XYChartBuilder().xAxisTitle(figure.axis()).title(title).build();
        chart.getStyler().setLocale(Locale.ROOT);
        chart.getStyler().setYAxisDecimalPattern("0.######");
        chart.getStyler().setMarkerSize(6);
        chart.getStyler().setChartBackgroundColor(Color.WHITE);
        chart.getStyler().setLegendBorderColor(Color.WHITE);
        chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideE);
        chart.getStyler().setPlotGridLinesColor(new Color(0xDDDDDD));
        byMethod.forEach((method, tallies) -> {
            int index = List.of(Method.values()).indexOf(method);
            Color colour = new Color(COLOURS[index % COLOURS.length]);
            XYSeries series = series(chart, method.label(), tallies, value);
            series.setLineStyle(new BasicStroke(1.4f));
            series.setLineColor(colour);
            series.setMarkerColor(colour);
            series.setMarker(MARKERS.get(index % MARKERS.size()));
        });
        return chart;
    }

    private static XYSeries series(XYChart chart, String name, List<Tally> tallies, ToDoubleFunction<Tally> value) {
        double[] x = tallies.stream().mapToDouble(tally -> tally.point().x()).toArray();
        return chart.addSeries(
                name,
                x,
                tallies.stream()
                        .mapToDouble(value)
                        .map(y -> Double.isFinite(y) ? y : Double.NaN)
                        .toArray());
    }
}
