package org.ringsweep.internal.response;

import java.util.List;
import java.util.function.IntFunction;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The responses of the steps at one tuning, whose times {@link Sweep#seconds} gives. Nothing after this knows what
 * signal or instrument they came from. */
interface StepResponses {
    /** Reads a state's capture, and gives the responses [frame, tone] of any of its channels. */
    IntFunction<ComplexMatrix> responses(int state);

    /** The noise of some of a state's responses, over that of the receiver. */
    default double noiseGain(int state, ComplexMatrix responses) {
        return 1;
    }

    static StepResponses of(Sweep sweep, int subband, List<Anchor> anchors) {
        return switch (sweep.bench().source().signal()) {
            case SOUNDING -> new FrameLock(sweep, subband, anchors);
            case TONE -> new ToneLock(sweep, anchors);
            case SWEPT -> new Traces(sweep);
        };
    }
}
