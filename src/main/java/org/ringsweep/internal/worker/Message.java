package org.ringsweep.internal.worker;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.text.Json;

/** A request or a reply: some JSON, and arrays by name. */
public record Message(ObjectNode fields, Map<String, ComplexArray> arrays) {
    public static Message empty() {
        return new Message(Json.object(), new LinkedHashMap<>());
    }

    /** Adds anything that {@link Json} can write. */
    public Message put(String name, @Nullable Object value) {
        fields.putPOJO(name, value);
        return this;
    }

    public Message array(String name, ComplexArray values) {
        arrays.put(name, values);
        return this;
    }

    /** A field of a request, if it is there. */
    public <T> Optional<T> field(String name, Class<T> type) {
        return Optional.of(fields.path(name))
                .filter(node -> !node.isMissingNode() && !node.isNull())
                .map(node -> Json.convert(node, type, name));
    }
}
