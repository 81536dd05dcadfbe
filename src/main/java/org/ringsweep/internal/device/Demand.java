package org.ringsweep.internal.device;

/**
 * What a bench needs of its devices.
 *
 * @param chains the reference chain, if there is one, is the last
 * @param mockBits the resolution of mock boards that have no profile
 */
public record Demand(int shifters, int chains, int mockBits) {}
