package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.rig.BoardSettings;
import org.ringsweep.internal.device.rig.Boards;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.physics.Latched;

/** What every board driver has to do. A subclass gives one board, which is then driven through {@link Shifters}. */
public abstract class BoardContract {
    protected final Closer closer = new Closer();
    protected Shifters shifters;
    private Unit unit;

    /** A board, and a look at its pins that does not go through the driver. */
    protected record Unit(BoardSettings settings, int shifters, Supplier<Latched> pins) {}

    protected abstract Unit start() throws IOException;

    @BeforeEach
    void open() throws IOException {
        unit = start();
        shifters = connect();
    }

    private Shifters connect() {
        return closer.add(Boards.open(List.of(unit.settings), new Demand("bench.toml", unit.shifters, 1, 6)));
    }

    @AfterEach
    void close() {
        closer.close();
    }

    private List<int[]> load(int states, long seed) {
        List<int[]> table = Telltale.randomStates(states, shifters.count(), shifters.bits(), seed);
        shifters.load(table);
        return table;
    }

    private void assertLatches(int state, List<int[]> table) {
        shifters.latch(state);
        assertThat(unit.pins.get().codes()).isEqualTo(table.get(state));
        shifters.confirm();
    }

    @Test
    void drivesEachStateInAnyOrderAndThenAnotherTable() {
        List<int[]> table = load(5, 1);
        IntStream.of(3, 0, 4, 4, 1).forEach(state -> assertLatches(state, table));
        assertLatches(1, load(2, 2));
        assertThat(shifters.status().get(0).summary()).isEqualTo("state 1");
    }

    @Test
    void drivesEveryCode() {
        int codes = 1 << shifters.bits();
        int count = shifters.count();
        List<int[]> table = IntStream.range(0, (codes + count - 1) / count)
                .mapToObj(state -> IntStream.range(0, count)
                        .map(i -> (state * count + i) % codes)
                        .toArray())
                .toList();
        shifters.load(table);
        IntStream.range(0, table.size()).forEach(state -> assertLatches(state, table));
    }

    @Test
    void pagesATableThatTheBoardCannotHold() {
        int page = unit.settings.profile().tableStates();
        List<int[]> table = load(page + 3, 3);
        IntStream.of(page + 2, page - 1, page).forEach(state -> assertLatches(state, table));
    }

    @Test
    void routesCalibrationOrSaysThatItCannot() {
        load(1, 4);
        assertThat(shifters.canRouteCalibration())
                .isEqualTo(unit.settings.profile().calibrationOutput());
        if (!shifters.canRouteCalibration()) {
            assertThatThrownBy(() -> shifters.routeCalibration(true)).hasMessageContaining("no board has");
            return;
        }
        for (boolean on : new boolean[] {true, false}) {
            shifters.routeCalibration(on);
            shifters.latch(0);
            assertThat(unit.pins.get().calibrationRouted()).isEqualTo(on);
        }
    }

    @Test
    void closesOnAnInterruptedThreadAndOpensAgainAsTheSameUnit() {
        List<Identity> before = shifters.identities();
        Thread.currentThread().interrupt();
        shifters.close();
        assertThat(Thread.interrupted()).isTrue();
        shifters = connect();
        assertThat(shifters.identities()).isEqualTo(before);
        assertLatches(0, load(1, 5));
    }
}
