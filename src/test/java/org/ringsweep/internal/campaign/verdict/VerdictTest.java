package org.ringsweep.internal.campaign.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.format.text.TomlTable;

class VerdictTest {
    private static final Comparison LOST =
            new Comparison(Coordinates.UNKNOWN, null, Coordinates.UNKNOWN, Coordinates.UNKNOWN);

    private static Comparison off(double azimuthDeg) {
        return new Comparison(
                new Coordinates(0.0, 90.0, 1.0, null, null),
                0,
                new Coordinates(azimuthDeg, null, null, null, null),
                Coordinates.UNKNOWN);
    }

    private static Verdict of(String limits, int planned, Comparison... points) {
        Verdict verdict = new Verdict(Limits.read(TomlTable.parse(limits, "plan")), planned);
        IntStream.range(0, points.length).forEach(i -> verdict.add(i + 1, List.of(points[i])));
        return verdict;
    }

    @ParameterizedTest
    @CsvSource({
        "azimuth_bias_deg = 3,PASS", "azimuth_bias_deg = 2.99,FAIL", "azimuth_rms_deg = 5,PASS",
                "azimuth_rms_deg = 4.99,FAIL",
        "azimuth_worst_deg = 7,PASS", "azimuth_worst_deg = 6.99,FAIL", "zenith_rms_deg = 1000,FAIL", "'',NO_LIMITS"
    })
    void eachLimitBindsAtItsOwnStatistic(String limit, Verdict.Outcome outcome) {
        assertThat(of(limit, 2, off(1), off(-7)).outcome()).isEqualTo(outcome);
    }

    @Test
    void aLostPathFailsUnlessThePlanAllowsIt() {
        assertThat(of("azimuth_rms_deg = 1", 2, off(0), LOST).outcome()).isEqualTo(Verdict.Outcome.FAIL);
        assertThat(of("azimuth_rms_deg = 1\nfound_percent = 50", 2, off(0), LOST)
                        .outcome())
                .isEqualTo(Verdict.Outcome.PASS);
        assertThat(of("azimuth_rms_deg = 1\nfound_percent = 0", 1, LOST).outcome())
                .isEqualTo(Verdict.Outcome.FAIL);
    }

    @Test
    void anUnfinishedCampaignNeverPasses() {
        assertThat(of("azimuth_rms_deg = 1", 2, off(0)).outcome()).isEqualTo(Verdict.Outcome.INCOMPLETE);
    }

    @Test
    void anOffsetIsToldFromScatter() {
        assertThat(of("azimuth_rms_deg = 1", 3, off(2), off(2.1), off(1.9)).causes())
                .singleElement()
                .asString()
                .contains("2° too high", "that far clockwise");
        assertThat(of("azimuth_rms_deg = 1", 3, off(2), off(-3), off(1)).causes())
                .singleElement()
                .asString()
                .contains("scatter by 2.16°", "-3°, is at point 2");
    }
}
