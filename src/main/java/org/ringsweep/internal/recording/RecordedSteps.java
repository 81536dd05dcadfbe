package org.ringsweep.internal.recording;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.format.rf.SigmfReader;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.sweep.SweepPlan;

/** The steps in a recording's SigMF files, each read when it is asked for. */
final class RecordedSteps extends AbstractList<Iq> implements Sweep.Stored {
    private final SigmfReader iq;
    private final int samples;
    private final List<SigmfReader.Capture> captures;

    /** The whole steps, which are fewer than planned if the sweep was stopped. */
    RecordedSteps(Path folder, Bench bench, SweepPlan plan) {
        iq = new SigmfReader(folder.resolve(Manifest.IQ + SigmfReader.META));
        samples = plan.samplesPerStep(bench);
        captures = iq.captures().stream()
                .takeWhile(step -> step.count() >= samples)
                .limit(plan.steps(bench))
                .toList();
        if (iq.channels() != bench.channels()) {
            throw Recording.damaged(
                    folder, "its IQ has " + iq.channels() + " channels, and its bench " + bench.channels());
        }
        if (!plan.freeRunning()
                && captures.stream().anyMatch(step -> step.globalIndex().isEmpty())) {
            throw Recording.damaged(folder, "a step has no timestamp");
        }
    }

    List<String> notes() {
        return IntStream.range(0, size())
                .filter(step -> !captures.get(step).comment().isEmpty())
                .mapToObj(step -> Sweep.note(step, captures.get(step).comment()))
                .toList();
    }

    @Override
    public Iq get(int step) {
        return new Iq(firstSample(step), iq.read(captures.get(step).start(), samples));
    }

    @Override
    public long firstSample(int step) {
        return captures.get(step).globalIndex().orElse(0);
    }

    @Override
    public int size() {
        return captures.size();
    }
}
