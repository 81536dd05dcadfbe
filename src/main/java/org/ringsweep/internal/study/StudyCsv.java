package org.ringsweep.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.format.text.CsvLine;

/** The tallies of a figure as CSV, a row for each point and method. */
public final class StudyCsv {
    private StudyCsv() {}

    public static String of(List<Tally> tallies) {
        StringBuilder csv =
                new StringBuilder(CsvLine.of(List.copyOf(cells(tallies.get(0)).keySet())));
        tallies.forEach(
                tally -> csv.append(CsvLine.of(new ArrayList<>(cells(tally).values()))));
        return csv.toString();
    }

    private static Map<String, @Nullable Object> cells(Tally tally) {
        StudyPoint point = tally.point();
        Synthesis bench = point.bench();
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("method", tally.method().label());
        cells.put("snr_db", point.paths() > 0 ? point.snrDb() : null);
        cells.put("antennas", bench.geometry().elements());
        cells.put("highest_mode", bench.weights() instanceof Weights.RingModes modes ? modes.highestMode() : null);
        cells.put("subcarriers", bench.band().subcarriers());
        cells.put("paths", point.paths());
        cells.put("trials", tally.trials());
        cells.put("lost_percent", known(tally.lostPercent()));
        cells.put("count_right_percent", tally.countRightPercent());
        for (Parameter parameter : Parameter.values()) {
            cells.put(parameter.label() + "_rmse_" + parameter.unit(), known(tally.rmse(parameter)));
            cells.put(parameter.label() + "_bound_" + parameter.unit(), known(tally.rmsBound(parameter)));
            cells.put(parameter.label() + "_over_bound", known(tally.overBound(parameter)));
            cells.put(parameter.label() + "_covered_percent", known(tally.coveredPercent(parameter)));
        }
        cells.put("median_ms", tally.medianMs());
        return cells;
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
