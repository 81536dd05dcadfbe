package org.ringsweep.internal.antenna.table;

import java.util.Collections;
import java.util.List;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Vector3;

/** The point that a table's phases are referred to. */
public enum PhaseOrigin {
    ARRAY("the array's origin"),
    ELEMENT("each element's own place"),
    CENTRE("the array's centre"),
    TOP_RING("the middle of the top ring");

    private final String words;

    PhaseOrigin(String words) {
        this.words = words;
    }

    /** For a message. */
    public String words() {
        return words;
    }

    /** For each element, where it is in the array's frame. Listed positions have no top ring but their own origin. */
    public List<Vector3> points(Geometry geometry) {
        return switch (this) {
            case ARRAY -> Collections.nCopies(geometry.elements(), Vector3.ZERO);
            case ELEMENT -> geometry.points();
            case CENTRE -> Collections.nCopies(geometry.elements(), geometry.centroid());
            case TOP_RING ->
                Collections.nCopies(
                        geometry.elements(),
                        geometry instanceof Cylinder cylinder
                                ? cylinder.axis().points().get(0)
                                : Vector3.ZERO);
        };
    }
}
