package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.ringsweep.InputException;
import org.ringsweep.internal.support.Text;

/** All the boards of a bench as one row of shifters. There may be none, where each element has a chain of its own. */
public final class BoardSet implements Shifters {
    private final List<PagedBoard> boards;
    private final int count;
    private final int bits;
    private final Closer closer = new Closer();
    private List<int[]> states = List.of();
    private boolean calibration;

    /** Where the calibration switch is known to stand. Opening a board, or a failure, may move it. */
    private Optional<Boolean> switched = Optional.empty();

    /** Takes the boards over, unless they are refused for not covering the demand exactly. */
    public BoardSet(List<PagedBoard> boards, Demand demand) {
        checkCover(boards, demand);
        this.boards = List.copyOf(boards);
        this.count = demand.shifters();
        this.bits = boards.isEmpty() ? demand.mockBits() : commonBits(boards, demand);
        boards.forEach(closer::add);
    }

    private static void checkCover(List<PagedBoard> boards, Demand demand) {
        int count = demand.shifters();
        int given = boards.stream().mapToInt(board -> board.map().used()).sum();
        if (given != count) {
            throw demand.problem(Text.format(
                    "the bench needs %s, but its boards have %d. %s",
                    Text.count(count, "phase shifter"),
                    given,
                    given < count
                            ? "Add a [[board]], or choose a [combiner] wiring that needs fewer."
                            : "Mark spare channels with -1 in a board's shifters."));
        }
        Map<Integer, String> owners = new HashMap<>();
        for (PagedBoard board : boards) {
            String name = board.status().name();
            for (int shifter : board.map().shifters()) {
                String other = shifter == ChannelMap.UNUSED ? null : owners.put(shifter, name);
                if (other != null || shifter >= count) {
                    throw demand.problem(Text.format(
                            "%s: shifter %d %s. Over all boards, list each of 0 to %d once in shifters.",
                            name, shifter, other != null ? "is also on " + other : "does not exist", count - 1));
                }
            }
        }
    }

    private static int commonBits(List<PagedBoard> boards, Demand demand) {
        PagedBoard first = boards.get(0);
        for (PagedBoard board : boards) {
            if (board.facts().bits() != first.facts().bits()) {
                throw demand.problem(Text.format(
                        "%s has %d bits, but %s has %d. Use boards of one resolution.",
                        board.status().name(),
                        board.facts().bits(),
                        first.status().name(),
                        first.facts().bits()));
            }
        }
        return first.facts().bits();
    }

    @Override
    public List<Identity> identities() {
        return boards.stream().map(board -> board.facts().identity()).toList();
    }

    @Override
    public List<BoardStatus> status() {
        return boards.stream().map(PagedBoard::status).toList();
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int bits() {
        return bits;
    }

    @Override
    public Duration settling() {
        return longest(PagedBoard::settling);
    }

    private Duration longest(Function<PagedBoard, Duration> time) {
        return boards.stream().map(time).max(Comparator.naturalOrder()).orElse(Duration.ZERO);
    }

    @Override
    public void load(List<int[]> newStates) {
        if (Arrays.deepEquals(newStates.toArray(), states.toArray())) {
            return;
        }
        for (int[] state : newStates) {
            if (state.length != count || Arrays.stream(state).anyMatch(code -> code >>> bits != 0)) {
                throw new IllegalArgumentException("a state needs " + count + " codes of " + bits + " bits");
            }
        }
        states = newStates.stream().map(int[]::clone).toList();
        boards.forEach(board -> board.load(states));
    }

    @Override
    public void latch(int state) {
        Objects.checkIndex(state, states.size());
        onAll(board -> board.latch(state, calibration));
        if (!switched.equals(Optional.of(calibration))) {
            Waits.pause(longest(PagedBoard::switching));
            switched = Optional.of(calibration);
        }
    }

    @Override
    public void confirm() {
        onAll(PagedBoard::confirm);
    }

    /** Every board is heard out, so that the failure of one does not put the others in doubt. */
    private void onAll(Function<PagedBoard, Board.Pending> request) {
        List<Board.Pending> pending = new ArrayList<>();
        List<Glitch> glitches = new ArrayList<>();
        for (PagedBoard board : boards) {
            attempt(() -> pending.add(request.apply(board)), glitches);
        }
        pending.forEach(reply -> attempt(reply::await, glitches));
        if (!glitches.isEmpty()) {
            switched = Optional.empty();
            throw glitches.get(0);
        }
    }

    private static void attempt(Runnable call, List<Glitch> glitches) {
        try {
            call.run();
        } catch (Glitch glitch) {
            glitches.add(glitch);
        }
    }

    @Override
    public boolean canRouteCalibration() {
        return boards.stream().anyMatch(board -> board.facts().calibrationOutput());
    }

    @Override
    public void routeCalibration(boolean on) {
        if (on && !canRouteCalibration()) {
            throw new InputException("no board has a calibration output, so the chains cannot be switched to an"
                    + " injected signal. Align them on a source at a known place instead.");
        }
        calibration = on;
    }

    @Override
    public boolean isCalibrationRouted() {
        return calibration;
    }

    @Override
    public void close() {
        closer.close();
    }
}
