package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.List;

/** Coherent receive channels, one for each RF chain: those of one radio, or of several on a shared clock. */
public interface Radio extends AutoCloseable {
    /** One for each unit. */
    List<Identity> identities();

    int channels();

    /** Whether timestamps keep count of time between captures. If not, the receiver has to find the frames. */
    boolean hasTimestamps();

    /** Applies the settings and reads them back. The phase of every chain may be new afterwards. */
    void tune(Tuning tuning);

    /** Takes samples that reached the converters no sooner than {@code settling} after this call. */
    Iq capture(Duration settling, int samples);

    /** Sends these samples (I, Q, I, Q…) over and over at the present tuning, until the next tune or close. */
    void transmit(float[] period);

    @Override
    void close();
}
