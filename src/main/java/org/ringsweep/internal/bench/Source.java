package org.ringsweep.internal.bench;

/**
 * The sounder.
 *
 * @param transmit whether the radio sends the sounding signal itself
 */
public record Source(Clock clock, boolean transmit) {
    /** Whether the source runs from the radio's clock. */
    public enum Clock {
        SHARED,
        FREE
    }
}
