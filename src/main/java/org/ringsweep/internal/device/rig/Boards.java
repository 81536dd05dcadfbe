package org.ringsweep.internal.device.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.BoardSet;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.PagedBoard;
import org.ringsweep.internal.device.Retry;
import org.ringsweep.internal.device.Shifters;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.device.iio.AdarBoard;
import org.ringsweep.internal.device.link.Line;
import org.ringsweep.internal.device.link.Link;
import org.ringsweep.internal.device.link.SerialLink;
import org.ringsweep.internal.device.link.TcpLink;
import org.ringsweep.internal.device.scpi.ScpiBoard;
import org.ringsweep.internal.support.Text;

/** Opens boards with the drivers that their addresses call for. */
public final class Boards {
    /** What a boot loader takes, when opening the port has reset the board. */
    private static final Duration SERIAL_BOOT = Duration.ofSeconds(2);

    /** Every step of opening has a deadline of its own; this one is only a last resort. */
    private static final Duration LONGEST_OPENING = Duration.ofHours(1);

    private static final int AT_ONCE = 32;

    private Boards() {}

    /** Opens all, side by side, or none. */
    public static Shifters open(List<BoardSettings> settings, Demand demand) {
        try (Closer rollback = new Closer()) {
            Shifters shifters = join(settings, openAll(settings, rollback), demand);
            rollback.release();
            return shifters;
        }
    }

    /** One try. */
    public static Board open(BoardSettings settings) {
        Address address = settings.address();
        Link.Dialer tcp = timeout -> TcpLink.dial(address.place(), address.port(), timeout);
        String advice = "Check its power, its cable and its address, and that no other program is connected to it.";
        return switch (address.kind()) {
            case TCP -> new ScpiBoard(settings.name(), new Line(tcp, settings.timeout(), Duration.ZERO, advice));
            case SERIAL ->
                new ScpiBoard(
                        settings.name(),
                        new Line(
                                timeout -> SerialLink.open(address.place(), settings.baud()),
                                settings.timeout(),
                                SERIAL_BOOT,
                                "Check its cable, the port's name and baud = " + settings.baud()
                                        + ", and close any terminal that has the port open."));
            case IIO -> {
                Profile profile = Objects.requireNonNull(settings.profile());
                yield new AdarBoard(
                        settings.name(),
                        new Line(
                                tcp,
                                settings.timeout(),
                                Duration.ZERO,
                                "Check its power and address, and that iiod runs on it."),
                        Objects.requireNonNull(profile.iio()),
                        profile.tableStates());
            }
        };
    }

    /** Checks open boards against their settings and the demand, and makes one row of shifters of them. */
    public static Shifters join(List<BoardSettings> settings, List<Board> boards, Demand demand) {
        List<PagedBoard> wired = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < boards.size(); i++) {
            Board board = boards.get(i);
            ChannelMap map = settings.get(i).map(next).orElse(null);
            map = map != null ? map : ChannelMap.inOrder(next, board.facts().channels());
            checkShape(board, map, settings.get(i).profile(), demand);
            wired.add(new PagedBoard(
                    board, map, settings.get(i).settling(), settings.get(i).switching()));
            next += map.used();
        }
        return new BoardSet(wired, demand);
    }

    private static void checkShape(Board board, ChannelMap map, @Nullable Profile profile, Demand demand) {
        Board.Facts facts = board.facts();
        int bits = profile == null ? facts.bits() : profile.bits();
        if (facts.channels() != map.channels() || facts.bits() != bits) {
            throw demand.problem(Text.format(
                    "%s has %d channels of %d bits, but the bench file gives it %d of %d. Check its profile and shifters.",
                    board.name(), facts.channels(), facts.bits(), map.channels(), bits));
        }
    }

    private static List<Board> openAll(List<BoardSettings> settings, Closer rollback) {
        ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE, work -> Waits.daemon("board-opener", work));
        try {
            List<Future<Board>> opening = settings.stream()
                    .map(each -> pool.submit(() -> rollback.add(Retry.get(() -> open(each)))))
                    .toList();
            List<Board> boards = new ArrayList<>();
            for (Future<Board> board : opening) {
                boards.add(Waits.result(board, LONGEST_OPENING));
            }
            return boards;
        } catch (TimeoutException e) {
            throw new DeviceException("boards", "opening them does not end", e);
        } finally {
            Waits.stop(pool, Duration.ofSeconds(5));
        }
    }
}
