package org.ringsweep.internal.format.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.InputException;

/**
 * A table of a TOML file that a user wrote. Keys match in any letter case; ask for them in lower case. A getter
 * without a fallback refuses a missing key, ranges include their ends, and a list may be written as its only item.
 */
public final class TomlTable {
    private static final int LONGEST_PATH = 1024;
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,40}(\\.\\d{1,40})?([eE][-+]?\\d{1,3})?");

    private final String source;
    private final Path folder;
    private final String name;
    private final Map<String, JsonNode> values = new LinkedHashMap<>();

    private TomlTable(String source, Path folder, String name, JsonNode node) {
        this.source = source;
        this.folder = folder;
        this.name = name;
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            String key = entry.getKey().toLowerCase(Locale.ROOT);
            if (values.put(key, entry.getValue()) != null) {
                throw problem(key, "is given twice, in different letter case");
            }
        }
    }

    public static TomlTable read(Path file) {
        return parse(TextFile.read(file), file.toString(), file.resolveSibling(""));
    }

    /** Paths in the text are relative to the working folder. */
    public static TomlTable parse(String text, String sourceName) {
        return parse(text, sourceName, Path.of(""));
    }

    public static TomlTable parse(String text, String sourceName, Path folder) {
        return new TomlTable(sourceName, folder, "", TomlSyntax.parse(text, sourceName));
    }

    /** Refuses every other key. Call it first, so that a misspelt key is not reported as a missing one. */
    public TomlTable allow(String... keys) {
        List<String> allowed = List.of(keys);
        for (String key : values.keySet()) {
            if (!allowed.contains(key)) {
                throw problem("unknown key " + Spelling.quote(key) + "; " + Spelling.suggest(key, allowed));
            }
        }
        return this;
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public boolean hasTable(String key) {
        return has(key) && value(key).isObject();
    }

    /** In the order of the file. */
    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    /** An empty table where the key is absent. */
    public TomlTable table(String key) {
        return child(key, "", has(key) ? value(key) : JsonNodeFactory.instance.objectNode());
    }

    /** Those of {@code [[key]]}, the one of {@code [key]}, or none. */
    public List<TomlTable> tables(String key) {
        List<JsonNode> items = has(key) ? items(key) : List.of();
        return IntStream.range(0, items.size())
                .mapToObj(i -> child(key, items.size() > 1 ? " #" + (i + 1) : "", items.get(i)))
                .toList();
    }

    public int integer(String key, int min, int max) {
        return (int) toInteger(key, value(key), min, max);
    }

    public int integer(String key, int min, int max, int fallback) {
        return optionalInteger(key, min, max).orElse(fallback);
    }

    public OptionalInt optionalInteger(String key, int min, int max) {
        return has(key) ? OptionalInt.of(integer(key, min, max)) : OptionalInt.empty();
    }

    public long longInteger(String key, long min, long max, long fallback) {
        return has(key) ? toInteger(key, value(key), min, max) : fallback;
    }

    public List<Integer> integers(String key, int min, int max) {
        return items(key).stream()
                .map(item -> (int) toInteger(key, item, min, max))
                .toList();
    }

    public double number(String key, double min, double max) {
        return toNumber(key, value(key), min, max);
    }

    public double number(String key, double min, double max, double fallback) {
        return optionalNumber(key, min, max).orElse(fallback);
    }

    public OptionalDouble optionalNumber(String key, double min, double max) {
        return has(key) ? OptionalDouble.of(number(key, min, max)) : OptionalDouble.empty();
    }

    public Duration seconds(String key, double max, double fallback) {
        return Duration.ofNanos(Math.round(1e9 * number(key, 0, max, fallback)));
    }

    public List<Double> numbers(String key, double min, double max) {
        return items(key).stream().map(item -> toNumber(key, item, min, max)).toList();
    }

    public String string(String key) {
        return toText(key, value(key));
    }

    public String string(String key, String fallback) {
        return optionalString(key).orElse(fallback);
    }

    public Optional<String> optionalString(String key) {
        return has(key) ? Optional.of(string(key)) : Optional.empty();
    }

    public List<String> strings(String key) {
        return items(key).stream().map(item -> toText(key, item)).toList();
    }

    public boolean bool(String key, boolean fallback) {
        if (has(key) && !value(key).isBoolean()) {
            throw mismatch(key, "true or false", value(key));
        }
        return has(key) ? value(key).booleanValue() : fallback;
    }

    /** {@code PER_RING} is written {@code "per-ring"}. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            choices.put(kebab(constant.name()), constant);
        }
        String typed = string(key);
        E chosen = choices.get(kebab(typed));
        if (chosen == null) {
            throw problem(key, "cannot be " + Spelling.quote(typed) + "; " + Spelling.suggest(typed, choices.keySet()));
        }
        return chosen;
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key) ? choice(key, fallback.getDeclaringClass()) : fallback;
    }

    /** Relative to the folder of this file. */
    public Path path(String key) {
        return toPath(key, string(key));
    }

    public Optional<Path> optionalPath(String key) {
        return has(key) ? Optional.of(path(key)) : Optional.empty();
    }

    public List<Path> paths(String key) {
        return strings(key).stream().map(text -> toPath(key, text)).toList();
    }

    /** Every text in it, at any depth, that could be the name of a file or folder. */
    public Stream<Path> namedFiles() {
        return values.values().stream().flatMap(TomlTable::texts).flatMap(text -> {
            try {
                return Stream.of(toPath("", text));
            } catch (InputException noName) {
                return Stream.empty();
            }
        });
    }

    private static Stream<String> texts(JsonNode node) {
        return node.isTextual()
                ? Stream.of(node.textValue())
                : node.valueStream().flatMap(TomlTable::texts);
    }

    /** Reads as {@code bench.toml: [array] rings TEXT}. */
    public InputException problem(String key, String text) {
        return problem(key + " " + text);
    }

    /** A fault of the table as a whole. */
    public InputException problem(String text) {
        return new InputException(source + ": " + (name.isEmpty() ? "" : "[" + name + "] ") + text);
    }

    private JsonNode value(String key) {
        JsonNode value = values.get(key);
        if (value == null) {
            throw problem(key, "is missing");
        }
        return value;
    }

    private List<JsonNode> items(String key) {
        JsonNode value = value(key);
        return value.isArray() ? value.valueStream().toList() : List.of(value);
    }

    private TomlTable child(String key, String ordinal, JsonNode node) {
        String childName = name.isEmpty() ? key : name + "." + key;
        if (!node.isObject()) {
            throw mismatch(key, "a table, as in [" + childName + "]", node);
        }
        return new TomlTable(source, folder, childName + ordinal, node);
    }

    /** A number in quotes can mean nothing else where a number is wanted. */
    private static JsonNode unquoted(JsonNode node) {
        return node.isTextual() && NUMBER.matcher(node.textValue().strip()).matches()
                ? JsonNodeFactory.instance.numberNode(
                        new BigDecimal(node.textValue().strip()))
                : node;
    }

    private long toInteger(String key, JsonNode given, long min, long max) {
        JsonNode node = unquoted(given);
        if (!node.isNumber()
                || !node.canConvertToLong()
                || !node.canConvertToExactIntegral()
                || node.longValue() < min
                || node.longValue() > max) {
            throw mismatch(key, "a whole number from " + min + " to " + max, node);
        }
        return node.longValue();
    }

    private double toNumber(String key, JsonNode given, double min, double max) {
        JsonNode node = unquoted(given);
        if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
            throw mismatch(key, "a finite number", node);
        }
        if (node.doubleValue() < min || node.doubleValue() > max) {
            throw mismatch(key, "from " + brief(min) + " to " + brief(max), node);
        }
        return node.doubleValue();
    }

    private String toText(String key, JsonNode node) {
        if (!node.isTextual()) {
            throw mismatch(key, "text in quotes", node);
        }
        return node.textValue();
    }

    private Path toPath(String key, String text) {
        if (text.isBlank() || text.length() > LONGEST_PATH || text.chars().anyMatch(Character::isISOControl)) {
            throw problem(
                    key, "is no file name: " + Spelling.quote(text) + "; write paths with / or in 'single quotes'");
        }
        try {
            // Files written on Windows are read elsewhere too.
            return folder.resolve(text.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw problem(key, "is no file name on this system: " + Spelling.quote(text));
        }
    }

    private InputException mismatch(String key, String wanted, JsonNode found) {
        String shown = switch (found.getNodeType()) {
            case OBJECT -> "a table";
            case ARRAY -> "a list";
            case STRING -> "the text " + Spelling.quote(found.textValue());
            case NUMBER -> brief(found.doubleValue());
            default -> found.asText();
        };
        return problem(key, "must be " + wanted + ", not " + shown);
    }

    private static String brief(double value) {
        double size = Math.abs(value);
        return value == 0 || (size >= 1e-4 && size < 1e7)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value).replace(".0E", "e").replace('E', 'e');
    }

    private static String kebab(String word) {
        return word.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    }
}
