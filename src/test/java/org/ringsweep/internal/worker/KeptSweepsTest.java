package org.ringsweep.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.station.Analysis;
import org.ringsweep.testing.Benches;

class KeptSweepsTest {
    @Test
    void theOldestGoFirstAndTheNewestAlwaysStays() {
        Bench bench = Benches.parse(Benches.SMALL, "[receiver]", "frames = 2");
        Analysis.Analysed sweep =
                Analysis.DEFAULT.of(Benches.measure(bench, Conditions.usual(bench.band(), 1), null), "sweep");
        KeptSweeps two = new KeptSweeps(2L
                * sweep.observation().frames().rows()
                * sweep.observation().frames().columns());
        List<String> names = Stream.generate(() -> two.keep(sweep)).limit(4).toList();
        assertThat(names.subList(2, 4)).allMatch(name -> two.get(name) == sweep);
        assertThatThrownBy(() -> two.get(names.get(1))).hasMessageContaining("record=FOLDER");

        KeptSweeps none = new KeptSweeps(0);
        assertThat(none.get(none.keep(sweep))).isSameAs(sweep);
    }
}
