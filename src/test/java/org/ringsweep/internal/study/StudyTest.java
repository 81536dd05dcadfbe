package org.ringsweep.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.internal.estimate.Method;

/** A few points of the study in docs/study.md. */
class StudyTest {
    private static final Synthesis PRESET = Synthesis.paper(10, 40, 12, 20);

    private static List<Tally> run(Synthesis bench, int paths, double snrDb, int trials, Method... methods)
            throws InterruptedException {
        return new Study(trials, 1, PathLoss.NONE)
                .run(new StudyPoint(snrDb, bench, paths, snrDb), List.of(methods), 2, () -> {});
    }

    @ParameterizedTest
    @ValueSource(doubles = {-25, -5, 30})
    void maximumLikelihoodIsAtTheBound(double snrDb) throws InterruptedException {
        Tally tally = run(PRESET, 5, snrDb, 200, Method.T_ML).get(0);
        assertThat(tally.lostPercent()).isLessThanOrEqualTo(2);
        assertThat(tally.countRightPercent()).isGreaterThanOrEqualTo(95);
        for (Parameter parameter : Parameter.values()) {
            assertThat(tally.overBound(parameter)).isBetween(0.9, 1.2);
            assertThat(tally.coveredPercent(parameter)).isBetween(92.0, 98.0);
        }
    }

    @Test
    void pureNoiseGivesNoPath() throws InterruptedException {
        assertThat(run(PRESET, 0, 0, 300, Method.T_ML).get(0).countRightPercent())
                .isGreaterThanOrEqualTo(99);
    }

    @Test
    void theTensorMethodIsNoWorseThanTheBaselineAndSmoothingSavesPaths() throws InterruptedException {
        List<Tally> tallies = run(PRESET, 5, -5, 200, Method.T_CTLS, Method.T_CTLS_UNSMOOTHED);
        assertThat(tallies.get(0).overBound(Parameter.AZIMUTH)).isLessThan(1.3);
        assertThat(tallies.get(0).overBound(Parameter.ZENITH)).isBetween(1.0, 2.1);
        assertThat(tallies.get(0).overBound(Parameter.DELAY)).isBetween(1.0, 2.3);
        assertThat(tallies.get(0).lostPercent()).isLessThan(1);
        assertThat(tallies.get(1).lostPercent()).isGreaterThan(15);
    }

    @Test
    void focusingLowersTheErrorOfATallArray() throws InterruptedException {
        List<Tally> tallies = run(Synthesis.paper(20, 40, 12, 20), 5, 5, 30, Method.T_CTLS, Method.T_CTLS_UNFOCUSED);
        assertThat(tallies.get(1).overBound(Parameter.DELAY))
                .isGreaterThan(1.5 * tallies.get(0).overBound(Parameter.DELAY));
    }

    @Test
    void theNumberOfThreadsChangesNothing() throws InterruptedException {
        Study study = new Study(6, 7, PathLoss.UMI);
        StudyPoint point = new StudyPoint(0, PRESET, 3, 10);
        assertThat(study.run(point, List.of(Method.T_ML), 1, () -> {}).get(0).rmse(Parameter.DELAY))
                .isEqualTo(study.run(point, List.of(Method.T_ML), 3, () -> {})
                        .get(0)
                        .rmse(Parameter.DELAY));
    }

    @Test
    void urbanMicrocellLossFollowsTheStandard() {
        assertThat(PathLoss.UMI.lossDb(100, 28e9, true, 0)).isCloseTo(103.34, within(0.01));
        assertThat(PathLoss.UMI.lossDb(100, 28e9, false, 1)).isCloseTo(123.82 + 7.82, within(0.01));
    }
}
