package org.ringsweep.internal.format.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Helps messages to quote what a user typed and to guess what was meant. */
public final class Spelling {
    private static final int LONGEST_QUOTE = 60;

    private Spelling() {}

    /** The text in quotes, shortened, and with control characters made harmless to a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    /** The end of a message: {@code did you mean "x"?} or, where nothing is near, the choices. */
    public static String suggest(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> "did you mean " + quote(word) + "?")
                .orElse(known.isEmpty() ? "none is expected here" : "expected one of " + String.join(", ", known));
    }

    static Optional<String> nearest(String typed, Collection<String> known) {
        String word =
                typed.substring(0, Math.min(typed.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(other -> distance(word, other) <= Math.max(1, other.length() / 3)
                        || withoutUnit(word).equals(withoutUnit(other))
                        || word.equals(withoutUnit(other)))
                .min(Comparator.comparingInt(other -> distance(word, other)));
    }

    private static String withoutUnit(String key) {
        int cut = key.lastIndexOf('_');
        return cut > 0 && key.length() - cut <= 4 ? key.substring(0, cut) : key;
    }

    /** Edits of one letter, or swaps of two neighbours, that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
