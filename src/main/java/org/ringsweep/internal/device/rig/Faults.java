package org.ringsweep.internal.device.rig;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ringsweep.internal.format.text.TomlTable;

/**
 * The table {@code [mock.faults]}.
 *
 * @param chances each from 0 to 1
 * @param board the only board that fails, from 1
 * @param chain the only chain that fails, from 0
 */
public record Faults(Map<Fault, Double> chances, OptionalInt board, OptionalInt chain) {
    public static final Faults NONE = of(Map.of());

    public static Faults of(Map<Fault, Double> chances) {
        return new Faults(Map.copyOf(chances), OptionalInt.empty(), OptionalInt.empty());
    }

    public static Faults read(TomlTable table) {
        table.allow(Stream.concat(Arrays.stream(Fault.values()).map(Fault::key), Stream.of("board", "chain"))
                .toArray(String[]::new));
        Map<Fault, Double> chances = new EnumMap<>(Fault.class);
        for (Fault fault : Fault.values()) {
            table.optionalNumber(fault.key(), 0, 1).ifPresent(chance -> chances.put(fault, chance));
        }
        return new Faults(
                Map.copyOf(chances),
                table.optionalInteger("board", 1, Integer.MAX_VALUE),
                table.optionalInteger("chain", 0, Integer.MAX_VALUE));
    }

    public Faults ofBoard(int number) {
        return board.orElse(number) == number ? this : NONE;
    }

    public boolean strikes(Fault fault, RandomGenerator random) {
        Double chance = chances.get(fault);
        return chance != null && random.nextDouble() < chance;
    }
}
