package org.ringsweep.internal.format.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import java.io.EOFException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Reads a complex array in a MAT file of version 7.3: HDF5 with the axes reversed, and members "real" and "imag". */
final class Mat73Input {
    private static final int DEEPEST_STRUCT = 8;

    private final Path file;
    private final Variable variable;

    private Mat73Input(Path file, Variable variable) {
        this.file = file;
        this.variable = variable;
    }

    static Optional<ComplexArray> open(Path file, Variable.Wanted wanted) {
        return Foreign.reading(file, () -> {
            try (HdfFile hdf = new HdfFile(file)) {
                if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > hdf.size()) {
                    throw new EOFException();
                }
                List<Variable> all = new ArrayList<>();
                list(hdf, "", 0, all);
                return wanted.among(file, all)
                        .map(chosen -> new MatArray(file, chosen, new Mat73Input(file, chosen)::stream));
            }
        });
    }

    private void stream(ComplexArray.Sink sink) {
        Foreign.reading(file, () -> {
            try (HdfFile hdf = new HdfFile(file)) {
                Object data =
                        hdf.getDatasetByPath(variable.name().replace('.', '/')).getDataFlat();
                Map<?, ?> members = data instanceof Map<?, ?> parts ? parts : Map.of("real", data);
                IntToDoubleFunction real = numbers(Objects.requireNonNull(members.get("real")));
                IntToDoubleFunction imaginary =
                        members.containsKey("imag") ? numbers(Objects.requireNonNull(members.get("imag"))) : i -> 0;
                int values = (int) variable.values();
                for (int i = 0; i < values; i++) {
                    sink.accept(real.applyAsDouble(i), imaginary.applyAsDouble(i));
                }
                return members;
            }
        });
    }

    private static IntToDoubleFunction numbers(Object array) {
        if (array instanceof double[] doubles) {
            return i -> doubles[i];
        }
        return array instanceof float[] floats ? i -> floats[i] : i -> Array.getDouble(array, i);
    }

    /** Names that start with # are MATLAB's own stores, and a link could lead to another file. */
    private static void list(Group group, String prefix, int depth, List<Variable> all) {
        for (Node node : group) {
            if (node.isLink() || node.getName().startsWith("#")) {
                continue;
            }
            String name = prefix + node.getName();
            if (node instanceof Dataset dataset) {
                int[] reversed = dataset.getDimensions();
                int[] shape = IntStream.range(0, reversed.length)
                        .map(i -> reversed[reversed.length - 1 - i])
                        .toArray();
                all.add(new Variable(name, shape, kind(dataset)));
            } else if (node instanceof Group struct
                    && depth < DEEPEST_STRUCT
                    && node.getAttribute("MATLAB_sparse") == null) {
                list(struct, name + ".", depth + 1, all);
            }
        }
    }

    private static Variable.Kind kind(Dataset dataset) {
        if (dataset.getDataType() instanceof CompoundDataType compound) {
            List<String> members = compound.getMembers().stream()
                    .map(member -> member.getName())
                    .toList();
            return members.equals(List.of("real", "imag")) ? Variable.Kind.COMPLEX : Variable.Kind.OTHER;
        }
        return List.of(double.class, float.class, long.class, int.class).contains(dataset.getJavaType())
                ? Variable.Kind.REAL
                : Variable.Kind.OTHER;
    }
}
