package org.ringsweep.internal.input;

import java.util.List;
import org.ringsweep.internal.channel.Observation;

/**
 * What was read from a user's file.
 *
 * @param warnings doubts that belong beside the result
 * @param freeRunning whether the source shared no clock with the recorder, so that only relative delays mean anything
 */
public record Reading(Observation observation, List<String> warnings, boolean freeRunning) {
    Reading(Observation observation) {
        this(observation, List.of(), false);
    }
}
