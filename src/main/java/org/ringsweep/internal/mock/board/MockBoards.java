package org.ringsweep.internal.mock.board;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.device.iio.IioSetup;
import org.ringsweep.internal.device.rig.Address;
import org.ringsweep.internal.device.rig.BoardSettings;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.rig.Profile;
import org.ringsweep.internal.mock.link.Firmware;
import org.ringsweep.internal.mock.link.MockUnit;
import org.ringsweep.internal.mock.link.PtyServer;
import org.ringsweep.internal.mock.link.TcpServer;
import org.ringsweep.internal.mock.link.UnitServer;
import org.ringsweep.internal.mock.physics.Latched;

/** All the mock boards of a bench, running. Supplies what they drive. */
public final class MockBoards implements Supplier<Latched>, AutoCloseable {
    private static final int DEFAULT_BOARDS = 10;
    private static final int FEWEST_CHANNELS = 8;
    private static final int TABLE_STATES = 4096;
    private static final Duration SETTLING = Duration.ofNanos(100);

    /** Long where no reply is ever lost, so that a busy machine does not cause a retake. */
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static final Duration TIMEOUT_WITH_FAULTS = Duration.ofMillis(250);

    private final List<BoardSettings> settings = new ArrayList<>();
    private final ControlLines outputs;
    private final Closer servers;
    private final int bits;

    /**
     * Starts a mock for each of these boards, or default ones if there are none.
     *
     * @param serial whether those with Ringsweep's protocol go on pseudo-terminals rather than TCP
     */
    public MockBoards(Demand demand, List<BoardSettings> real, Faults faults, long seed, boolean serial) {
        List<BoardSettings> boards = real.isEmpty() ? defaults(demand) : real;
        if (faults.board().orElse(0) > boards.size()) {
            throw demand.problem("[mock.faults] board must be at most " + boards.size() + ", the number of boards");
        }
        outputs = new ControlLines(demand.shifters());
        bits = DeviceSettings.knownBits(boards).orElse(demand.mockBits());
        List<ChannelMap> maps = maps(boards, demand.shifters());
        SplittableRandom random = new SplittableRandom(seed);
        try (Closer rollback = new Closer()) {
            for (int i = 0; i < boards.size(); i++) {
                BoardSettings board = boards.get(i);
                Faults own = faults.ofBoard(board.number());
                Board.Facts facts = facts(board, maps.get(i).channels());
                Chips chips = new Chips(outputs, maps.get(i), facts.bits(), own, random.split());
                IioSetup iio = board.profile() == null ? null : board.profile().iio();
                Firmware firmware = iio == null ? new ScpiFirmware(facts, chips) : new IiodFirmware(facts, iio, chips);
                MockUnit mock = new MockUnit(firmware, own, random.split());
                UnitServer server = rollback.add(
                        serial && iio == null
                                ? new PtyServer(mock)
                                : new TcpServer(mock, iio == null ? Address.Kind.TCP : Address.Kind.IIO));
                settings.add(board.mocked(server.address(), patience(own, board.timeout())));
            }
            servers = rollback.release();
        }
    }

    private static List<BoardSettings> defaults(Demand demand) {
        int count = Math.min(DEFAULT_BOARDS, (demand.shifters() + FEWEST_CHANNELS - 1) / FEWEST_CHANNELS);

        return IntStream.rangeClosed(1, count)
                .mapToObj(number ->
                        BoardSettings.plain(number, new Address(Address.Kind.TCP, "", 0), TIMEOUT_WITH_FAULTS))
                .toList();
    }

    /** How long to wait for a mock's reply. */
    public static Duration patience(Faults faults, Duration stated) {
        return Stream.of(Fault.DROPPED_REPLY, Fault.LATE_REPLY, Fault.GARBLED_REPLY)
                        .anyMatch(faults.chances()::containsKey)
                ? stated
                : TIMEOUT;
    }

    /** Boards of unknown size share out the shifters that the others leave. */
    private static List<ChannelMap> maps(List<BoardSettings> boards, int shifters) {
        int unknown =
                (int) boards.stream().filter(board -> board.map(0).isEmpty()).count();
        int spare = shifters
                - boards.stream()
                        .flatMap(board -> board.map(0).stream())
                        .mapToInt(ChannelMap::used)
                        .sum();
        List<ChannelMap> maps = new ArrayList<>();
        int next = 0;
        for (BoardSettings board : boards) {
            ChannelMap map = board.map(next).orElse(null);
            if (map == null) {
                map = ChannelMap.inOrder(next, Math.max(1, spare / unknown--));
                spare -= map.used();
            }
            maps.add(map);
            next += map.used();
        }
        return maps;
    }

    private Board.Facts facts(BoardSettings board, int channels) {
        Identity identity = Identity.of(Identity.MOCK_MODEL + "-BOARD", "board-" + board.number());
        Profile profile = board.profile();
        return profile == null
                ? new Board.Facts(identity, channels, bits, TABLE_STATES, SETTLING, true)
                : new Board.Facts(
                        identity,
                        channels,
                        profile.bits(),
                        profile.tableStates(),
                        SETTLING,
                        profile.calibrationOutput());
    }

    /** Those given, with the addresses of the mocks. */
    public List<BoardSettings> settings() {
        return List.copyOf(settings);
    }

    public int bits() {
        return bits;
    }

    /** How long the mock shifters really take. */
    public Duration settling() {
        return SETTLING;
    }

    @Override
    public Latched get() {
        return outputs.latched();
    }

    @Override
    public void close() {
        servers.close();
    }
}
