package org.ringsweep.internal.mock.board;

import org.ringsweep.internal.device.rig.Address;

/** Makes a mock board reachable. */
interface BoardServer extends AutoCloseable {
    Address address();

    @Override
    void close();
}
