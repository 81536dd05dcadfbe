package org.ringsweep.internal.bench;

import org.jspecify.annotations.Nullable;

/**
 * The flaws of the simulated hardware. Only the mock reads them.
 *
 * @param unit which specimen this is: its fixed errors follow from this number, whatever the seed of a run
 * @param clockOffsetPpm how fast the source's clock runs against the radio's
 * @param shifterTable how the shifters really behave, if not as the bench believes
 */
public record MockSettings(
        Impairments impairments,
        int unit,
        double clockOffsetPpm,
        @Nullable ShifterTable shifterTable) {
    /** A set of flaws. */
    public enum Impairments {
        NONE,
        TYPICAL
    }
}
