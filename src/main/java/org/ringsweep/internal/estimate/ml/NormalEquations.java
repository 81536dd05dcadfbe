package org.ringsweep.internal.estimate.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.errors.ElementColumns;
import org.ringsweep.internal.estimate.errors.ErrorFamily;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.errors.FamilyColumns;
import org.ringsweep.internal.estimate.model.ArraySignal;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.Jacobian;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.ParameterList;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.Cholesky;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.RealCholesky;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The Gauss-Newton equations of everything that moves, with its priors. The complex unknowns are linear, and are eliminated
 * (variable projection): first each element's own errors, block by block, then the amplitudes and the other array errors. That
 * leaves a real system for the paths' parameters. The dense unknowns are in the order [source, path], errors, parameters.
 */
final class NormalEquations {
    private final Hypothesis at;
    private final List<Ray> rays;
    private final ParameterList parameters;
    private final List<ErrorTerm> perElement;
    private final int amplitudes;

    /** The number of dense unknowns that are complex. */
    private final int linears;

    /** Of each error's column, in the order of the terms: the dense ones, and those of the elements. */
    private final double[] denseGains;

    private double[] elementGains = new double[0];
    private final List<Cholesky> blocks = new ArrayList<>();

    /** [element error, dense unknown and gradient], after forward substitution. */
    private ComplexMatrix elements;

    private final Cholesky linear;

    /** [linear unknown, parameter and gradient], after forward substitution. */
    private final ComplexMatrix follow;

    private final double[][] hessian;
    private final double[] gradient;

    /**
     * @param errors a step [1, coefficient] for each term
     * @param gain by which it is expected to lower the cost
     */
    record Step(double[] parameters, List<ComplexMatrix> errors, double gain, RealCholesky factor) {}

    /** At a hypothesis. The rays are its own, but may have further parameters free. */
    NormalEquations(Hypothesis at, List<Ray> rays) {
        this.at = at;
        this.rays = rays;
        LinearFit fit = at.whitened();
        perElement = at.errors().where(term -> term.shape().isPerElement()).terms();
        amplitudes = fit.count() * fit.symbols().columns();
        ComplexMatrix system;
        try (Scratch scratch = new Scratch()) {
            // The residual is exact, so a coarse Jacobian leaves the minimum where it is.
            SignalModel model = fit.model()
                    .coarse(at.errors().terms().stream().anyMatch(term -> term.family() == ErrorFamily.BEAM_SQUINT));
            Jacobian jacobian = model.jacobian(rays, scratch);
            parameters = jacobian.parameters();
            ArraySignal field = at.errors().isEmpty() ? null : new ArraySignal(model, rays, fit.symbols());
            FamilyColumns families = field == null
                    ? new FamilyColumns(fit.residual())
                    : new FamilyColumns(field, denseTerms(), fit.residual());
            ComplexMatrix mutual = families.products();
            linears = amplitudes + mutual.rows() - 1;
            denseGains = IntStream.range(0, linears - amplitudes)
                    .mapToDouble(j -> mutual.re(j)[j])
                    .toArray();
            system = products(jacobian, families, mutual);
            addPriors(system);
            elements = new ComplexMatrix(0, system.columns());
            if (field != null && !perElement.isEmpty()) {
                eliminateElements(new ElementColumns(model, field, perElement), jacobian, families);
                system.addScaled(-1, elements.adjoint().gram());
            }
        }
        int count = parameters.size();
        linear = new Cholesky(system.rows(0, linears).columns(0, linears));
        follow = linear.forward(system.rows(0, linears).columns(linears, count + 1));
        ComplexMatrix reduced = system.rows(linears, count + 1)
                .columns(linears, count + 1)
                .addScaled(-1, follow.adjoint().gram());
        hessian = IntStream.range(0, count)
                .mapToObj(p -> Arrays.copyOf(reduced.re(p), count))
                .toArray(double[][]::new);
        gradient = Arrays.copyOf(reduced.re(count), count);
    }

    private List<ErrorTerm> denseTerms() {
        return at.errors().where(term -> !term.shape().isPerElement()).terms();
    }

    /** The inner products of all dense columns and the residual, which comes last. */
    private ComplexMatrix products(Jacobian jacobian, FamilyColumns families, ComplexMatrix mutual) {
        ComplexMatrix symbols = at.whitened().symbols();
        int paths = symbols.rows();
        int sources = symbols.columns();
        ComplexMatrix system = new ComplexMatrix(linears + parameters.size() + 1, linears + parameters.size() + 1);
        ComplexMatrix ofPaths = jacobian.products();
        ComplexMatrix byParameter = ofPaths.columns(paths, parameters.size());
        ComplexMatrix owners = symbols.select(IntStream.range(0, parameters.size())
                        .map(parameters::owner)
                        .toArray())
                .transpose();
        system.paste(
                linears,
                folded(IntStream.range(0, sources)
                        .mapToObj(t -> byParameter.timesEach(owners.rows(t, 1)))
                        .toList()),
                0,
                parameters.size());
        IntStream.range(0, sources).forEach(t -> system.rows(t * paths, paths).paste(t * paths, ofPaths, 0, paths));
        ComplexMatrix columns = folded(IntStream.range(0, sources)
                .mapToObj(t -> families.with(jacobian, t))
                .toList());
        ofFamilies(columns).paste(0, mutual, 0, mutual.columns());
        system.paste(amplitudes, columns, 0, linears - amplitudes);
        system.paste(system.columns() - 1, columns, linears - amplitudes, 1);
        ofFamilies(system).paste(0, columns.adjoint(), 0, system.columns());
        return system;
    }

