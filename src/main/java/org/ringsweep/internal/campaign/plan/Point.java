package org.ringsweep.internal.campaign.plan;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One combination of settings.
 *
 * @param number from 1, in the order of measuring
 * @param indices of its value on each axis of the plan
 * @param values by the keys of the axes, in the plan's order
 */
public record Point(int number, Map<Axis, Integer> indices, Map<String, Object> values) {
    /** It is 0 on an axis that the plan does not have. */
    public int index(Axis axis) {
        return indices.getOrDefault(axis, 0);
    }

    public OptionalDouble setting(Axis axis) {
        return values.get(axis.key()) instanceof Double value ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    public Optional<String> position() {
        return Optional.ofNullable((String) values.get(Axis.POSITION.key()));
    }
}
