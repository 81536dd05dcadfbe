package org.ringsweep.internal.format.text;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ringsweep.internal.antenna.ListedPositions;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.format.storage.AtomicFile;

/** Element positions as CSV: a row for each element, in metres, centimetres or millimetres. */
public final class PositionsFile {
    public static final int MAX_ELEMENTS = 65_536;

    private static final List<String> HEADER = List.of("x_m", "y_m", "z_m");
    private static final List<String> OTHER_UNITS = List.of("x_cm", "y_cm", "z_cm", "x_mm", "y_mm", "z_mm");
    private static final double FARTHEST_METRES = 1e4;

    private PositionsFile() {}

    public static ListedPositions read(Path file) {
        CsvTable table = CsvTable.read(file, HEADER, OTHER_UNITS, MAX_ELEMENTS);
        ToDoubleFunction<CsvTable.Row> x = metres(table, "x");
        ToDoubleFunction<CsvTable.Row> y = metres(table, "y");
        ToDoubleFunction<CsvTable.Row> z = metres(table, "z");
        return new ListedPositions(table.rows().stream()
                .map(row -> new Position(x.applyAsDouble(row), y.applyAsDouble(row), z.applyAsDouble(row)))
                .toList());
    }

    /** Refuses a file that exists. */
    public static void write(Path file, ListedPositions listed) {
        AtomicFile.create(file, text(listed));
    }

    public static String text(ListedPositions listed) {
        return listed.positions().stream()
                .map(p -> CsvLine.of(List.of(p.xMetres(), p.yMetres(), p.zMetres())))
                .collect(Collectors.joining("", CsvLine.of(HEADER), ""));
    }

    private static ToDoubleFunction<CsvTable.Row> metres(CsvTable table, String axis) {
        String column = table.require(axis + "_m", axis + "_cm", axis + "_mm");
        int powerOfTen = column.endsWith("_mm") ? -3 : column.endsWith("_cm") ? -2 : 0;
        return row -> row.scaled(column, powerOfTen, FARTHEST_METRES);
    }
}