    /** A view of the rows of the dense errors and of the residual. */
    private ComplexMatrix ofFamilies(ComplexMatrix byUnknown) {
        return ComplexMatrix.stack(
                List.of(byUnknown.rows(amplitudes, linears - amplitudes), byUnknown.rows(byUnknown.rows() - 1, 1)));
    }

    /** From inner products [source][atom or derivative, any] to those [dense unknown and residual, any] of amplitudes and parameters. */
    private ComplexMatrix folded(List<ComplexMatrix> bySource) {
        ComplexMatrix symbols = at.whitened().symbols();
        int paths = symbols.rows();
        int width = bySource.get(0).columns();
        ComplexMatrix folded = new ComplexMatrix(linears + parameters.size() + 1, width);
        for (int t = 0; t < bySource.size(); t++) {
            folded.rows(t * paths, paths).paste(0, bySource.get(t), 0, width);
            for (int p = 0; p < parameters.size(); p++) {
                folded.addToRow(
                        linears + p,
                        symbols.re(parameters.owner(p))[t],
                        -symbols.im(parameters.owner(p))[t],
                        bySource.get(t),
                        paths + p);
            }
        }
        return folded;
    }

    private void addPriors(ComplexMatrix system) {
        ComplexMatrix symbols = at.whitened().symbols();
        double[] ridge = at.ridge(at.paths());
        for (int i = 0; i < amplitudes; i++) {
            addPrior(system, i, ridge[i % ridge.length], Phasors.at(symbols, i % ridge.length, i / ridge.length));
        }
        int next = amplitudes;
        for (ErrorTerm term : denseTerms()) {
            for (int j = 0; j < term.count(); j++) {
                addPrior(system, next++, at.noise() / term.variance(), Phasors.at(term.coefficients(), 0, j));
            }
        }
    }

    private static void addPrior(ComplexMatrix system, int unknown, double ridge, Complex value) {
        system.add(unknown, unknown, ridge, 0);
        system.add(unknown, system.columns() - 1, -ridge * value.getReal(), -ridge * value.getImaginary());
        system.add(system.rows() - 1, unknown, -ridge * value.getReal(), ridge * value.getImaginary());
    }

    private void eliminateElements(ElementColumns columns, Jacobian jacobian, FamilyColumns families) {
        ComplexMatrix cross = folded(columns.with(jacobian));
        ofFamilies(cross).paste(0, families.with(columns), 0, cross.columns());
        elements = cross.adjoint();
        elementGains = new double[elements.rows()];
        int first = 0;
        for (ComplexMatrix block : columns.blocks()) {
            for (int i = 0; i < block.rows(); i++) {
                ErrorTerm term = perElement.get(i % perElement.size());
                Complex pull = Phasors.at(term.coefficients(), 0, (first + i) / perElement.size())
                        .multiply(-at.noise() / term.variance());
                elementGains[first + i] = block.re(i)[i];
                block.add(i, i, at.noise() / term.variance(), 0);
                elements.add(first + i, elements.columns() - 1, pull.getReal(), pull.getImaginary());
            }
            blocks.add(new Cholesky(block));
            blocks.get(blocks.size() - 1).forward(elements.rows(first, block.rows()));
            first += block.rows();
        }
    }

    /** In place, on [element error, any]. */
    private ComplexMatrix backward(ComplexMatrix ofElements) {
        int first = 0;
        for (Cholesky block : blocks) {
            block.backward(ofElements.rows(first, block.size()));
            first += block.size();
        }
        return ofElements;
    }

    ParameterList parameters() {
        return parameters;
    }

    /** A Levenberg-Marquardt step. */
    Step step(double damping) {
        LinearFit fit = at.whitened();
        RealCholesky factor = new RealCholesky(
                hessian,
                Refinement.diagonal(
                        fit.model(), parameters, gradient, k -> fit.energy(k) + 1e-15 * fit.explained(), damping));
        double[] step = factor.solve(gradient);
        // The unknowns, negated, and a one for the gradient's column.
        ComplexMatrix all = new ComplexMatrix(linears + step.length + 1, 1);
        IntStream.range(0, step.length).forEach(p -> all.set(linears + p, 0, -step[p], 0));
        all.set(linears + step.length, 0, 1, 0);
        ComplexMatrix ofLinears = linear.backward(follow.times(all.rows(linears, step.length + 1)));
        all.rows(0, linears).addScaled(-1, ofLinears);
        double gain = IntStream.range(0, step.length)
                        .mapToDouble(p -> step[p] * gradient[p])
                        .sum()
                + follow.columns(step.length, 1).energy()
                + elements.columns(all.rows() - 1, 1).energy();
        return new Step(
                step,
                byTerm(ofLinears.rows(amplitudes, linears - amplitudes), backward(elements.times(all))),
                gain,
                factor);
    }

