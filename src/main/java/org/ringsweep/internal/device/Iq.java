package org.ringsweep.internal.device;

/**
 * Samples without a gap, taken at the same instants on every channel.
 *
 * @param firstSample the timestamp of the first, in samples of the radio's clock
 * @param channels for each channel I, Q, I, Q…, with full scale at 1
 */
public record Iq(long firstSample, float[][] channels) {
    public int samples() {
        return channels[0].length / 2;
    }
}
