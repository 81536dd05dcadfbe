package org.ringsweep.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Comparison;
import org.ringsweep.internal.campaign.verdict.Coordinates;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.format.text.CsvLine;
import org.ringsweep.internal.support.Text;

/** {@code results.csv}: a row for each path. A point with no path has one row, with the path's cells empty. */
final class ResultsCsv {
    /** One row: a path, and the expected path that it stands for. */
    private record Row(PointRecord point, Optional<Integer> index) {
        Optional<PathEstimate> path() {
            return index.map(point.result().paths()::get);
        }

        Optional<Comparison> comparison() {
            return point.comparisons().stream()
                    .filter(comparison -> index.isPresent() && index.get().equals(comparison.path()))
                    .findAny();
        }
    }

    private final Map<String, Function<Row, Optional<?>>> columns = new LinkedHashMap<>();

    ResultsCsv(Header header, boolean withDistanceAndSlant) {
        columns.put("point", row -> Optional.of(row.point.number()));
        header.axes()
                .forEach(axis -> columns.put(
                        axis,
                        row -> Optional.ofNullable(
                                row.point.circumstances().axes().get(axis))));
        columns.put("path", row -> row.index.map(index -> index + 1));
        columns.put("azimuth_deg", row -> row.path().map(PathEstimate::azimuthDeg));
        columns.put("zenith_deg", row -> row.path().map(PathEstimate::zenithDeg));
        columns.put("delay_ns", row -> row.path().map(PathEstimate::delayNs));
        columns.put("power_db", row -> row.path().map(PathEstimate::powerDb));
        columns.put("level_db", row -> row.path().map(PathEstimate::levelDb));
        columns.put("azimuth_std_deg", row -> row.path().map(PathEstimate::azimuthStdDeg));
        columns.put("zenith_std_deg", row -> row.path().map(PathEstimate::zenithStdDeg));
        columns.put("delay_std_ns", row -> row.path().map(PathEstimate::delayStdNs));
        addComparisons(Quantity.BASIC);
        columns.put("method", row -> Optional.of(row.point.result().method()));
        columns.put("mock", row -> Optional.of(row.point.result().mock()));
        columns.put("residual_db", row -> Optional.of(row.point.result().residualDb()));
        columns.put("delays_relative", row -> Optional.of(row.point.result().delaysRelative()));
        // Left empty in a rehearsal, whose file is then the same in every run.
        columns.put(
                "time",
                row -> Optional.of(
                        header.rehearsal() ? "" : row.point.circumstances().time()));
        columns.put(
                "warnings",
                row -> Optional.of(String.join(" ", row.point.result().warnings())));
        if (withDistanceAndSlant) {
            addDistanceAndSlant();
        }
    }

    /** They come last, for scripts that count columns. */
    private void addDistanceAndSlant() {
        columns.put("distance_m", row -> row.path().map(PathEstimate::distanceM));
        columns.put("slant_deg", row -> row.path().map(PathEstimate::slantDeg));
        columns.put("distance_std_m", row -> row.path().map(PathEstimate::distanceStdM));
        columns.put("slant_std_deg", row -> row.path().map(PathEstimate::slantStdDeg));
        addComparisons(List.of(Quantity.DISTANCE, Quantity.SLANT));
    }

    void write(Stream<PointRecord> points, OutputStream out) throws IOException {
        out.write(CsvLine.of(List.copyOf(columns.keySet())).getBytes(StandardCharsets.UTF_8));
        for (java.util.Iterator<PointRecord> rest = points.iterator(); rest.hasNext(); ) {
            PointRecord point = rest.next();
            int paths = point.result().paths().size();
            for (int path = 0; path < Math.max(1, paths); path++) {
                Row row = new Row(point, paths == 0 ? Optional.empty() : Optional.of(path));
                List<Object> cells = columns.values().stream()
                        .map(cell -> cell.apply(row).<Object>map(value -> value).orElse(""))
                        .toList();
                out.write(CsvLine.of(cells).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private void addComparisons(List<Quantity> quantities) {
        addComparison("expected", quantities, Comparison::expected);
        addComparison("error", quantities, Comparison::error);
        addComparison("bound", quantities, Comparison::bound);
    }

    private void addComparison(String name, List<Quantity> quantities, Function<Comparison, Coordinates> part) {
        for (Quantity quantity : quantities) {
            columns.put(
                    Text.kebab(quantity) + "_" + name + "_" + quantity.unit(),
                    row -> row.comparison().map(part).map(values -> values.of(quantity)));
        }
    }
}
