package org.ringsweep.internal.response;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.sweep.State;
import org.ringsweep.internal.sweep.SweepPlan;

/** A channel that hears the same thing in each of these states, and so ties them together. */
record Anchor(int channel, List<Integer> states) {
    /** The reference chain, or the two chains that take turns at being held, or nothing. */
    static List<Anchor> of(Bench bench, SweepPlan plan) {
        if (bench.hasReference()) {
            return List.of(
                    new Anchor(bench.combiner().chains(), where(plan, state -> state.role() == State.Role.MEASURE)));
        }
        return plan.states().stream()
                .map(State::heldChain)
                .filter(chain -> chain != State.NO_CHAIN)
                .distinct()
                .map(chain -> new Anchor(
                        chain, where(plan, state -> state.heldChain() == chain || state.role() == State.Role.LINK)))
                .toList();
    }

    private static List<Integer> where(SweepPlan plan, Predicate<State> wanted) {
        return IntStream.range(0, plan.states().size())
                .filter(state -> wanted.test(plan.states().get(state)))
                .boxed()
                .toList();
    }
}
