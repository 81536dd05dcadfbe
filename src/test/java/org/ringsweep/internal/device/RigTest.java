package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.Telltale;

class RigTest {
    private static final Demand DEMAND = new Demand("bench.toml", 24, 24, 6);
    private static final List<int[]> TABLE = Telltale.randomStates(40, 24, 6, 1);
    private static final int SAMPLES = 480;

    private static Rig start(String faults, long seed) {
        Faults read = Faults.read(TomlTable.parse(faults, "faults"));
        String boards = IntStream.rangeClosed(1, 3)
                .mapToObj(port -> "[[board]]\naddress = 'tcp://127.0.0.1:" + port + "'\ntimeout_ms = 100\n")
                .collect(Collectors.joining());
        DeviceSettings settings = DeviceSettings.read(TomlTable.parse(boards, "bench.toml"));
        Rig rig = Telltale.bench(DEMAND, settings, read, seed);
        rig.guardChains(false);
        rig.tune(Telltale.TUNING);
        rig.shifters().load(TABLE);
        return rig;
    }

    private static List<StepResult> sweep(String faults, long seed) {
        try (Rig rig = start(faults, seed)) {
            List<StepResult> steps = new ArrayList<>();
            rig.takeAll(0, TABLE.size(), SAMPLES, steps::add);
            assertThat(steps)
                    .extracting(StepResult::state)
                    .isEqualTo(IntStream.range(0, TABLE.size()).boxed().toList());
            steps.forEach(step -> Telltale.assertShows(step.iq(), TABLE.get(step.state())));
            return steps;
        }
    }

    private static List<String> notes(List<StepResult> steps) {
        return steps.stream().flatMap(step -> step.notes().stream()).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "split_reply = 1", "stale_buffer = 1"})
    void givesOnlySettledSamplesWithNoRetake(String faults) {
        assertThat(sweep(faults, 1))
                .allMatch(step -> step.iq().samples() == SAMPLES)
                .allMatch(step -> step.notes().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "dropped_reply = 0.01, no reply within 100 ms",
        "late_reply = 0.01, no reply within 100 ms",
        "garbled_reply = 0.01, board",
        "reset = 0.005, lost its table",
        "overflow = 0.1, overflow",
        "gap = 0.1, a gap of",
        "timeout = 0.05, no samples came",
        "clipping = 0.1, clips",
        "slip = 0.02, has slipped"
    })
    void takesSpoiltStepsAgainAndSaysSo(String faults, String note) {
        List<String> notes = IntStream.range(0, 2)
                .boxed()
                .flatMap(seed -> notes(sweep(faults, seed)).stream())
                .toList();
        assertThat(notes).anyMatch(each -> each.contains(note));
    }

    @ParameterizedTest
    @CsvSource({
        "wrong_codes = 1;board = 2, board 2 (tcp://127.0.0.1:, reads back other codes",
        "unplugged = 0.05;board = 3, board 3 (tcp://127.0.0.1:, Check its power",
        "port_in_use = 1;board = 1, board 1 (tcp://127.0.0.1:, no other program",
        "dead_chain = 0.2;chain = 5, mock radio, chain 5 is dead",
        "lost_signal = 0.2;chain = 7, mock radio, chain 7",
        "clipping = 1;chain = 0, mock radio, Lower gain_db"
    })
    void endsALastingFaultWithTheNameOfTheDevice(String faults, String device, String message) {
        assertThatThrownBy(() -> sweep(faults.replace(';', '\n'), 1))
                .isInstanceOf(DeviceException.class)
                .hasMessageStartingWith(device)
                .hasMessageContaining(message);
    }

    @Test
    void repeatsItselfBitForBit() {
        String faults = "gap = 0.1\nslip = 0.02";
        Function<StepResult, List<Object>> essence = step ->
                List.of(step.iq().firstSample(), Arrays.deepHashCode(step.iq().channels()), step.notes());
        assertThat(sweep(faults, 7).stream().map(essence))
                .isEqualTo(sweep(faults, 7).stream().map(essence).toList());
    }

    @Test
    void restoresTheCalibrationOutputAfterAReset() {
        try (Rig rig = start("reset = 0.01", 2)) {
            rig.shifters().routeCalibration(true);
            for (int state = 0; state < TABLE.size(); state++) {
                float[][] chains = rig.take(state, SAMPLES).iq().channels();
                assertThat(chains[1]).isEqualTo(chains[0]);
            }
            assertThat(rig.shifters().status()).anyMatch(board -> board.glitches() > 0);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void showsTheLevelsOfACaptureThatItRefuses(boolean guarded) {
        try (Rig rig = Telltale.bench(
                DEMAND, DeviceSettings.NONE, Faults.read(TomlTable.parse("clipping = 1\nchain = 3", "faults")), 1)) {
            if (guarded) {
                rig.guardChains(false);
            }
            rig.tune(Telltale.TUNING);
            rig.shifters().load(TABLE);
            assertThatThrownBy(() -> rig.take(0, SAMPLES)).isInstanceOf(DeviceException.class);
            assertThat(rig.levels().get(3).clippedShare()).isGreaterThan(0.1);
            assertThat(rig.levels().get(2).clippedShare()).isZero();
            assertThat(rig.mock()).isTrue();
        }
    }
}
