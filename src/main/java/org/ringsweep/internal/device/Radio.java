package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Coherent receive channels, one for each RF chain: those of one radio, or of several on a shared clock. */
public interface Radio extends AutoCloseable {
    /** One for each unit. */
    List<Identity> identities();

    int channels();

    /** What messages call the unit that a chain is on. */
    String nameOf(int chain);

    /** Whether timestamps keep count of time between captures. If not, the receiver has to find the frames.  */
    boolean hasTimestamps();

    /** Applies the settings and reads them back. The phase of every chain may be new afterwards. */
    void tune(Tuning tuning);

    /**
     * Takes samples that reached the converters no sooner than {@code settling} after this call.
     *
     * @throws Glitch if samples were lost; the next call starts afresh
     */
    Iq capture(Duration settling, int samples);

    /** Starts the stream anew without tuning, which brings channels that have slipped back into step. */
    void restart();

    /** How often the stream has been started, whether on request or to recover from a fault. */
    int starts();

    /** Sends these samples (I, Q, I, Q…) over and over at the present tuning, until the next tune or close. */
    void transmit(float[] period);

    @Override
    void close();

    /** Refuses samples that a converter would clip, which would spray the neighbouring bands. */
    static void checkTransmittable(float[] period) {
        if (period.length == 0 || IntStream.range(0, period.length).anyMatch(i -> !(Math.abs(period[i]) <= 1))) {
            throw new IllegalArgumentException("a transmission needs samples, all within full scale");
        }
    }
}
