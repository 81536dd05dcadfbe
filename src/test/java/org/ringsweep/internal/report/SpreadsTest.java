package org.ringsweep.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;

class SpreadsTest {
    private static Spreads of(PathEstimate... paths) {
        return Spreads.of(new Result("", "", false, 0, 0, List.of(), List.of(paths), 10.0, false));
    }

    private static PathEstimate path(double azimuthDeg, double delayNs, double powerDb) {
        return new PathEstimate(azimuthDeg, null, delayNs, powerDb, 0, null, null, null);
    }

    @Test
    void spreadsReachAcrossTheWraps() {
        Spreads spreads = of(path(359, 9.5, 0), path(1, 0.5, 0));
        assertThat(spreads.delayNs()).isCloseTo(0.5, within(1e-9));
        assertThat(spreads.azimuthDeg()).isCloseTo(1, within(1e-3));
        assertThat(spreads.zenithDeg()).isNaN();
    }

    @Test
    void spreadsAreWeightedByPower() {
        assertThat(of(path(0, 1, 0), path(0, 3, -10 * Math.log10(9))).delayNs())
                .isCloseTo(2 * Math.sqrt(0.9 * 0.1), within(1e-9));
        assertThat(of(path(77, 1, 0)).azimuthDeg()).isZero();
        assertThat(of().delayNs()).isNaN();
    }
}
