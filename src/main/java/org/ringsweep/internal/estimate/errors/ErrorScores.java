package org.ringsweep.internal.estimate.errors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.estimate.model.ArraySignal;
import org.ringsweep.internal.estimate.model.Distortion;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Linear;

/**
 * Score tests of the errors that a fit does not have yet, so that an exact array pays for no step with them. They are approximate:
 * a term that passes must then hold its evidence in the joint fit.
 */
public final class ErrorScores {

    /** An error far below the strongest waits for the next fit, since it may be a part of that one. */
    private static final double WINDOW = 0.15;

    private final LinearFit fit;
    private final Frames frames;
    private final double noise;
    private final ArraySignal field;

    private final Map<Integer, Sensed> sensed = new HashMap<>();

    /** Both [node * rays + ray, element]. */
    private final ComplexMatrix waves;

    private final ComplexMatrix residual;

    /** For each ray: the energy that a unit of energy of its waves at the nodes brings to the frames. */
    private final double[] weights;

    /**
     * What a slope over the band brings, over what the weights give it. The nodes' places have a mean square of a half. The
     * subcarriers' have about a third, but whitening a peak suppresses a path and not its slope.
     */
    private final double ofSlope;

    /** For a whitened fit of some whitened frames. */
    public ErrorScores(LinearFit fit, Frames frames, double noise) {
        this.fit = fit;
        this.frames = frames;
        this.noise = noise;
        field = new ArraySignal(fit.model().coarse(/* withSquint= */ true), fit.rays(), fit.symbols());
        residual = field.backProjected(fit.residual());
        waves = field.waves();
        double coherent = fit.explained()
                / (IntStream.range(0, fit.count()).mapToDouble(fit::energy).sum() + Double.MIN_NORMAL);
        weights = IntStream.range(0, fit.count())
                .mapToDouble(k -> coherent
                        * fit.energy(k)
                        / (waves.rows(k, waves.rows() / fit.count(), fit.count())
                                        .energy()
                                + Double.MIN_NORMAL))
                .toArray();
        ofSlope = fit.model().whitening().filter().isNone()
                ? 2
                        * Arrays.stream(fit.model().band().places())
                                .map(place -> place * place)
                                .average()
                                .orElse(0)
                : 2 * field.atElements(1).energy() / (field.atElements(0).energy() + Double.MIN_NORMAL);
    }

    /**
     * The gradient and the Hessian of some coefficients, reduced to what a common prior variance depends on.
     *
     * @param energy of the gradient
     * @param trace of the Hessian
     * @param freedom how many equal eigenvalues would weigh as its own do
     */
    private record Score(int coefficients, double energy, double trace, double freedom) {
        /** The log evidence gained at the best variance: {@code n·(x - 1 - ln x)}, where x is the energy over that of noise. */
        double evidence(double noise) {
            double ratio = energy / (noise * trace);
            return ratio > 1 ? freedom * (ratio - 1 - Math.log(ratio)) : 0;
        }

        double variance(double noise) {
            return Math.max(energy - noise * trace, noise * trace) * freedom / (trace * trace);
        }
    }

