package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.support.Text;

/** Columns of text, right-aligned. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** A row may be shorter than the others. */
    void add(List<String> cells) {
        rows.add(cells);
    }

    /** A dash for what cannot be told. */
    static String number(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? "-"
                : Text.format("%." + decimals + "f", value).replaceFirst("^-(0\\.0*)$", "$1");
    }

    void print(PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            out.println(IntStream.range(0, row.size())
                    .mapToObj(column ->
                            " ".repeat(widths[column] - row.get(column).length()) + row.get(column))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }
}
