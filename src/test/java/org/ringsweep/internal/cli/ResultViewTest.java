package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.RichResults;

class ResultViewTest {
    private static final Bench BENCH = Benches.parse(Benches.SMALL);

    /** Two equal paths, 14 ns apart, on a bench whose delays wrap at 10 ns. */
    private static final Scene WRAPPED = new Scene(IntStream.range(0, 2)
            .mapToObj(i -> new ScenePath(100 * i, 90, 1 + 14 * i, 0, 0, "1"))
            .toList());

    private static String printed(String... aliasingWarnings) {
        ComplexMatrix frame =
                new ComplexMatrix(1, BENCH.geometry().elements() * BENCH.band().subcarriers());
        frame.set(0, 0, 1, 0);
        StringWriter text = new StringWriter();
        new ResultView(new Analysis.Analysed(
                        RichResults.result(WRAPPED, 10, 1, Warning.Code.DELAY_ALIASING, aliasingWarnings),
                        new Observation(BENCH.manifold(), BENCH.band(), new Weights.Direct(), frame),
                        new Conditions(WRAPPED, 20, 1)))
                .print(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void wrappedDelaysAreToldOnce() {
        assertThat(printed()).contains("The scene has longer delays");
        assertThat(printed("They wrap."))
                .contains("They wrap. [delay-aliasing]")
                .doesNotContain("longer delays");
    }

    @Test
    void theScenesDelaySpreadIsNotWrapped() {
        assertThat(printed()).containsPattern("RMS delay spread +2\\.00 ns +\\(the scene's rays: 7\\.00\\)");
    }
}
