package org.ringsweep.internal.mock.board;

import java.util.Optional;

/** The protocol of a mock board, free of any link. */
interface Firmware {
    /** Removes the first request from the input, if all of it has come. */
    Optional<String> takeRequest(StringBuilder input);

    /** The reply as it is sent, or nothing. */
    String answer(String request);

    /** As after a loss of power. */
    void reset();
}
