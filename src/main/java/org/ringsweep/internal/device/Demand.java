package org.ringsweep.internal.device;

import org.ringsweep.InputException;

/**
 * What a bench needs of its devices.
 *
 * @param file the bench's, for messages
 * @param chains the reference chain, if there is one, is the last
 * @param mockBits the resolution of mock boards that have no profile
 */
public record Demand(String file, int shifters, int chains, int mockBits) {
    /** The devices of the bench file do not meet it. */
    public InputException problem(String text) {
        return new InputException(file + ": " + text);
    }
}
