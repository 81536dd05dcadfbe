package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.testing.Cases;
import org.ringsweep.testing.Errors;

/** Rooms and receivers as NumPy makes them, each against the bound of its own covariance. */
class DisturbanceTest {
    @ParameterizedTest
    @ValueSource(strings = {"diffuse", "unequal", "spur"})
    void pathsAreAtTheBound(String kind, @TempDir Path folder) {
        Cases cases = Cases.of(kind, 40, folder);

        assertThat(cases.worstDeg()).isLessThan(2);
        assertThat(cases.others()).isZero();
        cases.assertAtTheBound("azimuth_deg", "zenith_deg", "delay_ns");
        cases.assertHonest("azimuth_deg", "zenith_deg", "delay_ns");
    }

    private static Result onTheMock(String... mock) {
        Bench bench = org.ringsweep.testing.Benches.parse(
                org.ringsweep.testing.Benches.SMALL
                        .replaceAll("subcarriers = .*", "subcarriers = 32")
                        .replaceAll("spacing_hz = .*", "spacing_hz = 50e6"),
                String.join("\n", mock));
        Scene scene = Benches.scene(Benches.path(41, 70, 3, 0, "1"), Benches.path(200, 105, 6, -4, "1"));
        Result result = org.ringsweep.testing.Benches.estimate(bench, new Conditions(scene, 20, 1), null);
        assertThat(result.paths()).hasSize(2);
        Errors.of(result, scene, bench.band()).assertWithin(1.5, 0.05);
        return result;
    }

    @Test
    void theMocksDiffuseMultipathIsMeasured() {
        Result result = onTheMock("[mock.diffuse]", "power_db = -8", "decay_ns = 3");

        assertThat(result.diffuseDb()).isCloseTo(-8, within(1.0));
        assertThat(result.diffuseDecayNs()).isCloseTo(3, within(0.6));
        assertThat(result.warnings()).isEmpty();
        assertThat(onTheMock().diffuseDb()).isNull();
    }

    @Test
    void theMocksInterfererIsNamed() {
        assertThat(onTheMock("[mock.interferer]", "subcarrier = 5", "power_db = 10")
                        .warnings())
                .singleElement()
                .asString()
                .contains("subcarrier 5 ");
    }

    /** The image of a chirp is a chirp the other way, which the pilots spread over all delays. */
    @Test
    void theMocksIqImageRaisesTheResidualAndMakesNoPath() {
        double clean = Math.pow(10, onTheMock().residualDb() / 10);
        Result result = onTheMock("[mock]", "iq_image_db = -20");

        assertThat(result.warnings()).singleElement().asString().contains("IQ correction");
        assertThat(Math.pow(10, result.residualDb() / 10) - clean).isCloseTo(0.01, withinPercentage(30));
    }
}
