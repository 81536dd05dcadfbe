package org.ringsweep.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.response.Rows;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.testing.Benches;

class PlannerTest {
    @ParameterizedTest
    @CsvSource({"full, 250, 10000, 8, 8", "per-ring, 11, 400, 200, 8", "summed, 2, 400, 250, 1"})
    void eachWiringHasItsChainsAndSteps(String wiring, int channels, int shifters, int states, int repeats) {
        Bench bench = Benches.parse(Benches.PAPER, "wiring = '" + wiring + "'");
        Planner planner = new Planner(bench, 6, true);
        SweepPlan plan = planner.measurement(null);
        assertThat(bench.demand()).isEqualTo(new Demand("bench.toml", shifters, channels, 6));
        assertThat(plan.states())
                .filteredOn(state -> state.role() == State.Role.MEASURE)
                .hasSize(states);
        Rows rows = new Rows(bench, plan, planner.shifterModel());
        assertThat(rows.count()).isEqualTo(250);
        assertThat(rows.repeats()).isEqualTo(repeats);
    }

    @Property(seed = "5", tries = 40)
    void deSteeredBeamsAreTheQdftToHalfAStep(
            @ForAll @IntRange(min = 3, max = 10) int bits,
            @ForAll @IntRange(min = 7, max = 32) int elements,
            @ForAll boolean lagging) {
        Bench bench = Benches.parse(
                Benches.SMALL.replace("ring = 12", "ring = " + elements),
                "[combiner]",
                "highest_mode = 3",
                lagging ? "shifter_phase = 'lag'" : "");
        Planner planner = new Planner(bench, bits, true);
        ComplexMatrix applied = ((Weights.RingModes)
                        new Rows(bench, planner.measurement(null), planner.shifterModel()).weights(null))
                .matrix();
        ComplexMatrix exact = Weights.RingModes.exact(elements, 3).matrix();
        for (int cell = 0; cell < 7 * elements; cell++) {
            Complex ratio = Phasors.at(applied, cell / elements, cell % elements)
                    .divide(Phasors.at(exact, cell / elements, cell % elements));
            assertThat(ratio.norm()).isCloseTo(1, within(1e-12));
            assertThat(ratio.getArgument()).isCloseTo(0, within(Math.PI / (1 << bits) + 1e-9));
        }
    }

    @Test
    void eachBeamAddsTheRingsOfItsSectorInPhase() {
        Bench bench = BenchFile.builtIn();
        int[] codes =
                new Planner(bench, 6, true).measurement(null).states().get(3).codes();
        double ringStep = 2 * Math.PI * 0.5 * Math.cos(Math.PI * 2.5 / 8);
        Complex sum = IntStream.range(0, 10)
                .mapToObj(ring -> Phasors.unit(2 * Math.PI * codes[(ring * 25 + 12) * 40] / 64 - ring * ringStep))
                .reduce(Complex.ZERO, Complex::add);
        assertThat(sum.getReal()).isGreaterThan(9.98);
    }

    @Test
    void aSweepPastTheLimitIsRefusedBeforeItIsMade() {
        Bench bench = Benches.parse(Benches.PAPER, "[receiver]", "frames = 1024", "sample_rate_hz = 1e12");
        assertThatThrownBy(() -> new Planner(bench, 6, true).measurement(null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the limit is");
    }

    @Test
    void aFreeSourceNeedsAReference() {
        assertThatThrownBy(() -> new Planner(BenchFile.builtIn(), 6, false))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("[receiver] reference");
    }
}
