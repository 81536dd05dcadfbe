package org.ringsweep.internal.channel;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ringsweep.internal.support.Text;

/**
 * What a message calls the rows and subcarriers of an observation.
 *
 * @param subcarrier from its place in the band to that in the input; negative where the input has none
 */
public record Naming(IntFunction<String> row, IntUnaryOperator subcarrier) {
    public Naming(IntFunction<String> row) {
        this(row, IntUnaryOperator.identity());
    }

    /** For an input whose subcarriers have these places among so many. */
    public Naming placed(int[] places, int subcarriers) {
        int[] numbers = new int[subcarriers];
        Arrays.fill(numbers, -1);
        IntStream.range(0, places.length).forEach(number -> numbers[places[number]] = number);
        return new Naming(row, place -> numbers[place]);
    }

    /** Such as "subcarriers 0-1, 10 (counted from 0)". Empty if the input has none of them. */
    public Optional<String> subcarriers(IntStream places) {
        int[] numbers =
                places.map(subcarrier).filter(number -> number >= 0).sorted().toArray();
        return numbers.length == 0
                ? Optional.empty()
                : Optional.of(Text.runs("subcarrier", numbers) + " (counted from 0)");
    }
}
