package org.ringsweep.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.Receiver;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.waveform.Samples;

/**
 * A sweep that was taken, whether a moment ago or read from a recording.
 *
 * @param captures one for each step
 * @param notes what went wrong on the way and was mended
 */
public record Sweep(Bench bench, SweepPlan plan, Hardware hardware, List<Iq> captures, List<String> notes) {
    /** The units that a sweep was taken with. */
    public record Hardware(List<Identity> boards, List<Identity> radios) {
        public List<Identity> all() {
            return Stream.concat(boards.stream(), radios.stream()).toList();
        }

        public boolean anyMock() {
            return all().stream().anyMatch(Identity::mock);
        }

        public boolean allMock() {
            return all().stream().allMatch(Identity::mock);
        }
    }

    /** Captures that stay on disk until they are asked for, and whose timestamps are at hand. */
    public interface Stored {
        long firstSample(int step);
    }

    public static String note(int step, String remark) {
        return "Step " + step + ": " + remark;
    }

    /** The remarks of the notes on one step. */
    public List<String> remarksOn(int step) {
        String prefix = note(step, "");
        return notes.stream()
                .filter(note -> note.startsWith(prefix))
                .map(note -> note.substring(prefix.length()))
                .toList();
    }

    /** Only a cable tells the frames of a source with a clock of its own from when they were sent. */
    public boolean hasRelativeDelays() {
        return plan.freeRunning() && bench.receiver().reference() != Receiver.Reference.CABLE;
    }

    public Iq capture(int subband, int state) {
        return captures.get(subband * plan.states().size() + state);
    }

    /** When a step was taken, after the first of its tuning. It means nothing for a radio without timestamps. */
    public double seconds(int subband, int state) {
        return (firstSample(subband, state) - firstSample(subband, 0))
                / (bench.source().isSwept() ? 1e9 : bench.numerology().sampleRateHz());
    }

    private long firstSample(int subband, int state) {
        int step = subband * plan.states().size() + state;
        return captures instanceof Stored stored
                ? stored.firstSample(step)
                : captures.get(step).firstSample();
    }

    /** A channel's samples as they were before a converter mirrored them. */
    public float[] upright(Iq iq, int channel) {
        return bench.receiver().inverted() ? Samples.mirrored(iq.channels()[channel]) : iq.channels()[channel];
    }
}
