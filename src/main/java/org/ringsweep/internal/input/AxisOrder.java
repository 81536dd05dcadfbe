package org.ringsweep.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.text.Spelling;

/** The axes of a file in its own order, and the space that their names imply. Axes of length 1 may be left out. */
record AxisOrder(List<TensorAxis> axes, Optional<Space> space) {
    private static final List<String> NAMES = List.of("ring", "mode", "element", "subcarrier", "frame");

    static AxisOrder usual(boolean inRings, Optional<Space> space) {
        List<TensorAxis> all = List.of(TensorAxis.values());
        return new AxisOrder(inRings ? all : all.subList(1, all.size()), space);
    }

    static AxisOrder parse(String text, Optional<Space> given) {
        List<TensorAxis> axes = new ArrayList<>();
        Optional<Space> space = given;
        for (String word : text.strip().toLowerCase(Locale.ROOT).split("[\\s,]+", -1)) {
            String name = word.replaceFirst("s$", "");
            TensorAxis axis = switch (name) {
                case "ring" -> TensorAxis.RING;
                case "mode", "element" -> TensorAxis.ROW;
                case "subcarrier" -> TensorAxis.SUBCARRIER;
                case "frame" -> TensorAxis.FRAME;
                default ->
                    throw new InputException(
                            "--axes: " + Spelling.quote(word) + " is no axis; " + Spelling.suggest(word, NAMES));
            };
            if (axes.contains(axis)) {
                throw new InputException("--axes: " + name + " repeats an axis");
            }
            axes.add(axis);
            if (axis == TensorAxis.ROW) {
                space = Optional.of(name.equals("mode") ? Space.MODE : Space.ELEMENT);
                if (given.isPresent() && !given.equals(space)) {
                    throw new InputException("--axes names " + name + "s, and --space says otherwise");
                }
            }
        }
        if (!axes.contains(TensorAxis.ROW)) {
            throw new InputException("--axes must name mode or element, as in --axes frame,subcarrier,element");
        }
        return new AxisOrder(axes, space);
    }

    /** Every order of that many axes, nearest to the usual one first. */
    static Stream<List<TensorAxis>> arrangements(int count) {
        return count == 0
                ? Stream.of(List.of())
                : arrangements(count - 1)
                        .flatMap(start -> Stream.of(TensorAxis.values())
                                .filter(axis -> !start.contains(axis))
                                .map(axis -> Stream.concat(start.stream(), Stream.of(axis))
                                        .toList()));
    }

    /** Where the axis is in the file. Those left out follow the named ones. */
    int position(TensorAxis axis) {
        return Stream.concat(axes.stream(), Stream.of(TensorAxis.values()))
                .distinct()
                .toList()
                .indexOf(axis);
    }

    /** MATLAB drops final axes of length 1, so an axis that is not there has that length. */
    int length(TensorAxis axis, int[] shape) {
        return position(axis) < shape.length ? shape[position(axis)] : 1;
    }

    boolean covers(int[] shape) {
        return IntStream.of(shape).skip(axes.size()).allMatch(length -> length == 1);
    }

    String text(Space rows) {
        return axes.stream()
                .map(axis -> (axis == TensorAxis.ROW ? rows.name() : axis.name()).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(","));
    }
}
