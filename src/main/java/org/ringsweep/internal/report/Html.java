package org.ringsweep.internal.report;

import java.util.List;
import org.ringsweep.internal.support.Text;

/** Markup. Text enters only through methods that escape it, so that a user's or a device's words stay words. */
final class Html {
    /** A table with more columns needs smaller type to fit A4. */
    private static final int WIDE_COLUMNS = 7;

    /** A number with its deviation is shorter than this, so a longer cell is text, which may wrap. */
    private static final int LONG_CELL = 22;

    private final StringBuilder markup = new StringBuilder();

    /** Attributes are pairs of a name and a value. */
    Html open(String tag, Object... attributes) {
        markup.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            String shown = value instanceof Double number ? Text.format("%.1f", number) : escaped(value.toString());
            markup.append(' ').append(attributes[i]).append("=\"").append(shown).append('"');
        }
        markup.append('>');
        return this;
    }

    Html close(String tag) {
        markup.append("</").append(tag).append(tag.equals("b") ? ">" : ">\n");
        return this;
    }

    Html text(String text) {
        markup.append(escaped(text));
        return this;
    }

    Html element(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close(tag);
    }

    Html add(Html other) {
        markup.append(other.markup);
        return this;
    }

    Html row(String cellTag, List<String> cells) {
        open("tr");
        cells.forEach(cell -> (cell.length() > LONG_CELL ? open(cellTag, "class", "long") : open(cellTag))
                .cellText(cell)
                .close(cellTag));
        return close("tr");
    }

    /** A deviation is set apart from its value, so that columns of both do not run together. */
    private Html cellText(String cell) {
        int deviation = cell.indexOf(" ± ");
        return deviation < 0
                ? text(cell)
                : text(cell.substring(0, deviation + 1)).element("small", cell.substring(deviation + 1));
    }

    /** The first row is the heading. */
    Html table(List<List<String>> rows) {
        open("div", "class", "scroll").open("table", "class", rows.get(0).size() > WIDE_COLUMNS ? "wide" : "narrow");
        open("thead").row("th", rows.get(0)).close("thead");
        rows.subList(1, rows.size()).forEach(cells -> row("td", cells));
        return close("table").close("div");
    }

    /** Without the characters that XML forbids. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", " ");
    }

    @Override
    public String toString() {
        return markup.toString();
    }

    private static String escaped(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
