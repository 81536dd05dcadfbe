package org.ringsweep.internal.campaign.verdict;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ringsweep.internal.format.text.TomlTable;

/** The limits of a plan, by their keys. */
public record Limits(Map<String, Double> values) {
    public static final Limits NONE = new Limits(Map.of());

    static final String FOUND = "found_percent";

    /** A path that is lost has no error, and so would pass every other limit. Hence all must be found by default. */
    public static Limits read(TomlTable table) {
        Stream<String> errors = Stream.of(Quantity.values())
                .flatMap(quantity -> Stream.of(Statistic.values()).map(statistic -> statistic.key(quantity)));
        table.allow(Stream.concat(errors, Stream.of(FOUND)).toArray(String[]::new));
        Map<String, Double> values = new TreeMap<>();
        table.keys().forEach(key -> values.put(key, table.number(key, 0, key.equals(FOUND) ? 100 : 1e9)));
        if (!values.isEmpty()) {
            values.putIfAbsent(FOUND, 100.0);
        }
        return new Limits(values);
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public boolean bind(Quantity quantity) {
        return Stream.of(Statistic.values())
                .anyMatch(statistic -> on(quantity, statistic).isPresent());
    }

    public OptionalDouble on(Quantity quantity, Statistic statistic) {
        return named(statistic.key(quantity));
    }

    OptionalDouble named(String key) {
        Double value = values.get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
