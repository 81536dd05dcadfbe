package org.ringsweep.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.campaign.store.PointRecord;
import org.ringsweep.internal.campaign.verdict.Comparison;
import org.ringsweep.internal.campaign.verdict.Coordinates;
import org.ringsweep.internal.campaign.verdict.Quantity;
import org.ringsweep.internal.support.Text;

/** {@code results.csv} of paths: a row for each. A point with no path has one row, with the path's cells empty. */
final class ResultsCsv {
    /** One row: a path, and the expected path that it stands for. */
    private record Row(PointRecord point, @Nullable Integer index) {
        Optional<Comparison> comparison() {
            return point.comparisons().stream()
                    .filter(comparison -> index != null && index.equals(comparison.path()))
                    .findAny();
        }
    }

    private final Columns<Row> columns = new Columns<>();

    /** Columns are only ever added at the end, for scripts that count them. */
    ResultsCsv(Header header, boolean withDistanceAndSlant, boolean absolute) {
        columns.addPoint(header, Row::point).add("path", row -> row.index == null ? null : row.index + 1);
        ofPath("azimuth_deg", PathEstimate::azimuthDeg);
        ofPath("zenith_deg", PathEstimate::zenithDeg);
        ofPath("delay_ns", PathEstimate::delayNs);
        ofPath("power_db", PathEstimate::powerDb);
        ofPath("level_db", PathEstimate::levelDb);
        ofPath("azimuth_std_deg", PathEstimate::azimuthStdDeg);
        ofPath("zenith_std_deg", PathEstimate::zenithStdDeg);
        ofPath("delay_std_ns", PathEstimate::delayStdNs);

        addComparisons(Quantity.BASIC);
        ofResult("method", Result::method);
        ofResult("mock", Result::mock);
        ofResult("residual_db", Result::residualDb);
        ofResult("delays_relative", Result::delaysRelative);

        columns.addTimeAndWarnings(header, Row::point);
        if (withDistanceAndSlant) {
            ofPath("distance_m", PathEstimate::distanceM);
            ofPath("slant_deg", PathEstimate::slantDeg);
            ofPath("distance_std_m", PathEstimate::distanceStdM);
            ofPath("slant_std_deg", PathEstimate::slantStdDeg);

            addComparisons(List.of(Quantity.DISTANCE, Quantity.SLANT));
        }
        ofResult("delay_spread_ns", Result::delaySpreadNs);
        ofResult("azimuth_spread_deg", Result::azimuthSpreadDeg);
        ofResult("zenith_spread_deg", Result::zenithSpreadDeg);
        ofResult("k_factor_db", Result::ricianKFactorDb);
        if (absolute) {
            ofPath("level_dbm", PathEstimate::levelDbm);
            ofPath("path_loss_db", PathEstimate::pathLossDb);
        }
        ofPath("doppler_hz", PathEstimate::dopplerHz);
        ofPath("doppler_std_hz", PathEstimate::dopplerStdHz);
        ofPath("phase_deg", PathEstimate::phaseDeg);
    }

    void write(Stream<PointRecord> points, OutputStream out) throws IOException {
        columns.write(
                points.flatMap(point -> point.result().paths().isEmpty()
                        ? Stream.of(new Row(point, null))
                        : IntStream.range(0, point.result().paths().size()).mapToObj(path -> new Row(point, path))),
                out);
    }

    private void ofPath(String name, Function<PathEstimate, @Nullable Object> cell) {
        columns.add(
                name,
                row -> row.index == null
                        ? null
                        : cell.apply(row.point.result().paths().get(row.index)));
    }

    private void ofResult(String name, Function<Result, @Nullable Object> cell) {
        columns.add(name, row -> cell.apply(row.point.result()));
    }

    private void addComparisons(List<Quantity> quantities) {
        addComparison("expected", quantities, Comparison::expected);
        addComparison("error", quantities, Comparison::error);
        addComparison("bound", quantities, Comparison::bound);
    }

    private void addComparison(String name, List<Quantity> quantities, Function<Comparison, Coordinates> part) {
        for (Quantity quantity : quantities) {
            columns.add(
                    Text.kebab(quantity) + "_" + name + "_" + quantity.unit(),
                    row -> row.comparison()
                            .map(part)
                            .map(values -> values.of(quantity))
                            .orElse(null));
        }
    }
}
