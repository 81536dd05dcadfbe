package org.ringsweep.internal.antenna;

import java.util.List;

/** Where the antenna elements are. */
public sealed interface Geometry permits Cylinder, ListedPositions {
    int elements();

    /** The positions in element order. */
    List<Position> positions();
}
