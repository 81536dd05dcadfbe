package org.ringsweep.internal.mock.physics;

/**
 * What the mock boards drive at one moment.
 *
 * @param codes one for each shifter of the bench; never changed afterwards
 */
public record Latched(int[] codes, boolean calibrationRouted) {}
