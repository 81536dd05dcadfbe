package org.ringsweep.internal.device.soapy;

import java.util.OptionalLong;

/** Gives each block of a stream the number of its first sample, by counting, and holds the count to the timestamps. */
final class Timeline {
    private final SampleClock clock;
    private final double toleranceNs;
    private long anchorNs;
    private long anchorSample;
    private long next;
    private boolean following;

    /** What a block turned out to be. */
    enum Place {
        NEXT,
        AFTER_GAP,
        /** From before the last one, or of unknown age. */
        STALE
    }

    /** For a stream that starts at this time. */
    Timeline(SampleClock clock, long startNs) {
        this.clock = clock;
        this.toleranceNs = Math.max(1, clock.nanosPerSample() / 2);
        anchor(startNs);
    }

    private void anchor(long timeNs) {
        anchorNs = timeNs;
        anchorSample = clock.sampleAt(timeNs);
        next = anchorSample;
    }

    /** The number of the sample after the last block that was not stale. */
    long next() {
        return next;
    }

    /** Some drivers stamp only the first fragment of a packet, so a block without a time shares the last one's fate. */
    Place place(OptionalLong timeNs, int samples) {
        boolean gap = false;
        if (timeNs.isPresent()) {
            double lateNs = (timeNs.getAsLong() - anchorNs) - (next - anchorSample) * clock.nanosPerSample();
            following = lateNs >= -toleranceNs;
            gap = lateNs > toleranceNs;
        }
        if (!following) {
            return Place.STALE;
        }
        if (gap) {
            anchor(timeNs.getAsLong());
        }
        count(samples);
        return gap ? Place.AFTER_GAP : Place.NEXT;
    }

    /** For a stream without timestamps. */
    void count(int samples) {
        next += samples;
    }

    /** Samples were lost, so only a timestamp can place the next block. */
    void lose() {
        following = false;
    }
}
