package org.ringsweep.internal.estimate.errors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.estimate.model.ArraySignal;
import org.ringsweep.internal.estimate.model.Jacobian;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The Jacobian's columns for the errors that each element has of its own. They are never written out. With weights
 * {@code Σ_a W_a·xᵃ} over the place x in the band, the column of element m and degree d is {@code Σ_a W_a[·, m] ⊗ x^(a+d)·h[·, m]}, where
 * h is the signal at the elements. Elements behind different chains are orthogonal. Columns are in the order [element, term].
 */
public final class ElementColumns {
    private final int[] degrees;
    private final int subcarriers;
    private final ComplexMatrix rowFactors;
    private final List<Beamformer> weights;

    /** [power of x][frame * subcarriers + subcarrier, element], whitened. */
    private final List<ComplexMatrix> signals;

    public ElementColumns(SignalModel model, ArraySignal field, List<ErrorTerm> terms) {
        degrees = terms.stream()
                .mapToInt(term -> term.family() == ErrorFamily.ELEMENT_DELAY ? 1 : 0)
                .toArray();
        subcarriers = model.band().subcarriers();
        rowFactors = model.rowFactors();
        weights = model.weights() instanceof Weights.General general
                        && general.terms().size() > 1
                ? general.terms().stream()
                        .map(term -> new Beamformer(
                                model.geometry(), new Weights.General(general.firstElement(), List.of(term))))
                        .toList()
                : List.of(model.beamformer());
        signals = IntStream.range(
                        0, weights.size() + Arrays.stream(degrees).max().orElse(0))
                .mapToObj(field::atElements)
                .toList();
    }

    private ElementColumns(ElementColumns other, List<ComplexMatrix> signals) {
        degrees = other.degrees;
        subcarriers = other.subcarriers;
        rowFactors = other.rowFactors;
        weights = other.weights;
        this.signals = signals;
    }

    /** After a linear map over the band. */
    ElementColumns mapped(UnaryOperator<ComplexMatrix> overBand) {
        return new ElementColumns(this, signals.stream().map(overBand).toList());
    }

    private int elements() {
        return signals.get(0).columns();
    }

    private ComplexMatrix backProjected(int power, ComplexMatrix rows) {
        return weights.get(power).backProject(rows.timesEach(rowFactors.conjugate()), 0, Scratch.unpooled());
    }

    /** [frame][atom or derivative, column]: the inner products with the Jacobian of the paths. */
    public List<ComplexMatrix> with(Jacobian jacobian) {
        List<ComplexMatrix> mapped = IntStream.range(0, weights.size())
                .mapToObj(a -> jacobian.mapped(rows -> backProjected(a, rows)))
                .toList();
        return IntStream.range(0, signals.get(0).rows() / subcarriers)
                .mapToObj(t -> interleaved((a, signal) ->
                        jacobian.correlateByElement(mapped.get(a), signal.rows(t * subcarriers, subcarriers))))
                .toList();
    }

    /** [1, column]: the inner products with a written-out vector [frame * subcarriers + subcarrier, row]. */
    ComplexMatrix with(ComplexMatrix vector) {
        List<ComplexMatrix> mapped = IntStream.range(0, weights.size())
                .mapToObj(a -> backProjected(a, vector))
                .toList();
        return interleaved((a, signal) -> mapped.get(a).columnProducts(signal));
    }

    /** Sums products [any, element] over the powers of the weights, for each term. */
    private ComplexMatrix interleaved(BiFunction<Integer, ComplexMatrix, ComplexMatrix> product) {
        List<ComplexMatrix> byTerm = Arrays.stream(degrees)
                .mapToObj(d -> IntStream.range(0, weights.size())
                        .mapToObj(a -> product.apply(a, signals.get(a + d)))
                        .reduce((sum, next) -> sum.addScaled(1, next))
                        .orElseThrow())
                .toList();
        ComplexMatrix all = new ComplexMatrix(byTerm.get(0).rows(), elements() * degrees.length);
        for (int i = 0; i < all.rows(); i++) {
            for (int c = 0; c < all.columns(); c++) {
                ComplexMatrix own = byTerm.get(c % degrees.length);
                all.set(i, c, own.re(i)[c / degrees.length], own.im(i)[c / degrees.length]);
            }
        }
        return all;
    }

    /** The blocks of the Hessian, down its diagonal. */
    public List<ComplexMatrix> blocks() {
        List<ComplexMatrix> byElement =
                signals.stream().map(ComplexMatrix::adjoint).toList();
        List<Beamformer.Group> groups = weights.get(0).groups();
        if (groups.isEmpty()) {
            return IntStream.range(0, elements())
                    .mapToObj(m -> block(byElement, m, List.of(rowFactors.columns(m, 1))))
                    .toList();
        }
        ComplexMatrix factors = rowFactors.adjoint();
        return IntStream.range(0, groups.size())
                .boxed()
                .sorted(Comparator.comparingInt(g -> groups.get(g).firstElement()))
                .map(g -> block(
                        byElement,
                        groups.get(g).firstElement(),
                        weights.stream()
                                .map(power -> power.groups()
                                        .get(g)
                                        .terms()
                                        .get(0)
                                        .adjoint()
                                        .timesEach(factors.select(groups.get(g).rows())
                                                .transpose()))
                                .toList()))
                .toList();
    }

    /** From the conjugates of the signals [element, any], and of one chain's weights [element, row] for each power. */
    private ComplexMatrix block(List<ComplexMatrix> byElement, int first, List<ComplexMatrix> own) {
        int width = own.get(0).rows();
        ComplexMatrix overRows = ComplexMatrix.stack(own).gram();
        ComplexMatrix overBand = ComplexMatrix.stack(byElement.stream()
                        .map(signal -> signal.rows(first, width))
                        .toList())
                .gram();
        int terms = degrees.length;
        ComplexMatrix block = new ComplexMatrix(width * terms, width * terms);
        for (int i = 0; i < overRows.rows() * terms; i++) {
            int row = i / terms;
            int band = row + degrees[i % terms] * width;
            for (int j = 0; j < overRows.rows() * terms; j++) {
                double rowsRe = overRows.re(row)[j / terms];
                double rowsIm = overRows.im(row)[j / terms];
                double bandRe = overBand.re(band)[j / terms + degrees[j % terms] * width];
                double bandIm = overBand.im(band)[j / terms + degrees[j % terms] * width];
                block.add(
                        i % block.rows(),
                        j % block.rows(),
                        rowsRe * bandRe - rowsIm * bandIm,
                        rowsRe * bandIm + rowsIm * bandRe);
            }
        }
        return block;
    }
}
