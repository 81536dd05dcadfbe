package org.ringsweep.internal.input;

/** What the rows of a ring are in a file. */
public enum Space {
    MODE,
    ELEMENT
}
