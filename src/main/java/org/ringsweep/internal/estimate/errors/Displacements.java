package org.ringsweep.internal.estimate.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.Distortion;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The shapes of error in {@link Distortion.Layer#GEOMETRY}: how a cylinder is built otherwise than it is described. */
final class Displacements {
    private Displacements() {}

    /** For the elements' offsets from the centroid. Each coefficient is relative to the radius or the ring spacing. */
    static List<ErrorShape> of(Cylinder cylinder, List<Vector3> offsets) {
        int count = offsets.size();
        IntFunction<Vector3> r = offsets::get;
        List<ErrorShape> shapes = new ArrayList<>(List.of(
                new ErrorShape(
                        ErrorFamily.RADIUS,
                        field(count, m -> new Vector3(r.apply(m).x(), r.apply(m).y(), 0))),
                new ErrorShape(
                        ErrorFamily.OVALITY,
                        ComplexMatrix.stack(List.of(
                                field(
                                        count,
                                        m -> new Vector3(
                                                r.apply(m).x(), -r.apply(m).y(), 0)),
                                field(
                                        count,
                                        m -> new Vector3(
                                                r.apply(m).y(), r.apply(m).x(), 0)))))));
        if (cylinder.rings() > 1) {
            shapes.add(new ErrorShape(
                    ErrorFamily.RING_SPACING,
                    field(count, m -> new Vector3(0, 0, r.apply(m).z()))));
        }
        if (cylinder.rings() > 2 && 2 * cylinder.rings() <= ErrorShapes.MOST_GROUPS) {
            shapes.add(new ErrorShape(ErrorFamily.RING_OFFSET, ringOffsets(cylinder)));
        }
        return shapes;
    }

    /** Along x and y, in a cosine basis over the rings that has no mean. */
    private static ComplexMatrix ringOffsets(Cylinder cylinder) {
        return ComplexMatrix.stack(IntStream.range(1, cylinder.rings())
                .boxed()
                .flatMap(order -> Stream.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0))
                        .map(axis -> field(cylinder.elements(), m -> {
                            int ring = m / cylinder.elementsPerRing();
                            return axis.times(Math.sqrt(2)
                                    * cylinder.radiusMetres()
                                    * Math.cos(Math.PI * order * (ring + 0.5) / cylinder.rings()));
                        })))
                .toList());
    }

    static ErrorShape squint(int elements) {
        ComplexMatrix basis = field(elements, m -> Vector3.ZERO);
        basis.set(0, basis.columns() - 1, 1, 0);
        return new ErrorShape(ErrorFamily.BEAM_SQUINT, basis);
    }

    private static ComplexMatrix field(int elements, IntFunction<Vector3> displacement) {
        ComplexMatrix row = new ComplexMatrix(1, 3 * elements + 1);
        for (int m = 0; m < elements; m++) {
            Vector3 moved = displacement.apply(m);
            row.re(0)[m] = moved.x();
            row.re(0)[elements + m] = moved.y();
            row.re(0)[2 * elements + m] = moved.z();
        }
        return row;
    }
}
