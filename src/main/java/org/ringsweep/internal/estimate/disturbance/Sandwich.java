package org.ringsweep.internal.estimate.disturbance;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * The power of the disturbance along a ray's derivative by each of its parameters: the middle of the sandwich. It is that of the
 * noise, unless elements, subcarriers, rings or steps disagree by more.
 */
public final class Sandwich {
    /** What a fit takes from the real part along one axis: a slope, and half of a gain. */
    private static final double FITTED = 1.5;

    private final SignalModel model;
    private final double noise;
    private final Disturbance.Excess excess;
    private final Scratch scratch;

    /** [subcarrier, row]: the residual along the ray's symbols. */
    private final ComplexMatrix left;

    /** The same at the elements, where the rows mix them and there is more than noise. */
    private final @Nullable ComplexMatrix atElements;

    /** Brings a power at the elements to the unit of the rows. */
    private final double toRows;

    private final Votes.Scatter ofAtom;

    /** Whether all parts agree on the atom itself, within the noise. */
    private final boolean quiet;

    private Sandwich(LinearFit fit, int ray, Disturbance disturbance, ComplexMatrix atom, Scratch scratch) {
        this.scratch = scratch;
        model = fit.model();
        noise = disturbance.noise();
        left = fit.leftAlong(ray, scratch).frame(0);
        Votes rows = Votes.ofRows(atom, left);
        excess = disturbance.excess(rows, fit.rays().get(ray), noise, /* inFit= */ true);
        // A path in a few beams leaves too few rows to show that by.
        boolean mixed = !(model.weights() instanceof Weights.Direct)
                && (excess.power() > 0 || !disturbance.isWhite() || 4 * excess.freedom() < model.measuredRows());
        atElements = mixed ? projected(left) : null;
        toRows = mixed ? model.geometry().elements() / model.beamformer().energy() : 1;
        ofAtom = (atElements == null ? rows : Votes.ofRows(projected(atom), atElements)).scatter(2 * excess.paths());
        quiet = !ofAtom.exceeds(noise / toRows, Thresholds.LIKELY)
                && pools(rows, atom).stream().noneMatch(pool -> pool.scatter(1).exceeds(noise, Thresholds.LIKELY));
    }

    private ComplexMatrix projected(ComplexMatrix rows) {
        return model.beamformer().backProject(rows, 0, scratch);
    }

    /** Of a ray of the fit that left a disturbance. */
    public static Map<PathParameter, Double> of(LinearFit fit, int ray, Disturbance disturbance) {
        Map<PathParameter, Double> powers = new EnumMap<>(PathParameter.class);
        try (Scratch scratch = new Scratch()) {
            Ray own = fit.rays().get(ray);
            Sandwich sandwich = new Sandwich(
                    fit,
                    ray,
                    disturbance,
                    fit.model().atoms(List.of(own), scratch).written(0, scratch),
                    scratch);
            if (sandwich.quiet) {
                fit.model().parameters(own).forEach(parameter -> powers.put(parameter, disturbance.noise()));
                return powers;
            }
            List<ComplexMatrix> written = fit.model().written(own, scratch);
            for (PathParameter parameter : fit.model().parameters(own)) {
                double power = sandwich.along(withoutAtom(written.get(1 + powers.size()), written.get(0)));
                powers.put(
                        parameter,
                        parameter == PathParameter.DELAY
                                ? power
                                : Math.max(power, sandwich.acrossRows(fit.energy(ray))));
            }
        }
        return powers;
    }

    private List<Votes> pools(Votes rows, ComplexMatrix vector) {
        return Stream.concat(
                        rows.ofRingsAndSteps(model.rowsPerRing()).stream(),
                        Stream.of(Votes.ofSubcarriers(vector, left)))
                .toList();
    }

    private double along(ComplexMatrix slope) {
        Votes rows = Votes.ofRows(slope, left);
        Votes.Scatter own = (atElements == null ? rows : Votes.ofRows(projected(slope), atElements))
                .realScatter(FITTED * excess.paths());
        // Where there surely is more than noise, the larger of two estimates is the better guess.
        boolean disturbed = ofAtom.exceeds(noise / toRows, Thresholds.SURE);
        // Errors of phase act on the real part alone, which may double it. Fewer rows than elements show only their
        // share of that.
        double unseen = disturbed ? Math.max(0, own.power() - ofAtom.power()) * Math.max(0, toRows - 1) : 0;
        double power = own.exceeds(noise / toRows, disturbed ? 0 : Thresholds.LIKELY)
                ? Math.max(noise, (own.power() + unseen) * toRows)
                : noise;
        for (Votes pool : pools(rows, slope)) {
            Votes.Scatter scatter = pool.realScatter(FITTED);
            power = scatter.exceeds(power, disturbed ? 1 : Thresholds.LIKELY) ? scatter.power() : power;
        }
        return power;
    }

    /** The least for a parameter that acts across the array, of a ray with an energy. */
    private double acrossRows(double energy) {
        // So few rows that a derivative's scatter may be a quarter of the truth tell that of the atom, in both its
        // parts, better.
        boolean few = Thresholds.quantile(Math.max(1, ofAtom.freedom()) / 2, -Thresholds.SURE) < 0.25;
        // A large error that all rings repeat is one of pattern or radius. That is smooth, and moves both angles.
        SharedError repeated = excess.shared().get(1);
        boolean smooth = repeated.excess() > Math.max(excess.energy() / 2, Thresholds.NOTABLE_MISMATCH * energy);
        return Math.max(
                few && excess.power() > 0 ? ofAtom.power() * toRows : 0,
                smooth ? repeated.excess() / repeated.parts() : 0);
    }

    /** In place: the part of a derivative that a change of the symbols cannot stand in for. */
    private static ComplexMatrix withoutAtom(ComplexMatrix slope, ComplexMatrix atom) {
        Votes votes = Votes.ofSubcarriers(atom, slope);
        double gain = atom.energy() + Double.MIN_NORMAL;
        double re = Arrays.stream(votes.re()).sum() / gain;
        double im = Arrays.stream(votes.im()).sum() / gain;
        for (int f = 0; f < slope.rows(); f++) {
            addScaled(-re, atom.re(f), im, atom.im(f), slope.re(f));
            addScaled(-re, atom.im(f), -im, atom.re(f), slope.im(f));
        }
        return slope;
    }

    private static void addScaled(double a, double[] x, double b, double[] y, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a * x[i] + b * y[i];
        }
    }
}
