package org.ringsweep.internal.station;

/** The person at the bench. */
@FunctionalInterface
public interface Operator {
    /** Returns once it has been done. */
    void ask(String instruction);
}
