package org.ringsweep.internal.device.soapy;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Turns a radio's nanoseconds into counts of samples and back, exactly: a double cannot hold nanoseconds of GPS time. */
record SampleClock(double sampleRateHz) {
    long sampleAt(long timeNs) {
        return BigDecimal.valueOf(timeNs)
                .multiply(new BigDecimal(sampleRateHz))
                .movePointLeft(9)
                .setScale(0, RoundingMode.HALF_UP)
                .longValue();
    }

    long timeNsOf(long sample) {
        return BigDecimal.valueOf(sample)
                .movePointRight(9)
                .divide(new BigDecimal(sampleRateHz), 0, RoundingMode.HALF_UP)
                .longValue();
    }

    double nanosPerSample() {
        return 1e9 / sampleRateHz;
    }

    /** Above 1 GS/s several samples share a timestamp. */
    boolean resolvesSamples() {
        return nanosPerSample() >= 1;
    }
}