    /**
     * Those of some shapes that gain more than some log evidence. Strains can stand in for each other, so they join together.
     *
     * @param suspected those that join in any case: a score cannot show what other errors have absorbed
     */
    public List<ErrorTerm> passing(double least, List<ErrorShape> shapes, Predicate<ErrorShape> suspected) {
        List<Score> scores = shapes.stream().map(this::score).toList();
        // The elements' own errors score in every basis, so the others must stand out of those (analysis of variance).
        int own = shapes.indexOf(ErrorShapes.ELEMENT_GAIN);
        double within = own < 0 ? noise : Math.max(noise, scores.get(own).energy / scores.get(own).trace);
        double[] evidence = IntStream.range(0, shapes.size())
                .mapToDouble(i -> scores.get(i)
                        .evidence(
                                shapes.get(i).isPerElement() || shapes.get(i).family() == ErrorFamily.STEP_GAIN
                                        ? noise
                                        : within))
                .toArray();
        double floor = Math.max(least, WINDOW * Arrays.stream(evidence).max().orElse(0));
        IntPredicate passes = i -> evidence[i] > floor;
        IntPredicate isStrain = i -> shapes.get(i).family().isStrain();
        boolean strained = IntStream.range(0, shapes.size()).anyMatch(isStrain.and(passes));
        IntPredicate untested = i -> (strained && isStrain.test(i)) || suspected.test(shapes.get(i));
        return IntStream.range(0, shapes.size())
                .filter(passes.or(untested))
                .mapToObj(i -> {
                    Score score = scores.get(i);
                    double share = score.trace / fit.explained();
                    double variance = untested.test(i) ? Thresholds.NOTABLE_MISMATCH / share : 0;
                    return ErrorTerm.of(
                            shapes.get(i),
                            score.coefficients,
                            Math.min(
                                    Math.max(variance, score.variance(noise)),
                                    shapes.get(i).mostVariance(share / score.coefficients)),
                            0);
                })
                .toList();
    }

    private Score score(ErrorShape shape) {
        ComplexMatrix basis = shape.basis();
        if (shape.family().isOfGeometry()) {
            return ofDisplacements(Objects.requireNonNull(basis));
        }
        return switch (shape.family().layer()) {
            case ELEMENT -> ofGains(field.waves(), basis, 1);
            case ELEMENT_SLOPE -> {
                ComplexMatrix ones = new ComplexMatrix(1, residual.columns());
                Arrays.fill(ones.re(0), 1);
                yield ofGains(field.derivativeAtElements(Distortion.Layer.ELEMENT_SLOPE, ones), basis, ofSlope);
            }
            case ROW -> {
                ComplexMatrix signal =
                        frames.values().copy().addScaled(-1, fit.residual().values());
                yield inBasis(
                        signal.columnProducts(fit.residual().values()),
                        signal.columnProducts(signal),
                        Objects.requireNonNull(basis));
            }
            default -> {
                ComplexMatrix slope = field.derivativeAtElements(shape.family().layer(), Objects.requireNonNull(basis));
                // The part along a path's own wave only changes its amplitude.
                for (int i = 0; i < slope.rows() && shape.family() == ErrorFamily.COUPLING; i++) {
                    Complex along = Phasors.inner(slope.rows(i, 1), waves.rows(i, 1))
                            .divide(waves.energy(i) + Double.MIN_NORMAL);
                    slope.addToRow(i, -along.getReal(), -along.getImaginary(), waves, i);
                }
                yield new Score(
                        1,
                        slope.columnProducts(residual).rowSums().energy(),
                        weighted(slope).energy() * (shape.family() == ErrorFamily.BEAM_SQUINT ? ofSlope : 1),
                        1);
            }
        };
    }

    /** A ray's direction absorbs part of a real displacement, and none of an imaginary one, so the two are weighed apart. */
    private Score ofDisplacements(ComplexMatrix basis) {
        double k = Band.wavenumber(fit.model().band().centerHz());
        ComplexMatrix gradient = new ComplexMatrix(1, basis.rows());
        double[] whole = new double[basis.rows()];
        double[] absorbed = new double[basis.rows()];
        for (int ray = 0; ray < fit.count(); ray++) {
            Sensed at = sensed(ray);
            ComplexMatrix phases =
                    Distortion.leads(basis, fit.rays().get(ray).direction()).scale(k);
            gradient.addScaled(1, at.gradient.timesAdjoint(phases));
            ComplexMatrix weighted = phases.timesEach(at.amplitudes);
            ComplexMatrix along = weighted.timesAdjoint(at.nuisance);
            Arrays.setAll(whole, j -> whole[j] + weighted.energy(j));
            Arrays.setAll(absorbed, j -> absorbed[j] + along.energy(j));
        }
        // Where nearly all is absorbed, the gradient is that of a fit which has not quite converged.
        double[] ofReal = gradient.im(0);
        Arrays.setAll(
                ofReal,
                j -> ofReal[j]
                        / Math.sqrt(Math.max(Thresholds.APART, 1 - absorbed[j] / (whole[j] + Double.MIN_NORMAL))));
        double trace = Arrays.stream(whole).sum() + Double.MIN_NORMAL;
        return new Score(
                basis.rows(),
                gradient.energy(),
                trace,
                trace * trace / (Arrays.stream(whole).map(each -> each * each).sum() + Double.MIN_NORMAL));
    }

