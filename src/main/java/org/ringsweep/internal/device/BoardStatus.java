package org.ringsweep.internal.device;

import org.ringsweep.internal.support.Text;

/**
 * How a board is doing.
 *
 * @param state the state of the table that it holds, or -1
 * @param glitches since it was opened
 * @param problem its last failure if it has not recovered since, or else empty
 */
public record BoardStatus(String name, Identity identity, int state, int glitches, String problem) {
    /** A few words, such as {@code state 7}. */
    public String summary() {
        String now = state < 0 ? "idle" : "state " + state;
        return (problem.isEmpty() ? now : problem) + (glitches == 0 ? "" : ", " + Text.count(glitches, "fault"));
    }
}
