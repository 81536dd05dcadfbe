package org.ringsweep.internal.estimate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.RowGroups;
import org.ringsweep.internal.estimate.errors.ErrorShape;
import org.ringsweep.internal.estimate.errors.ErrorShapes;
import org.ringsweep.internal.estimate.model.Gaps;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.BartlettSpectrum;
import org.ringsweep.internal.estimate.search.Search;
import org.ringsweep.internal.estimate.subspace.ModeSpace;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** What is worked out once for a bench and serves every estimate on it. The last few benches are kept. */
final class Setup {
    private static final int KEPT = 4;
    private static final Deque<Setup> RECENT = new ArrayDeque<>();

    private final SignalModel model;
    private int[] steps = {};
    private List<ErrorShape> errorShapes = List.of();
    private @Nullable Search search;
    private @Nullable ModeSpace modeSpace;
    private @Nullable BartlettSpectrum spectrum;

    private Setup(Observation observation, Gaps gaps) {
        model = new SignalModel(observation.manifold(), observation.band(), gaps, copy(observation.weights()));
    }

    static Setup of(Observation observation) {
        Gaps gaps = Gaps.in(observation.frames(), observation.band());
        synchronized (RECENT) {
            Setup setup = RECENT.stream()
                    .filter(s -> s.serves(observation) && s.model.gaps().equals(gaps))
                    .findFirst()
                    .orElseGet(() -> new Setup(observation, gaps));
            RECENT.remove(setup);
            RECENT.addFirst(setup);
            if (RECENT.size() > KEPT) {
                RECENT.removeLast();
            }
            return setup;
        }
    }

    SignalModel model() {
        return model;
    }

    synchronized Search search() {
        if (search == null) {
            search = new Search(model);
        }
        return search;
    }

    synchronized List<ErrorShape> errorShapes(RowGroups groups) {
        if (!Arrays.equals(steps, groups.steps())) {
            steps = groups.steps();
            errorShapes = ErrorShapes.of(model, groups);
        }
        return errorShapes;
    }

    synchronized ModeSpace modeSpace() {
        if (modeSpace == null) {
            modeSpace = new ModeSpace(model);
        }
        return modeSpace;
    }

    synchronized BartlettSpectrum spectrum() {
        if (spectrum == null) {
            spectrum = new BartlettSpectrum(model);
        }
        return spectrum;
    }

    private boolean serves(Observation observation) {
        return model.band().equals(observation.band())
                && model.manifold().equals(observation.manifold())
                && same(model.weights(), observation.weights());
    }

    /** Weights are mutable, so they are kept as a copy and compared by value. */
    private static Weights copy(Weights weights) {
        if (weights instanceof Weights.RingModes modes) {
            return new Weights.RingModes(modes.matrix().copy());
        }
        if (weights instanceof Weights.General general) {
            return new Weights.General(
                    general.firstElement().clone(),
                    general.terms().stream().map(ComplexMatrix::copy).toList());
        }
        return weights;
    }

    private static boolean same(Weights kept, Weights given) {
        if (kept instanceof Weights.RingModes one && given instanceof Weights.RingModes other) {
            return one.matrix().hasValuesOf(other.matrix());
        }
        if (kept instanceof Weights.General one && given instanceof Weights.General other) {
            return Arrays.equals(one.firstElement(), other.firstElement())
                    && one.terms().size() == other.terms().size()
                    && IntStream.range(0, one.terms().size())
                            .allMatch(q ->
                                    one.terms().get(q).hasValuesOf(other.terms().get(q)));
        }
        return kept.equals(given);
    }
}
