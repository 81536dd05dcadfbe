package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;

/** Single-linkage clustering, with a limit of size. */
final class Groups {
    private record Link(int one, int other, double strength) {}

    private Groups() {}

    /** Splits some indices into groups of at most so many, each in rising order. The strongest links join first, and only those above zero. */
    static List<List<Integer>> of(int count, ToDoubleBiFunction<Integer, Integer> strength, int most) {
        List<Link> links = new ArrayList<>();
        List<Set<Integer>> groupOf = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            groupOf.add(new TreeSet<>(Set.of(k)));
            for (int other = 0; other < k; other++) {
                links.add(new Link(k, other, strength.applyAsDouble(k, other)));
            }
        }
        links.removeIf(link -> !(link.strength() > 0));
        links.sort(Comparator.comparingDouble(link -> -link.strength()));
        for (Link link : links) {
            Set<Integer> one = groupOf.get(link.one());
            Set<Integer> other = groupOf.get(link.other());
            if (!one.contains(link.other()) && one.size() + other.size() <= most) {
                one.addAll(other);
                other.forEach(k -> groupOf.set(k, one));
            }
        }
        return groupOf.stream().distinct().map(List::copyOf).toList();
    }
}
