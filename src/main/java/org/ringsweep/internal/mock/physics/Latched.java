package org.ringsweep.internal.mock.physics;

import java.util.Arrays;

/**
 * What the mock boards drive at one moment.
 *
 * @param codes one for each shifter of the bench; never changed afterwards
 */
public record Latched(int[] codes, boolean calibrationRouted) {
    boolean sameAs(Latched other) {
        return calibrationRouted == other.calibrationRouted && Arrays.equals(codes, other.codes);
    }
}
