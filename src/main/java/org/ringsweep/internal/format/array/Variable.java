package org.ringsweep.internal.format.array;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.text.Spelling;

/** A named value in a file that may hold several. */
record Variable(String name, int[] shape, Kind kind) {
    private static final int MOST_SHOWN = 12;

    enum Kind {
        COMPLEX,
        REAL,
        OTHER
    }

    /**
     * What a reader asks of a file.
     *
     * @param measurement whether it must be there, and be complex; if not, any numbers of that name will do
     */
    record Wanted(Optional<String> name, boolean measurement) {
        Optional<Variable> among(Path file, List<Variable> all) {
            return measurement
                    ? Optional.of(choose(file, all, name))
                    : all.stream()
                            .filter(variable -> name.equals(Optional.of(variable.name)) && variable.kind != Kind.OTHER)
                            .findFirst();
        }
    }

    /** The complex array of that name or, with no name given, the only one. */
    private static Variable choose(Path file, List<Variable> all, Optional<String> wanted) {
        List<Variable> complex =
                all.stream().filter(variable -> variable.kind == Kind.COMPLEX).toList();
        if (wanted.isPresent()) {
            return named(file, all, wanted.get());
        } else if (complex.size() > 1) {
            throw FileProblem.of(file, "holds several complex arrays; choose with --variable: " + describe(complex));
        } else if (complex.isEmpty()) {
            throw FileProblem.of(
                    file, "holds no complex array (real numbers only have no phase); found " + describe(all));
        }
        return complex.get(0);
    }

    String source(Path file) {
        return file + ", variable " + Spelling.quote(name);
    }

    double values() {
        return IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    private static Variable named(Path file, List<Variable> all, String name) {
        Variable found = all.stream()
                .filter(variable -> variable.name.equals(name))
                .findFirst()
                .orElseThrow(() ->
                        FileProblem.of(file, "has no variable " + Spelling.quote(name) + "; found " + describe(all)));
        return switch (found.kind) {
            case COMPLEX -> found;
            case REAL ->
                throw new InputException(found.source(file) + ": holds real numbers only, and phase is needed");
            case OTHER -> throw new InputException(found.source(file) + ": not a full array of complex numbers");
        };
    }

    private static String describe(List<Variable> variables) {
        return variables.isEmpty()
                ? "nothing"
                : variables.stream()
                        .limit(MOST_SHOWN)
                        .map(variable -> Spelling.quote(variable.name) + " " + Arrays.toString(variable.shape))
                        .collect(Collectors.joining(", ", "", variables.size() > MOST_SHOWN ? ", ..." : ""));
    }
}
