package org.ringsweep.internal.device.iio;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.format.text.TomlTable;

/**
 * The table {@code [iio]} of a profile.
 *
 * @param names of the chips, in the order of the board's channels
 * @param labels of the same chips, which some systems give in place of names; may be empty
 * @param chipAttributes written to each chip at the start, in order
 * @param channelAttributes written to each receive channel at the start, in order
 */
public record IioSetup(
        List<String> names,
        List<String> labels,
        Map<String, Integer> chipAttributes,
        Map<String, Integer> channelAttributes) {
    public static final int CHANNELS_PER_CHIP = 4;

    public static IioSetup read(TomlTable table) {
        table.allow("names", "labels", "chip", "channel");
        List<String> names = table.strings("names");
        List<String> labels = table.has("labels") ? table.strings("labels") : List.of();
        if (!labels.isEmpty() && labels.size() != names.size()) {
            throw table.problem("labels", "needs one label for each of the names");
        }
        if (Set.copyOf(names).size() < names.size()) {
            throw table.problem("names", "has a chip twice");
        }
        return new IioSetup(names, labels, attributes(table.table("chip")), attributes(table.table("channel")));
    }

    private static Map<String, Integer> attributes(TomlTable table) {
        Map<String, Integer> attributes = new LinkedHashMap<>();
        for (String key : table.keys()) {
            if (!IiodClient.WORD.matcher(key).matches()) {
                throw table.problem(Spelling.quote(key) + " is not the name of an attribute");
            }
            attributes.put(key, table.integer(key, -1000, 1000));
        }
        return Collections.unmodifiableMap(attributes);
    }

    public int channels() {
        return CHANNELS_PER_CHIP * names.size();
    }
}
