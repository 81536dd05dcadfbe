package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.support.Text;

/** A board with its part of a table of any length. It uploads pages as they are needed, and again after a failure. */
public final class PagedBoard implements AutoCloseable {
    private final Board board;
    private final Board.Facts facts;
    private final ChannelMap map;
    private final Duration settling;
    private final Duration switching;
    private List<int[]> table = List.of();
    private List<int[]> stored = List.of();
    private int storedFrom = -1;
    private boolean mustReconnect;
    private volatile BoardStatus status;

    /**
     * The settling time is the longer of this one and the board's own.
     *
     * @param switching how long the switch on its calibration output takes
     */
    public PagedBoard(Board board, ChannelMap map, Duration settling, Duration switching) {
        this.switching = board.facts().calibrationOutput() ? switching : Duration.ZERO;
        this.board = board;
        this.facts = board.facts();
        this.map = map;
        this.settling = Collections.max(List.of(settling, facts.settling()));
        this.status = new BoardStatus(board.name(), facts.identity(), -1, 0, "");
    }

    public Board.Facts facts() {
        return facts;
    }

    public ChannelMap map() {
        return map;
    }

    public BoardStatus status() {
        return status;
    }

    Duration settling() {
        return settling;
    }

    Duration switching() {
        return switching;
    }

    void load(List<int[]> states) {
        table = states.stream().map(map::select).toList();
        storedFrom = -1;
    }

    Board.Pending latch(int state, boolean calibration) {
        int slot = state % facts.tableStates();
        return watched(state, () -> {
            if (mustReconnect) {
                reconnect();
            }
            turnTo(state - slot);
            return board.latch(slot, calibration);
        });
    }

    Board.Pending confirm() {
        return watched(status.state(), board::confirm);
    }

    private void reconnect() {
        stored = List.of();
        storedFrom = -1;
        board.reconnect();
        if (!board.facts().equals(facts)) {
            Identity now = board.facts().identity();
            throw new DeviceException(
                    board.name(),
                    Text.format(
                            "it came back as another board: %s %s, where it was %s %s. Check the addresses, and start again.",
                            now.model(),
                            now.serial(),
                            facts.identity().model(),
                            facts.identity().serial()));
        }
    }

    private void turnTo(int firstState) {
        if (storedFrom == firstState) {
            return;
        }
        List<int[]> page = table.subList(firstState, Math.min(table.size(), firstState + facts.tableStates()));
        if (!Arrays.deepEquals(page.toArray(), stored.toArray())) {
            board.store(page);
            stored = page;
        }
        storedFrom = firstState;
    }

    /** Whatever ends a request early, an interrupt too, leaves the link in doubt. */
    private Board.Pending watched(int state, Supplier<Board.Pending> request) {
        Board.Pending pending = counted(request);
        mustReconnect = true;
        return () -> {
            counted(() -> {
                pending.await();
                return pending;
            });
            mustReconnect = false;
            status = new BoardStatus(board.name(), facts.identity(), state, status.glitches(), "");
        };
    }

    private Board.Pending counted(Supplier<Board.Pending> call) {
        try {
            return call.get();
        } catch (RuntimeException e) {
            mustReconnect = true;
            if (e instanceof Glitch glitch) {
                status = new BoardStatus(board.name(), facts.identity(), -1, status.glitches() + 1, glitch.symptom());
            }
            throw e;
        }
    }

    @Override
    public void close() {
        board.close();
    }
}
