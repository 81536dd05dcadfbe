package org.ringsweep.internal.station;

import java.util.BitSet;
import java.util.Map;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.PathSum;
import org.ringsweep.internal.estimate.model.Gaps;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.input.Layout;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Responses beside what their paths explain of them, in the form that they came in. Nothing is worked out until it is asked for. */
public record Explanation(Observation observation, PathSum sum, Layout layout) {
    /** The responses, which are zero where they were masked, their model, and the residual. */
    public Map<String, ComplexArray> arrays() {
        ComplexMatrix model = sum.responses(observation);
        return Map.of(
                "responses",
                layout.restore(observation.frames()),
                "model",
                layout.restore(model),
                "residual",
                layout.restore(residual(model)));
    }

    /** NaN in the rows and subcarriers that hold nothing. */
    private ComplexMatrix residual(ComplexMatrix model) {
        ComplexMatrix frames = observation.frames();
        ComplexMatrix left = frames.copy().addScaled(-1, model);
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
        return left;
    }
}
