package org.ringsweep.internal.waveform;

/**
 * The subcarriers that one tuning of the radio takes. The radio is tuned midway between two of them, so every tone
 * lies on a half-integer bin: none falls on DC, and the signal changes sign from one symbol to the next.
 */
public record Subband(int firstSubcarrier, int tones, double centerHz) {
    /** Tone t lies at {@code bin(t) + 1/2} subcarrier spacings from the centre. */
    public int bin(int tone) {
        return tone - tones / 2;
    }
}
