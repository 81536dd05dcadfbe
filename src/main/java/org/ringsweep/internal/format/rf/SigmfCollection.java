package org.ringsweep.internal.format.rf;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.text.Json;

/** A SigMF collection: recordings that were taken together, which is how many recorders store several channels. */
public final class SigmfCollection {
    public static final String SUFFIX = ".sigmf-collection";

    private SigmfCollection() {}

    /** The recordings in the order of {@code core:streams}. */
    public static List<SigmfReader> read(Path file) {
        List<SigmfReader> recordings = new ArrayList<>();
        for (JsonNode stream : Json.read(file).path("collection").path("core:streams")) {
            // The specification has had both [name, hash] and {"name": ..., "hash": ...}.
            String name = (stream.isArray() ? stream.path(0) : stream.path("name")).asText();
            recordings.add(new SigmfReader(SigmfReader.neighbour(file, name + SigmfReader.META, "core:streams")));
        }
        if (recordings.isEmpty()) {
            throw FileProblem.of(file, "lists no recordings in core:streams");
        }
        return recordings;
    }
}
