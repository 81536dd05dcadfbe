package org.ringsweep.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.DeviceException;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.sweep.State;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.sweep.SweepPlan;
import org.ringsweep.internal.sweep.Sweeper;
import org.ringsweep.testing.Benches;

class CalibrationTest {
    private static final String SUMMED = Benches.SMALL + "[combiner]\nwiring = 'summed'\n";
    private static final ScenePath KNOWN = new ScenePath(0, 90, 0, 0, 0, "1");
    private static final Bench TYPICAL = Benches.parse(SUMMED, "[mock]", "impairments = 'typical'");

    /** Calibrates on a sweep whose boards are sent other codes than the plan says. */
    private static Calibration calibrateMiswired(Bench bench, double snrDb, UnaryOperator<int[]> miswiring) {
        return calibrate(bench, new Conditions(new Scene(List.of(KNOWN)), snrDb, 1), miswiring);
    }

    private static Calibration calibrateWithReflection(double powerDb) {
        return calibrate(
                TYPICAL,
                new Conditions(new Scene(List.of(KNOWN, new ScenePath(130, 60, 4, powerDb, 0, "1"))), 20, 1),
                codes -> codes);
    }

    private static Calibration calibrate(Bench bench, Conditions known, UnaryOperator<int[]> miswiring) {
        try (Station station = Station.openMock(bench, known)) {
            Sweeper sweeper = new Sweeper(station.rig());
            WalshCalibration walsh = new WalshCalibration(bench, sweeper.planner(bench));
            SweepPlan plan = walsh.plan();
            List<State> sent = plan.states().stream()
                    .map(state -> new State(
                            state.role(),
                            state.beam(),
                            state.mode(),
                            state.heldChain(),
                            miswiring.apply(state.codes().clone())))
                    .toList();
            Sweep sweep = sweeper.take(
                    bench,
                    new SweepPlan(plan.bits(), plan.frames(), false, sent),
                    OptionalDouble.empty(),
                    Progress.SILENT);
            return Calibrator.solve(
                    walsh,
                    List.of(new Sighting(
                            bench.calibration().first(),
                            new Sweep(bench, plan, sweep.hardware(), sweep.captures(), List.of()))),
                    Instant.EPOCH);
        }
    }

    private static double[] phasesDeg(Calibration calibration) {
        return calibration.corrections().shifterGains().stream()
                .mapToDouble(gain -> Math.toDegrees(gain.atCenter().getArgument()))
                .toArray();
    }

    @Test
    void aFlawlessUnitMeasuresAsFlawless() {
        Calibration calibration = Benches.calibrate(Benches.parse(SUMMED), 1);
        assertThat(calibration.corrections().shifterGains())
                .allMatch(gain ->
                        gain.terms().size() == 1 && gain.atCenter().subtract(1).norm() < 0.015);
        assertThat(calibration.warnings()).isEmpty();
    }

    @Test
    void theErrorsBelongToTheUnitAndNotToTheSeed() {
        double[] first = phasesDeg(Benches.calibrate(TYPICAL, 1));
        assertThat(Arrays.stream(first).map(Math::abs).max().orElseThrow()).isBetween(20.0, 40.0);
        assertThat(phasesDeg(Benches.calibrate(TYPICAL, 2))).containsExactly(first, within(1.0));
    }

    @Test
    void anElementThatDoesNotAnswerIsReportedDead() {
        Calibration calibration = calibrateMiswired(TYPICAL, 20, codes -> {
            codes[12 + 5] = 0;
            return codes;
        });
        assertThat(calibration.warnings()).singleElement().asString().contains("1 dead element", "ring 1 element 5");
    }

    @Test
    void shiftersThatTurnTheOtherWayAreRefused() {
        assertThatThrownBy(() -> calibrateMiswired(
                        TYPICAL,
                        20,
                        codes -> Arrays.stream(codes)
                                .map(code -> (64 - code) % 64)
                                .toArray()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("shifter_phase = \"lag\"");
    }

    @Test
    void aReflectionIsWarnedOfAndAStrongOneRefused() {
        // The polynomials take up part of the reflection, so the ripple is a little below it.
        assertThat(calibrateWithReflection(-15).warnings())
                .singleElement()
                .asString()
                .containsPattern("ripple .* -1[5-7] dB");
        assertThatThrownBy(() -> calibrateWithReflection(-5))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("ripple");
    }

    @Test
    void aSourceThatIsOffGivesNoCalibration() {
        assertThatThrownBy(() -> calibrateMiswired(TYPICAL, -70, codes -> codes))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("the source is on");
    }

    @ParameterizedTest
    @CsvSource({
        "center_hz = 28e9, center_hz = 27e9, center_hz",
        "radius_m = 0.006, radius_m = 0.0061, [array]",
        "unit = 1, unit = 2, unit 2"
    })
    void aCalibrationOfAnotherBenchIsRefused(String line, String replacement, String named) {
        Calibration calibration = Benches.calibrate(TYPICAL, 1);
        Bench other = Benches.parse((TYPICAL.origin().text() + "\nunit = 1").replace(line, replacement));
        assertThatThrownBy(() -> Benches.measure(other, Conditions.usual(other.band(), 1), calibration))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("another bench")
                .hasMessageContaining(named);
    }

    @Test
    void aCalibrationOfOtherDevicesIsRefused() {
        Calibration calibration = Benches.calibrate(TYPICAL, 1);
        Sweep.Hardware swapped =
                new Sweep.Hardware(calibration.hardware().boards(), List.of(new Identity("B210", "31F5", false)));
        assertThatThrownBy(() -> calibration.check(TYPICAL, 6, swapped))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("B210 31F5");
    }

    @Test
    void theFileKeepsEveryDigit(@TempDir Path folder) {
        Calibration calibration = Benches.calibrate(TYPICAL, 1);
        CalibrationFile.write(folder.resolve("unit.json"), calibration);
        assertThat(CalibrationFile.read(folder.resolve("unit.json"))).isEqualTo(calibration);
    }
}
