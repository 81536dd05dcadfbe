package org.ringsweep.internal.device.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Retry;
import org.ringsweep.internal.device.Shifters;
import org.ringsweep.internal.device.link.Link;
import org.ringsweep.internal.device.link.TcpLink;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.board.MockBoards;

/** The ways in which each kind of link fails. */
class BoardLinksTest {
    private static final Demand DEMAND = new Demand("bench.toml", 8, 1, 7);

    private final Closer closer = new Closer();

    private static BoardSettings board(String address, int timeoutMs) {
        String profile = address.startsWith("iio") ? "\nprofile = 'cn0566'" : "";
        String text = "[board]\naddress = '" + address + "'\ntimeout_ms = " + timeoutMs + profile;
        return DeviceSettings.read(TomlTable.parse(text, "bench.toml")).boards().get(0);
    }

    private MockBoards mock(String scheme, Faults faults, int timeoutMs) {
        BoardSettings like = board((scheme.equals("iio") ? "iio" : "tcp") + "://127.0.0.1:1", timeoutMs);
        return closer.add(new MockBoards(DEMAND, List.of(like), faults, 1, scheme.equals("serial")));
    }

    private BoardSettings silent(int timeoutMs) throws IOException {
        ServerSocket listener = closer.add(new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1")));
        return board("tcp://127.0.0.1:" + listener.getLocalPort(), timeoutMs);
    }

    @AfterEach
    void close() {
        closer.close();
    }

    @ParameterizedTest
    @CsvSource({"serial, 0.01", "iio, 0.0005"})
    void comesThroughLostRepliesAndResets(String scheme, double chance) {
        Faults faults = Faults.of(Map.of(
                Fault.DROPPED_REPLY,
                chance,
                Fault.LATE_REPLY,
                chance,
                Fault.GARBLED_REPLY,
                chance,
                Fault.RESET,
                chance,
                Fault.SPLIT_REPLY,
                0.5));
        MockBoards mock = mock(scheme, faults, 150);
        Shifters shifters = closer.add(Boards.open(mock.settings(), DEMAND));
        List<int[]> table = Telltale.randomStates(8, 8, 7, 1);
        shifters.load(table);
        for (int step = 0; step < 80; step++) {
            int state = step % table.size();
            Retry.run(() -> shifters.latch(state));
            assertThat(mock.get().codes()).isEqualTo(table.get(state));
        }
        assertThat(shifters.status().get(0).glitches()).isPositive();
    }

    @Test
    void noticesAnotherProgramThatLatchesAndPutsTheStateBack() throws IOException {
        BoardSettings settings = mock("tcp", Faults.NONE, 5000).settings().get(0);
        Shifters shifters = closer.add(Boards.open(List.of(settings), DEMAND));
        shifters.load(Telltale.randomStates(2, 8, 7, 1));
        shifters.latch(0);
        Link other = closer.add(TcpLink.dial("127.0.0.1", settings.address().port(), settings.timeout()));
        other.send("LATC 1;LATC 0;*OPC?\n");
        assertThat(other.inbox().line(Deadline.after(settings.timeout()))).isEqualTo("1");
        assertThatThrownBy(shifters::confirm).hasMessageContaining("its state changed during the capture");
    }

    @Test
    void saysThatASerialPortIsInUseOrMissing(@TempDir Path folder) {
        BoardSettings settings = mock("serial", Faults.NONE, 5000).settings().get(0);
        closer.add(Boards.open(settings));
        assertThatThrownBy(() -> Boards.open(settings))
                .hasMessageStartingWith("board 1 (serial:/")
                .hasMessageContaining("the port is in use");
        assertThatThrownBy(() -> Boards.open(board("serial:" + folder.resolve("ttyNone"), 100)))
                .hasMessageContaining("there is no such port");
    }

    @Test
    void noticesASerialPortThatIsPulledOut() {
        MockBoards mock = mock("serial", Faults.NONE, 5000);
        Board board = closer.add(Boards.open(mock.settings().get(0)));
        mock.close();
        assertThatThrownBy(() -> board.confirm().await()).hasMessageContaining("the port has gone");
    }

    @Test
    void closesTheOtherBoardsWhenOneDoesNotAnswer() throws IOException {
        BoardSettings good = mock("serial", Faults.NONE, 5000).settings().get(0);
        List<BoardSettings> both = List.of(good, silent(20));
        assertThatThrownBy(() -> Boards.open(both, DEMAND))
                .hasMessageContaining("no reply within 20 ms; gave up after 6 tries");
        assertThat(closer.add(Boards.open(good)).facts().channels()).isEqualTo(8);
    }

    @Test
    void stopsWaitingAtAnInterrupt() throws IOException {
        List<BoardSettings> boards = List.of(silent(60_000));
        CompletableFuture.runAsync(
                Thread.currentThread()::interrupt, CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS));
        assertThatThrownBy(() -> Boards.open(boards, DEMAND)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void refusesABoardThatIsNotWhatItsProfileSays() {
        Address address = mock("tcp", Faults.NONE, 5000).settings().get(0).address();
        String text = "[board]\naddress = '" + address + "'\nprofile = 'pe44820-uno'";
        List<BoardSettings> boards =
                DeviceSettings.read(TomlTable.parse(text, "bench.toml")).boards();
        assertThatThrownBy(() -> Boards.open(boards, new Demand("bench.toml", 16, 1, 8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has 8 channels of 7 bits, but the bench file gives it 16 of 8");
    }
}
