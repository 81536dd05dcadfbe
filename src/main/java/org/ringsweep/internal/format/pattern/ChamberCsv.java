package org.ringsweep.internal.format.pattern;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.format.text.CsvTable;

/** A chamber's patterns as CSV: a row for each direction, frequency and element. */
final class ChamberCsv {
    private static final List<String> USUAL =
            List.of("azimuth_deg", "zenith_deg", "frequency_hz", "gain_db", "phase_deg");
    private static final List<String> OTHERS = Stream.concat(
                    Stream.of(
                            "phi_deg",
                            "theta_deg",
                            "elevation_deg",
                            "frequency_mhz",
                            "frequency_ghz",
                            "element",
                            "re",
                            "im"),
                    Stream.of("theta_", "phi_")
                            .flatMap(part -> Stream.of("re", "im", "gain_db", "phase_deg")
                                    .map(part::concat)))
            .toList();
    private static final int MOST_ROWS = 1_000_000;

    private ChamberCsv() {}

    /** {@code usualHz}: stands in for a frequency that the file does not state. */
    static PatternTable read(Path file, double usualHz) {
        CsvTable table = CsvTable.read(file, USUAL, OTHERS, MOST_ROWS);
        String azimuth = table.require("azimuth_deg", "phi_deg");
        String zenith = table.require("zenith_deg", "theta_deg", "elevation_deg");
        ToDoubleFunction<CsvTable.Row> frequency = frequency(table, usualHz);
        boolean both =
                Stream.of("theta_", "phi_").anyMatch(part -> table.has(part + "re") || table.has(part + "gain_db"));
        List<Function<CsvTable.Row, double[]>> parts = (both ? Stream.of("theta_", "phi_") : Stream.of(""))
                .map(part -> field(table, part))
                .toList();
        FieldRows rows = new FieldRows(file.toString());
        for (CsvTable.Row row : table.rows()) {
            if (!rows.add(
                    table.has("element") ? element(row) : 0,
                    frequency.applyAsDouble(row),
                    zenith.equals("elevation_deg") ? 90 - row.number(zenith, -90, 90) : row.number(zenith, -180, 180),
                    row.number(azimuth, -360, 360),
                    parts.stream()
                            .map(part -> part.apply(row))
                            .flatMapToDouble(Arrays::stream)
                            .toArray())) {
                throw row.problem(
                        "repeats a direction. If it is of another frequency or element, add the column frequency_hz or element");
            }
        }
        return rows.table();
    }

    private static int element(CsvTable.Row row) {
        double number = row.number("element", 0, 1e6);
        if (number != Math.rint(number)) {
            throw row.problem("element must be a whole number");
        }
        return (int) number;
    }

    private static ToDoubleFunction<CsvTable.Row> frequency(CsvTable table, double usualHz) {
        if (!table.has("frequency_mhz") && !table.has("frequency_ghz") && !table.hasOptional("frequency_hz")) {
            return row -> usualHz;
        }
        String column = table.require("frequency_hz", "frequency_mhz", "frequency_ghz");
        double unit = column.endsWith("_ghz") ? 1e9 : column.endsWith("_mhz") ? 1e6 : 1;
        return row -> unit * row.number(column, 0, 1e12 / unit);
    }

    private static Function<CsvTable.Row, double[]> field(CsvTable table, String part) {
        if (table.require(part + "re", part + "gain_db").endsWith("re")) {
            table.require(part + "im");
            return row -> new double[] {row.number(part + "re", -1e14, 1e14), row.number(part + "im", -1e14, 1e14)};
        }
        table.require(part + "phase_deg");
        return row -> FieldRows.polar(
                Math.pow(10, row.number(part + "gain_db", -1000, 200) / 20), row.number(part + "phase_deg", -1e9, 1e9));
    }
}
