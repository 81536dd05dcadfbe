package org.ringsweep.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.response.Reception;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.testing.Benches;

/** A recording's steps are read from disk when they are asked for, so an estimate must not ask for each row. */
class ReplayCostTest {
    private static final class Counted extends AbstractList<Iq> implements Sweep.Stored {
        private final List<Iq> steps;
        private final AtomicInteger reads = new AtomicInteger();

        Counted(List<Iq> steps) {
            this.steps = steps;
        }

        @Override
        public Iq get(int step) {
            reads.incrementAndGet();
            return steps.get(step);
        }

        @Override
        public long firstSample(int step) {
            return ((Sweep.Stored) steps).firstSample(step);
        }

        @Override
        public int size() {
            return steps.size();
        }
    }

    /** Once each for its chains, its reference, the check of the cabling and the search for a free source's frames; the first few also to align, and to check for a mirror. */
    @ParameterizedTest
    @CsvSource({"full, shared", "per-ring, shared", "summed, shared", "per-ring, free"})
    void anEstimateReadsEachStepAFewTimes(String wiring, String clock, @TempDir Path folder) {
        Bench bench = Benches.parse(
                Benches.SMALL,
                "[combiner]",
                "wiring = '" + wiring + "'",
                "[receiver]",
                "frames = 4",
                "[source]",
                "clock = '" + clock + "'");
        Sweep recorded;
        try (Station station = Station.openMock(bench, Conditions.usual(bench.band(), 1))) {
            recorded = station.record(folder, Progress.SILENT).sweep();
        }
        Counted counted = new Counted(recorded.captures());
        Reception.of(new Sweep(bench, recorded.plan(), recorded.hardware(), counted, List.of()));
        assertThat(counted.reads.get()).isBetween(counted.size(), 5 * counted.size());
    }
}
