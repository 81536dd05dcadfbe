package org.ringsweep.internal.bench;

/** How elements reach RF chains. */
public enum Wiring {
    /** A chain for each mode of each ring, each with a bank of shifters of its own. */
    FULL,
    /** A chain for each ring; the modes take turns. */
    PER_RING,
    /** One chain for the whole array; beams and modes take turns. */
    SUMMED,
    /** Listed elements in equal groups, a chain for each, which step through a set of beams. */
    CODEBOOK
}
