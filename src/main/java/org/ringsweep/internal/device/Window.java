package org.ringsweep.internal.device;

import java.time.Duration;
import org.ringsweep.internal.support.Text;

/** Cuts a capture out of a stream of timestamped blocks: nothing from before its start, and no gap inside. */
public final class Window {
    /** Copies a run of one channel's samples out of a block. Offsets and lengths count samples. */
    @FunctionalInterface
    public interface Block {
        void copy(int channel, int from, float[] target, int to, int samples);
    }

    private final String device;
    private final long start;
    private final float[][] channels;
    private final int samples;
    private int filled;

    /** Fills these arrays, one for each channel. */
    public Window(String device, long start, float[][] channels) {
        this.device = device;
        this.start = start;
        this.channels = channels;
        this.samples = channels[0].length / 2;
    }

    /** Rounded up. */
    public static long samplesIn(Duration time, double sampleRateHz) {
        return (long) Math.ceil(time.toNanos() * sampleRateHz / 1e9);
    }

    /** The timestamp of the next sample that is wanted. */
    public long next() {
        return start + filled;
    }

    public int missing() {
        return samples - filled;
    }

    /** Samples that are too old are dropped, whether unsettled or sent twice. */
    public void offer(long timestamp, int count, Block block) {
        if (missing() == 0 || timestamp + count <= next()) {
            return;
        }
        if (timestamp > next()) {
            throw lost(device, "a gap of " + Text.count(timestamp - next(), "sample") + " in the stream");
        }
        int from = (int) (next() - timestamp);
        int length = Math.min(count - from, missing());
        for (int channel = 0; channel < channels.length; channel++) {
            block.copy(channel, from, channels[channel], filled, length);
        }
        filled += length;
    }

    /** For a stream that has lost samples. */
    public static Glitch lost(String device, String symptom) {
        return new Glitch(device, symptom, "Lower the sample rate, or give the radio a faster link of its own.");
    }

    public Iq iq() {
        if (missing() > 0) {
            throw new IllegalStateException(missing() + " samples are still to come");
        }
        return new Iq(start, channels);
    }
}
