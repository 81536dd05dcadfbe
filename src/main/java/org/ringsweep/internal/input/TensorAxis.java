package org.ringsweep.internal.input;

/** The meaning of an axis of an array, in the usual order. */
enum TensorAxis {
    RING,
    /** Modes or elements: its length tells which. */
    ROW,
    SUBCARRIER,
    FRAME
}
