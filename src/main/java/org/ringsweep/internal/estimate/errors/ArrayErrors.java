package org.ringsweep.internal.estimate.errors;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.estimate.model.Distortion;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The array errors of a fit. */
public record ArrayErrors(List<ErrorTerm> terms) {
    public static final ArrayErrors NONE = new ArrayErrors(List.of());

    public boolean isEmpty() {
        return terms.isEmpty();
    }

    /** For {@link SignalModel#distorted}. */
    public Map<Distortion.Layer, ComplexMatrix> layers() {
        Map<Distortion.Layer, ComplexMatrix> layers = new EnumMap<>(Distortion.Layer.class);
        terms.forEach(term -> layers.merge(
                term.family().layer(),
                term.shape().errors(term.coefficients()),
                (sum, more) -> sum.addScaled(1, more)));
        return layers;
    }

    public ArrayErrors where(Predicate<ErrorTerm> kept) {
        return terms.stream().allMatch(kept)
                ? this
                : new ArrayErrors(terms.stream().filter(kept).toList());
    }

    /**
     * Without the terms whose log evidence is too low. Those that can stand in for each other all have little, so of these only the
     * weakest goes. A strain biases directions long before it has evidence, so on an inexact array it stays while the data determine it.
     */
    public ArrayErrors withoutWeakest(double least) {
        boolean inexact = isNotable();
        Optional<ErrorTerm> weakest = terms.stream()
                .filter(term -> term.isOfArray()
                        && term.isBelow(least)
                        && !(inexact && term.family().isStrain()))
                .min(Comparator.comparingDouble(term -> term.posterior().evidence()));
        return where(term -> (term.isOfArray() && term.posterior().freedom() >= 0.5)
                ? !weakest.equals(Optional.of(term))
                : !term.isBelow(least));
    }

    public ArrayErrors plus(List<ErrorTerm> more) {
        return new ArrayErrors(Stream.concat(terms.stream(), more.stream()).toList());
    }

    public double sum(ToDoubleFunction<ErrorTerm> quantity) {
        return terms.stream().mapToDouble(quantity).sum();
    }

    /** The share of the signal that the array's errors scatter, of those that were found. */
    public double share() {
        return sum(term -> term.isOfArray() && term.isFound() ? term.posterior().share() : 0);
    }

    /** Whether they are more than a calibrated bench has. */
    public boolean isNotable() {
        return share() > Thresholds.NOTABLE_MISMATCH;
    }

    /** The RMS size of each family that was found, relative to one: of the gains, or of the coefficients. */
    public Map<ErrorFamily, Double> sizes() {
        Map<ErrorFamily, Double> sizes = new EnumMap<>(ErrorFamily.class);
        ArrayErrors found = where(ErrorTerm::isFound);
        for (ErrorTerm term : found.terms) {
            ArrayErrors own = found.where(other -> other.family() == term.family());
            Distortion.Layer layer = term.family().layer();
            ComplexMatrix errors = Objects.requireNonNull(own.layers().get(layer));
            double meanSquare = layer == Distortion.Layer.GEOMETRY || layer == Distortion.Layer.COUPLING
                    ? own.sum(each -> each.coefficients().energy())
                    : errors.energy() / errors.columns();
            // The posterior mean of errors that the data hardly determine is smaller than they are.
            sizes.put(term.family(), Math.sqrt(term.shape().isPerElement() ? term.variance() : meanSquare));
        }
        return sizes;
    }

    /** The gain that all elements have in common, which belongs to the paths. */
    public Complex commonGain() {
        ComplexMatrix errors = layers().get(Distortion.Layer.ELEMENT);
        return errors == null
                ? Complex.ONE
                : Phasors.meanRow(errors.transpose()).get(0).add(1);
    }

    /** The variance of a phase that grows evenly over the band, which looks just like a delay. A filter has as much as its other terms. */
    public double hiddenPhaseSlope() {
        return terms.stream()
                .filter(term -> term.shape().detail().equals(ErrorShape.FILTER))
                .mapToDouble(term -> term.variance() / 2)
                .average()
                .orElse(0);
    }

    /** The prior variance of the elements' own gains. */
    public double ofElements() {
        return sum(term -> term.family() == ErrorFamily.ELEMENT_GAIN ? term.variance() : 0);
    }
}
