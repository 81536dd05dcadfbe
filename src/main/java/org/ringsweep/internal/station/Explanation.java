package org.ringsweep.internal.station;

import java.util.BitSet;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.PathSum;
import org.ringsweep.internal.estimate.model.Gaps;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.input.Layout;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Responses beside what their paths explain of them, in the form that they came in. Nothing is worked out until it is asked for. */
public record Explanation(Observation observation, PathSum sum, Layout layout) {
    /** Zero where they were masked. */
    public ComplexArray responses() {
        return layout.restore(observation.frames());
    }

    public ComplexArray model() {
        return layout.restore(sum.responses(observation));
    }

    /** NaN in the rows and subcarriers that hold nothing. */
    public ComplexArray residual() {
        ComplexMatrix frames = observation.frames();
        ComplexMatrix left = sum.responses(observation).scale(-1).addScaled(1, frames);
        int width = observation.band().subcarriers();
        BitSet gaps = Gaps.in(frames, observation.band()).empty();
        for (int row = 0; row < observation.rows(); row++) {
            boolean empty = frames.columns(row * width, width).energy() == 0;
            for (int f = 0; f < width; f++) {
                for (int t = 0; (empty || gaps.get(f)) && t < left.rows(); t++) {
                    left.set(t, row * width + f, Double.NaN, Double.NaN);
                }
            }
        }
        return layout.restore(left);
    }
}
