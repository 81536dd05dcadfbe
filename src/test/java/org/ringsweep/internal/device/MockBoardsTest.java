package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.rig.BoardSettings;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.board.MockBoards;

/** The contract on each driver, against the mock boards. */
class MockBoardsTest {
    private abstract static class OnMock extends BoardContract {
        Unit mock(String address, String profile, int count, boolean serial) {
            String text = "[[board]]\naddress = '" + address + "'\nprofile = '" + profile + "'\ntimeout_ms = 10000";
            List<BoardSettings> boards =
                    DeviceSettings.read(TomlTable.parse(text, "bench.toml")).boards();
            MockBoards mocks =
                    closer.add(new MockBoards(new Demand("bench.toml", count, 1, 6), boards, Faults.NONE, 1, serial));
            return new Unit(mocks.settings().get(0), count, mocks);
        }

        @Test
        void saysThatItIsAMock() {
            assertThat(shifters.identities()).containsExactly(new Identity("MOCK-BOARD", "board-1", true));
        }
    }

    @Nested
    class Tcp extends OnMock {
        @Override
        protected Unit start() {
            return mock("tcp://127.0.0.1:1", "pe44820-uno", 16, false);
        }
    }

    @Nested
    class Serial extends OnMock {
        @Override
        protected Unit start() {
            return mock("tcp://127.0.0.1:1", "pe44820-uno", 16, true);
        }
    }

    @Nested
    class Iiod extends OnMock {
        @Override
        protected Unit start() {
            return mock("iio://127.0.0.1:1", "cn0566", 8, false);
        }
    }
}
