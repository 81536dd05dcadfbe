package org.ringsweep.internal.format.storage;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Orders files by the numbers in their names: el2 before el10, V0.5 before V1, az-10 before az-5 and az0. Whether a
 * hyphen is a minus, and a point a decimal point, is told from all the names together.
 */
public final class NaturalOrder {
    private static final Pattern DECIMAL = Pattern.compile("(\\d+)(\\.\\d+)?");
    private static final Pattern WHOLE = Pattern.compile("\\d+");

    /** A number with the text before it, and the count of hyphens between the two. */
    private record Part(String text, int hyphens, BigDecimal number) {}

    private NaturalOrder() {}

    public static List<Path> sort(Collection<Path> files) {
        Pattern number = pointsPartIndices(files) ? WHOLE : DECIMAL;
        Map<Path, List<Part>> parts =
                files.stream().collect(Collectors.toMap(file -> file, file -> split(stem(file), number)));
        Map<Integer, Integer> fewestHyphens = new HashMap<>();
        for (List<Part> name : parts.values()) {
            for (int i = 0; i < name.size(); i++) {
                fewestHyphens.merge(i, name.get(i).hyphens(), Math::min);
            }
        }
        return parts.entrySet().stream()
                .sorted(Map.Entry.<Path, List<Part>>comparingByValue((a, b) -> compare(a, b, fewestHyphens))
                        .thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The name with its numbers struck out, which the files of one series share. */
    public static String pattern(Path file) {
        return stem(file).replaceAll("[-+]*\\d+(\\.\\d+)?", "#");
    }

    /** Only indices are written both as 1.9 and as 1.10: decimals have one width, or no trailing zero. */
    private static boolean pointsPartIndices(Collection<Path> files) {
        List<String> fractions = files.stream()
                .flatMap(file -> DECIMAL.matcher(stem(file)).results())
                .map(match -> match.group(2))
                .filter(Objects::nonNull)
                .toList();
        return fractions.contains(".9") && fractions.contains(".10");
    }

    private static int compare(List<Part> a, List<Part> b, Map<Integer, Integer> fewestHyphens) {
        for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
            int fewest = fewestHyphens.getOrDefault(i, 0);
            int order = Comparator.comparing(Part::text)
                    .thenComparing(
                            part -> isNegative(part, fewest) ? part.number().negate() : part.number())
                    .compare(a.get(i), b.get(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(a.size(), b.size());
    }

    /** A hyphen that every name has is punctuation, unless other punctuation is there already. */
    private static boolean isNegative(Part part, int fewestHyphens) {
        return part.hyphens() > fewestHyphens
                || (part.hyphens() > 0 && part.text().matches(".*[_=]"));
    }

    private static List<Part> split(String stem, Pattern number) {
        List<Part> parts = new ArrayList<>();
        Matcher found = number.matcher(stem);
        int end = 0;
        while (found.find()) {
            String before = stem.substring(end, found.start()).replace("+", "");
            String text = before.replaceFirst("-+$", "");
            parts.add(new Part(text, before.length() - text.length(), new BigDecimal(found.group())));
            end = found.end();
        }
        parts.add(new Part(stem.substring(end), 0, BigDecimal.ZERO));
        return parts;
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.[a-z][^.]*$", "");
    }
}
