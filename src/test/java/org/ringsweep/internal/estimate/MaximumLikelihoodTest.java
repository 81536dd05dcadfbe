package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.estimate.Benches.FIVE;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.assertFinds;
import static org.ringsweep.internal.estimate.Benches.estimate;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaximumLikelihoodTest {
    @ParameterizedTest
    @CsvSource({"-5, 0.5, 0.02", "60, 2e-4, 1e-5", "400, 1e-5, 1e-6"})
    void findsFivePathsAndNoGhost(double snrDb, double limitDeg, double limitNs) {
        Estimate estimate = estimate(PAPER, FIVE, 20, snrDb);
        assertFinds(estimate, FIVE, PAPER.band(), limitDeg, limitNs);
        assertThat(estimate.warnings()).isEmpty();
    }
}
