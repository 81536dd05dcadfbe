package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.List;

/**
 * The driver of one phase-shifter board. It has one user at a time. Each call has a deadline, and throws a
 * {@link Glitch} if the board fails; {@link #reconnect} comes next.
 */
public interface Board extends AutoCloseable {
    /**
     * What a board says of itself.
     *
     * @param tableStates how many states {@link #store} takes
     */
    record Facts(
            Identity identity, int channels, int bits, int tableStates, Duration settling, boolean calibrationOutput) {}

    /** A request under way. Sending to every board before waiting for any costs one round trip in all. */
    @FunctionalInterface
    interface Pending {
        void await();
    }

    /** What messages call it. */
    String name();

    Facts facts();

    /** Replaces the board's table. A state has a code for each channel. */
    void store(List<int[]> states);

    /** Applies a stored state and sets the calibration output, if there is one; the wait reads both back. */
    Pending latch(int slot, boolean calibration);

    /** The wait fails unless the board has held the last latch ever since. */
    Pending confirm();

    /** Starts afresh, with nothing stored. Reads the facts again. */
    void reconnect();

    @Override
    void close();
}
