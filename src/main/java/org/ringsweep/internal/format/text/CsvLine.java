package org.ringsweep.internal.format.text;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes rows of CSV in which text stays text when a spreadsheet opens them. */
public final class CsvLine {
    private static final Pattern FORMULA = Pattern.compile("[\\s']*[-+=@].*|[\\t\\r].*", Pattern.DOTALL);

    private CsvLine() {}

    /** A row with its line end. Numbers keep every digit, and null is an empty cell. */
    public static String of(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.stream().map(CsvLine::guarded).toArray()) + "\n";
    }

    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell.substring(1)).matches() ? cell.substring(1) : cell;
    }

    private static @Nullable Object guarded(@Nullable Object cell) {
        return cell instanceof String text && FORMULA.matcher(text).matches() ? "'" + text : cell;
    }
}
