package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.List;

/** Phase shifters that step through a table of states: those of one board, or of several boards as one. */
public interface Shifters extends AutoCloseable {
    /** One for each board. */
    List<Identity> identities();

    int count();

    /** Code c asks for a phase of {@code +360° · c / 2^bits}, unless a measured table says otherwise. */
    int bits();

    /** How long after a latch the phases hold. */
    Duration settling();

    /** Replaces the table. A state has a code for each shifter. A table too large for a board is paged. */
    void load(List<int[]> states);

    /** Applies a state of the table, and returns once the boards have confirmed its codes. */
    void latch(int state);

    /** Whether there is a calibration output, which works the switch that aligns the chains. */
    boolean canRouteCalibration();

    void routeCalibration(boolean on);

    @Override
    void close();
}
