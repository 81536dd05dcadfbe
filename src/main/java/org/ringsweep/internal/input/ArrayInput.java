package org.ringsweep.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Matches the shape of a complex array to the bench, and only then reads its values. */
record ArrayInput(ArrayManifold manifold, int subcarriers, OptionalInt statedHighestMode, int defaultHighestMode) {
    /** Frames [frame, row * subcarriers + subcarrier], what made their rows, and from which axes of the array they are. */
    record Values(ComplexMatrix frames, Weights weights, int frameAxis, int[] otherAxes) {}

    Values read(ComplexArray array, InputOptions options) {
        AxisOrder order = options.axes()
                .map(text -> AxisOrder.parse(text, options.space()))
                .orElseGet(() ->
                        AxisOrder.usual(geometry() instanceof Cylinder || isInRings(array.shape()), options.space()));
        if (order.space().equals(Optional.of(Space.MODE)) && !(geometry() instanceof Cylinder)) {
            throw new InputException(array.source() + ": listed positions have no modes; only rings do");
        }
        int[] shape = array.shape();
        int rows = order.length(TensorAxis.ROW, shape);
        List<Space> spaces = spacesThatFit(order, shape);
        if (spaces.isEmpty()) {
            throw new InputException(Text.format(
                    "%s: expected the shape %s, found %s%s",
                    array.source(), expected(order), Arrays.toString(shape), hint(order, shape)));
        }
        if (spaces.size() > 1) {
            throw new InputException(array.source() + ": its " + rows
                    + " rows a ring can be modes or elements; say which with --space mode or --space element");
        }
        int[] others = Stream.of(TensorAxis.RING, TensorAxis.ROW, TensorAxis.SUBCARRIER)
                .mapToInt(order::position)
                .toArray();
        int frameAxis = order.position(TensorAxis.FRAME);
        ComplexMatrix frames = !options.form().mask().isEmpty()
                ? array.toFramesWithGaps(frameAxis, others)
                : array.toFrames(frameAxis, others);
        Weights weights = spaces.get(0) == Space.MODE && geometry() instanceof Cylinder cylinder
                ? Weights.RingModes.exact(cylinder.elementsPerRing(), rows / 2)
                : new Weights.Direct();
        return new Values(frames, weights, frameAxis, others);
    }

    private List<Space> spacesThatFit(AxisOrder order, int[] shape) {
        if (!order.covers(shape) || order.length(TensorAxis.SUBCARRIER, shape) != subcarriers) {
            return List.of();
        }
        return Stream.of(Space.values())
                .filter(space -> order.space().orElse(space) == space)
                .filter(space -> space == Space.MODE ? modesFit(order, shape) : elementsFit(order, shape))
                .toList();
    }

    /** Without a ring axis, the elements of all rings may follow each other. */
    private boolean elementsFit(AxisOrder order, int[] shape) {
        int rings = order.length(TensorAxis.RING, shape);
        return (rings == rings(order) || !manifold.tellsDistance())
                && (long) rings * order.length(TensorAxis.ROW, shape)
                        == geometry().elements();
    }

    /** A manifold with no geometry does not say whether its elements form rings, so the file's shape may. */
    private boolean isInRings(int[] shape) {
        return !manifold.tellsDistance()
                && shape.length > 1
                && shape[0] != geometry().elements()
                && (long) shape[0] * shape[1] == geometry().elements();
    }

    private boolean modesFit(AxisOrder order, int[] shape) {
        int rows = order.length(TensorAxis.ROW, shape);
        if (!(geometry() instanceof Cylinder cylinder) || order.length(TensorAxis.RING, shape) != cylinder.rings()) {
            return false;
        }
        if (statedHighestMode.isPresent() || rows % 2 == 0) {
            return rows == modes();
        }
        return rows < cylinder.elementsPerRing()
                || (rows == cylinder.elementsPerRing()
                        && (rows == modes() || order.space().isPresent()));
    }

    private int rings(AxisOrder order) {
        return order.axes().contains(TensorAxis.RING) && geometry() instanceof Cylinder cylinder ? cylinder.rings() : 1;
    }

    private int modes() {
        return 2 * statedHighestMode.orElse(defaultHighestMode) + 1;
    }

    private String expected(AxisOrder order) {
        String elements = Text.count(geometry().elements() / rings(order), "element");
        String modes = statedHighestMode.isPresent() ? Text.count(modes(), "mode") : "an odd number of modes";
        String rows = geometry() instanceof Cylinder
                ? order.space()
                        .map(space -> space == Space.MODE ? modes : elements)
                        .orElse(modes + " or " + elements)
                : elements;
        String shape = order.axes().stream()
                .map(axis -> switch (axis) {
                    case RING -> Text.count(rings(order), "ring");
                    case ROW -> rows;
                    case SUBCARRIER -> Text.count(subcarriers, "subcarrier");
                    case FRAME -> "frames";
                })
                .collect(Collectors.joining(", ", "[", "]"));
        return order.axes().contains(TensorAxis.SUBCARRIER) || subcarriers == 1
                ? shape
                : shape + " and an axis for the bench's " + subcarriers + " subcarriers";
    }

    /** All orders that fit are named, since axes of one length cannot be told apart. */
    private String hint(AxisOrder tried, int[] shape) {
        List<String> fitting = AxisOrder.arrangements(Math.min(shape.length, TensorAxis.values().length))
                .filter(axes -> axes.contains(TensorAxis.ROW)
                        && (geometry() instanceof Cylinder || !axes.contains(TensorAxis.RING)))
                .map(axes -> new AxisOrder(axes, tried.space()))
                .flatMap(order -> spacesThatFit(order, shape).stream().map(order::text))
                .toList();
        return fitting.isEmpty()
                ? ""
                : "; if it is in another order, name that: --axes " + String.join(" or ", fitting);
    }

    private Geometry geometry() {
        return manifold.geometry();
    }
}
