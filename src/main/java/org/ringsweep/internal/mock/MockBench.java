package org.ringsweep.internal.mock;

import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Rig;
import org.ringsweep.internal.device.Shifters;
import org.ringsweep.internal.device.rig.Boards;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.mock.board.MockBoards;
import org.ringsweep.internal.mock.radio.MockRadio;
import org.ringsweep.internal.mock.radio.MockStream;

/** Opens a mock bench inside this process. */
public final class MockBench {
    private MockBench() {}

    /**
     * Starts a mock of the same shape for each device of the settings, or a default bench if there are none. The
     * addresses in the settings are never used.
     *
     * @param seed of the faults
     */
    public static Rig start(Demand demand, DeviceSettings settings, Faults faults, long seed, Physics physics) {
        try (Closer rollback = new Closer()) {
            MockBoards boards = rollback.add(new MockBoards(demand, settings.boards(), faults, seed, false));
            Shifters shifters = rollback.add(Boards.open(boards.settings(), demand));
            MockStream stream = new MockStream(physics.build(boards, boards.bits(), boards.settling()), faults, seed);
            return new Rig(shifters, rollback.add(MockRadio.like(settings, demand, stream)), rollback.release());
        }
    }
}