    /**
     * One ray at the elements.
     *
     * @param gradient [1, element] of the fit by a gain of that ray at each
     * @param amplitudes [1, element]: the roots of the energies that it brings
     * @param nuisance [3, element]: an orthonormal basis of what its gain and direction can change
     */
    private record Sensed(ComplexMatrix gradient, ComplexMatrix amplitudes, ComplexMatrix nuisance) {}

    private Sensed sensed(int ray) {
        return sensed.computeIfAbsent(ray, unused -> {
            int nodes = residual.rows() / fit.count();
            ComplexMatrix own = waves.rows(ray, nodes, fit.count());
            ComplexMatrix amplitudes = own.columnProducts(own);
            Arrays.setAll(
                    amplitudes.re(0), m -> Math.sqrt(weights[ray] * amplitudes.re(0)[m]));
            Aperture aperture = fit.model().aperture();
            List<Vector3> tangents = aperture.tangents(fit.rays().get(ray).direction());
            ComplexMatrix nuisance = new ComplexMatrix(3, own.columns());
            Arrays.fill(nuisance.re(0), aperture.reachMetres());
            Arrays.setAll(nuisance.re(1), m -> aperture.offsets().get(m).dot(tangents.get(0)));
            Arrays.setAll(nuisance.re(2), m -> aperture.offsets().get(m).dot(tangents.get(1)));
            nuisance = nuisance.timesEach(amplitudes);
            return new Sensed(
                    own.columnProducts(residual.rows(ray, nodes, fit.count())),
                    amplitudes,
                    Linear.whitened(nuisance.gram(), nuisance));
        });
    }

    private ComplexMatrix weighted(ComplexMatrix waves) {
        IntStream.range(0, waves.rows()).forEach(i -> waves.scaleRow(i, Math.sqrt(weights[i % weights.length])));
        return waves;
    }

    private Score ofGains(ComplexMatrix waves, @Nullable ComplexMatrix basis, double meanSquare) {
        ComplexMatrix gradient = waves.columnProducts(residual);
        ComplexMatrix diagonal = weighted(waves).columnProducts(waves).scale(meanSquare);
        if (basis != null) {
            return inBasis(gradient, diagonal, basis);
        }
        // Fewer rows than elements pass only their share of an error that has no direction.
        double passed = (double) fit.model().independentRows() / waves.columns();
        double trace = Arrays.stream(diagonal.re(0)).sum();
        return new Score(
                waves.columns(), gradient.energy(), passed * trace, passed * trace * trace / diagonal.energy());
    }

    private static Score inBasis(ComplexMatrix gradient, ComplexMatrix diagonal, ComplexMatrix basis) {
        ComplexMatrix hessian = basis.timesEach(diagonal).timesAdjoint(basis);
        return new Score(
                basis.rows(),
                gradient.timesAdjoint(basis).energy(),
                hessian.trace(),
                hessian.trace() * hessian.trace() / hessian.energy());
    }

    /** Whether a change [1, subcarrier] of the frequency response gains more than some multiple of the noise. */
    boolean supports(ComplexMatrix response, double threshold) {
        ComplexMatrix slope = field.byResponse(response).flat();
        return slope.timesAdjoint(fit.residual().values().flat()).energy() > threshold * noise * slope.energy();
    }
}
