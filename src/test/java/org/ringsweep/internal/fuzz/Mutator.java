package org.ringsweep.internal.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spoils a valid file a little, in ways that get past its first checks. */
final class Mutator {
    private static final List<String> WORDS = List.of(
            "0",
            "-1",
            "1",
            "2",
            "3",
            "65536",
            "2147483647",
            "2147483648",
            "9223372036854775807",
            "99999999999999999999",
            "1e308",
            "1e-320",
            "1e999999999",
            "-0.0",
            "0.5",
            "nan",
            "inf",
            "NaN",
            "null",
            "true",
            "\"\"",
            "\"\\u0000\"",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "1979-05-27");
    private static final List<String> MARKS =
            List.of("\n", "\r", "\"", "'", ",", ";", "\t", " ", "#", "!", "[", "]", "=", ".", "-", "\0", "\u00ff");
    private static final Pattern VALUE = Pattern.compile("\"[^\"\n]{0,40}\"|-?\\d[\\d.e]*");

    private final SplittableRandom random;

    Mutator(long seed) {
        this.random = new SplittableRandom(seed);
    }

    /** Bytes are held as Latin-1 text, so that one set of edits serves text and binary files. */
    byte[] spoil(byte[] valid) {
        StringBuilder text = new StringBuilder(new String(valid, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            // Headers are at the start, and deserve more than their share.
            edit(text, random.nextInt(random.nextInt(3) == 0 ? Math.min(text.length(), 200) : text.length()));
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private void edit(StringBuilder text, int at) {
        int end = Math.min(text.length(), at + 1 + random.nextInt(24));
        int lineStart = text.lastIndexOf("\n", at) + 1;
        int lineEnd = Math.max(lineStart, text.indexOf("\n", lineStart) + 1);
        switch (random.nextInt(12)) {
            case 0 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
            case 1 -> text.setCharAt(at, (char) random.nextInt(256));
            case 2 -> text.delete(at, end);
            case 3 -> text.setLength(at);
            case 4 -> text.insert(at, text.substring(at, end).repeat(random.nextBoolean() ? 1 : 2000));
            case 5 -> text.insert(at, pick(MARKS));
            case 6 -> text.delete(lineStart, lineEnd);
            case 7 ->
                text.insert(
                        text.lastIndexOf("\n", random.nextInt(text.length())) + 1, text.substring(lineStart, lineEnd));
            case 8 ->
                text.replace(
                        at, at + 4, pick(List.of("\0\0\0\0", "\u00ff\u00ff\u00ff\u007f", "\u00ff\u00ff\u00ff\u00ff")));
            default -> {
                Matcher value = VALUE.matcher(text);
                if (value.find(at)) {
                    text.replace(value.start(), value.end(), pick(WORDS));
                }
            }
        }
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