    /** [1, coefficient] for each term, from columns of values of the dense errors and of the elements' own. */
    private List<ComplexMatrix> byTerm(ComplexMatrix dense, ComplexMatrix ofElements) {
        List<ComplexMatrix> values = new ArrayList<>();
        int next = 0;
        for (ErrorTerm term : at.errors().terms()) {
            boolean own = term.shape().isPerElement();
            values.add((own
                            ? ofElements.rows(perElement.indexOf(term), term.count(), perElement.size())
                            : dense.rows(next, term.count()))
                    .transpose());
            next += own ? 0 : term.count();
        }
        return values;
    }

    /** Some errors after a step from these, with the priors that the posterior gives them. */
    ArrayErrors learnt(ArrayErrors moved, Step step) {
        // Real parts hold each coefficient's posterior variance, and imaginary parts the share of the signal that it
        // scatters.
        ComplexMatrix dense = new ComplexMatrix(linears - amplitudes, 1);
        double[] ofDense =
                variances(ComplexMatrix.identity(linears + parameters.size()).columns(amplitudes, dense.rows()), step);
        IntStream.range(0, dense.rows())
                .forEach(i -> dense.set(
                        i,
                        0,
                        at.noise() * ofDense[i],
                        denseGains[i] / at.whitened().explained()));
        ComplexMatrix own = new ComplexMatrix(elements.rows(), 1);
        double[] ofElements =
                variances(backward(elements.columns(0, elements.columns() - 1)).adjoint(), step);
        int next = 0;
        for (Cholesky block : blocks) {
            ComplexMatrix whitener = block.whitener().transpose();
            for (int i = 0; i < block.size(); i++, next++) {
                own.set(
                        next,
                        0,
                        at.noise() * (whitener.energy(i) + ofElements[next]),
                        elementGains[next] / at.whitened().explained());
            }
        }
        List<ComplexMatrix> known = byTerm(dense, own);
        return new ArrayErrors(IntStream.range(0, known.size())
                .mapToObj(i -> moved.terms()
                        .get(i)
                        .learnt(known.get(i).re(0), known.get(i).im(0)))
                .toList());
    }

    /** The posterior variance, over the noise, of each combination [dense unknown, combination] of the unknowns. */
    private double[] variances(ComplexMatrix combinations, Step step) {
        ComplexMatrix ofLinears = linear.forward(combinations.rows(0, linears));
        ComplexMatrix ofParameters = step.factor.forward(combinations
                .rows(linears, parameters.size())
                .addScaled(-1, follow.columns(0, parameters.size()).adjoint().times(ofLinears)));
        return ofLinears
                .columnProducts(ofLinears)
                .addScaled(0.5, ofParameters.columnProducts(ofParameters))
                .re(0);
    }

    /**
     * For each path: the factor by which the array errors raise the variance of its amplitudes. A gain that they give to all paths
     * puts none in doubt, so amplitudes are taken relative to the strongest path's.
     */
    double[] inflations() {
        LinearFit fit = at.whitened();
        int strongest = fit.strongestFirst().get(0);
        double reference = fit.symbols().energy(strongest);
        ComplexMatrix combinations = new ComplexMatrix(linears, fit.count());
        for (int i = 0; i < amplitudes; i++) {
            int k = i % fit.count();
            int t = i / fit.count();
            double amplitude = Math.sqrt(fit.symbols().energy(k)) + Double.MIN_NORMAL;
            Phasors.put(combinations, i, k, Phasors.at(fit.symbols(), k, t).divide(amplitude));
            combinations.add(
                    t * fit.count() + strongest,
                    k,
                    -fit.symbols().re(strongest)[t] * amplitude / reference,
                    -fit.symbols().im(strongest)[t] * amplitude / reference);
        }
        double[] variances =
                linear.forward(combinations).columnProducts(combinations).re(0);
        return IntStream.range(0, fit.count())
                .mapToDouble(k -> Math.max(
                        1,
                        variances[k]
                                / (1 / fit.overlap().ownGain(k)
                                        + fit.symbols().energy(k)
                                                / reference
                                                / fit.overlap().ownGain(strongest))))
                .toArray();
    }

    /** The undamped step of the parameters. */
    double[] newtonStep() {
        return new RealCholesky(
                        hessian,
                        Refinement.diagonal(
                                at.model(), parameters, new double[gradient.length], at.whitened()::energy, 0))
                .solve(gradient);
    }

    Covariance covariance() {
        return new Covariance(at.model(), rays, parameters, hessian, at.noise());
    }
}
