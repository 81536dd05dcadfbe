package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.List;

/** Phase shifters that step through a table of states: those of one board, or of several boards as one. */
public interface Shifters extends AutoCloseable {
    /** One for each board. */
    List<Identity> identities();

    /** One for each board. Asks nothing of the boards, and may be called from any thread. */
    List<BoardStatus> status();

    int count();

    /** Code c asks for a phase of {@code +360° · c / 2^bits}, unless a measured table says otherwise. */
    int bits();

    /** How long after a latch the phases hold. */
    Duration settling();

    /**
     * Replaces the table. A state has a code for each shifter. A board is sent its part when a latch needs it: a page
     * at a time if the table is too large for it, and not at all if it holds the same already.
     */
    void load(List<int[]> states);

    /**
     * Applies a state of the table, and returns once the boards have confirmed its codes.
     *
     * @throws Glitch if a board did not; the next call connects to it and loads it again
     */
    void latch(int state);

    /**
     * Checks that every board still holds the last latch.
     *
     * @throws Glitch if one does not
     */
    void confirm();

    /** Whether there is a calibration output, which works the switch that aligns the chains. */
    boolean canRouteCalibration();

    /** Takes effect with the next latch. */
    void routeCalibration(boolean on);

    boolean isCalibrationRouted();

    @Override
    void close();
}
