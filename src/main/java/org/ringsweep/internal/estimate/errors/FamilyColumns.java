package org.ringsweep.internal.estimate.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.estimate.model.ArraySignal;
import org.ringsweep.internal.estimate.model.Distortion;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Jacobian;
import org.ringsweep.internal.tensor.Cholesky;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The Jacobian's columns for the errors that have a basis, and last the residual. Over the band, an error of the array stays in the
 * span of the rays' delays. Where that span is small, such a column is held by its coordinates in it.
 */
public final class FamilyColumns {
    /** Relative to the diagonal: rays that share a delay span less than their number. */
    private static final double RIDGE = 1e-9;

    /**
     * @param coordinates [vector of the span, row]
     * @param whole [frame * subcarriers + subcarrier, row]; null if it lies in the span
     */
    private record Column(
            ComplexMatrix coordinates, @Nullable ComplexMatrix whole) {}

    private final int subcarriers;
    private final List<Column> columns = new ArrayList<>();

    /** [vector, frame * subcarriers + subcarrier]: the conjugates of an orthonormal basis. Null if columns are written out. */
    private @Nullable ComplexMatrix span;

    /** With no errors. */
    public FamilyColumns(Frames residual) {
        subcarriers = residual.subcarriers();
        addWhole(residual.values());
    }

    public FamilyColumns(ArraySignal field, List<ErrorTerm> terms, Frames residual) {
        subcarriers = residual.subcarriers();
        ComplexMatrix synthesis = field.synthesis();
        if (2 * synthesis.columns() <= synthesis.rows()) {
            ComplexMatrix conjugates = synthesis.adjoint();
            ComplexMatrix gram = conjugates.gram();
            IntStream.range(0, gram.rows()).forEach(i -> gram.re(i)[i] *= 1 + RIDGE);
            span = new Cholesky(gram).forward(conjugates);
        }
        ComplexMatrix toSpan = projected(synthesis);
        for (ErrorTerm term : terms) {
            ComplexMatrix basis = Objects.requireNonNull(term.shape().basis());
            Distortion.Layer layer = term.family().layer();
            for (int j = 0; j < basis.rows(); j++) {
                if (layer == Distortion.Layer.SUBCARRIER) {
                    addWhole(field.byResponse(basis.rows(j, 1)));
                } else {
                    ComplexMatrix column = toSpan.times(field.derivativeAtRows(layer, basis.rows(j, 1)));
                    columns.add(new Column(column, span == null ? column : null));
                }
            }
        }
        addWhole(residual.values());
    }

    private void addWhole(ComplexMatrix column) {
        columns.add(new Column(projected(column), column));
    }

    private ComplexMatrix projected(ComplexMatrix overBand) {
        return span == null ? overBand : span.times(overBand);
    }

    /** [i, j]: {@code column_iᴴ · column_j}. */
    public ComplexMatrix products() {
        ComplexMatrix products = gram(columns.stream().map(Column::coordinates).toList());
        if (span != null) {
            int[] outside = IntStream.range(0, columns.size())
                    .filter(j -> columns.get(j).whole != null)
                    .toArray();
            ComplexMatrix exact = gram(IntStream.of(outside)
                    .mapToObj(j -> Objects.requireNonNull(columns.get(j).whole))
                    .toList());
            IntStream.range(0, outside.length)
                    .forEach(i -> IntStream.range(0, outside.length)
                            .forEach(j -> products.set(outside[i], outside[j], exact.re(i)[j], exact.im(i)[j])));
        }
        return products;
    }

    private static ComplexMatrix gram(List<ComplexMatrix> vectors) {
        return vectors.size() == 1
                ? ComplexMatrix.identity(1).scale(vectors.get(0).energy())
                : ComplexMatrix.stack(vectors.stream().map(ComplexMatrix::flat).toList())
                        .gram()
                        .conjugate();
    }

    /** [atom or derivative, column]: the inner products with the Jacobian of the paths, in one frame. */
    public ComplexMatrix with(Jacobian jacobian, int frame) {
        Jacobian inSpan = span == null ? jacobian : jacobian.inBasis(span.columns(frame * subcarriers, subcarriers));
        return ComplexMatrix.stack(columns.stream()
                        .map(column -> column.whole == null
                                ? inSpan.correlate(new Frames(column.coordinates, column.coordinates.rows()))
                                : jacobian.correlate(
                                        new Frames(column.whole.rows(frame * subcarriers, subcarriers), subcarriers)))
                        .map(ComplexMatrix::transpose)
                        .toList())
                .transpose();
    }

    /** [column, column of the elements' own errors]: their inner products. */
    public ComplexMatrix with(ElementColumns elements) {
        ElementColumns inSpan = elements.mapped(this::projected);
        return ComplexMatrix.stack(columns.stream()
                .map(column -> column.whole == null ? inSpan.with(column.coordinates) : elements.with(column.whole))
                .toList());
    }
}
