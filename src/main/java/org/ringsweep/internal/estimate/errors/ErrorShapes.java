package org.ringsweep.internal.estimate.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Beamformer;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.RowGroups;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.estimate.model.CouplingShells;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Phases;

/** The shapes of error that a bench can have. Those of the frequency response are chosen from the data, by {@link ResponseShapes}. */
public final class ErrorShapes {
    /** Finding neighbours, and the errors of the elements behind one chain, cost the square and the cube of their number. */
    private static final int MOST_ELEMENTS = 4096;

    private static final int MOST_IN_CHAIN = 512;

    /** Each of these coefficients is a written-out column of the Jacobian. */
    static final int MOST_GROUPS = 64;

    private static final int HIGHEST_HARMONIC = 4;
    private static final int HIGHEST_DEGREE = 3;

    /** A smooth error has at most one coefficient for this many elements. With more, it is no different from any other. */
    private static final int ELEMENTS_PER_COEFFICIENT = 2;

    static final ErrorShape ELEMENT_GAIN = new ErrorShape(ErrorFamily.ELEMENT_GAIN, null);

    private ErrorShapes() {}

    public static List<ErrorShape> of(SignalModel model, RowGroups groups) {
        List<ErrorShape> shapes = new ArrayList<>();
        int elements = model.geometry().elements();
        if (elements < 2 || elements > MOST_ELEMENTS) {
            return shapes;
        }
        if (hasSeparateChains(model)) {
            shapes.add(ELEMENT_GAIN);
            if (model.band().tellsDelay()) {
                shapes.add(new ErrorShape(ErrorFamily.ELEMENT_DELAY, null));
            }
        }
        ofRings(model).ifPresent(shapes::add);
        if (!(model.weights() instanceof Weights.Direct)) {
            ofGroups(ErrorFamily.STEP_GAIN, groups.steps()).ifPresent(shapes::add);
        }
        if (!model.manifold().tellsDistance()) {
            return shapes;
        }
        List<ComplexMatrix> smooth = model.geometry() instanceof Cylinder cylinder
                ? harmonics(cylinder, -highestSmooth(cylinder), highestSmooth(cylinder))
                : polynomials(model.aperture().offsets());
        if (!smooth.isEmpty()) {
            shapes.add(new ErrorShape(ErrorFamily.SMOOTH_GAIN, ComplexMatrix.stack(smooth)));
        }
        if (model.geometry() instanceof Cylinder cylinder
                && cylinder.rings() > 1
                && cylinder.elementsPerRing() > 1
                && cylinder.elementsPerRing() <= MOST_GROUPS) {
            shapes.add(new ErrorShape(
                    ErrorFamily.COLUMN_GAIN,
                    ComplexMatrix.stack(harmonics(
                            cylinder,
                            highestSmooth(cylinder) + 1,
                            cylinder.elementsPerRing() - highestSmooth(cylinder) - 1))));
        }
        IntStream.range(0, CouplingShells.SHELLS)
                .forEach(shell -> shapes.add(new ErrorShape(
                        ErrorFamily.COUPLING,
                        ComplexMatrix.identity(CouplingShells.SHELLS).rows(shell, 1))));
        // Embedded patterns hold the geometry as it was built.
        if (model.geometry() instanceof Cylinder cylinder
                && cylinder.elementsPerRing() > 2
                && model.manifold().ring().isPresent()) {
            shapes.addAll(Displacements.of(cylinder, model.aperture().offsets()));
        }
        if (model.band().tellsDelay()) {
            shapes.add(Displacements.squint(elements));
        }
        return shapes;
    }

    /** The errors that a calibration states: the share of its power by which each element's gain may be off. */
    public static ArrayErrors stated(SignalModel model, double gainError) {
        return gainError > 0 && hasSeparateChains(model)
                ? new ArrayErrors(
                        List.of(ErrorTerm.of(ELEMENT_GAIN, model.geometry().elements(), gainError, gainError)))
                : ArrayErrors.NONE;
    }

    /** Whether each element feeds one group of rows, so that the elements' errors have a block-diagonal Hessian. */
    private static boolean hasSeparateChains(SignalModel model) {
        List<Beamformer.Group> groups = model.beamformer().groups();
        return groups.isEmpty()
                || (groups.size() * groups.get(0).width() == model.geometry().elements()
                        && groups.stream()
                                .allMatch(group ->
                                        group.width() <= MOST_IN_CHAIN && group.firstElement() % group.width() == 0));
    }

    /** Of the rings that have a row in the fit. A ring that was left out would let all the others share a gain. */
    public static Optional<ErrorShape> ofRings(SignalModel model) {
        int[] rings = rings(model);
        double[] variances = model.whitening().variances().rows();
        List<Beamformer.Group> groups = model.beamformer().groups();
        IntStream heard = groups.isEmpty()
                ? IntStream.range(0, rings.length).filter(m -> !Variances.isLeftOut(variances[m]))
                : groups.stream()
                        .filter(group -> IntStream.of(group.rows()).anyMatch(r -> !Variances.isLeftOut(variances[r])))
                        .flatMapToInt(
                                group -> IntStream.range(group.firstElement(), group.firstElement() + group.width()));
        int[] kept = heard.map(m -> rings[m]).distinct().sorted().toArray();
        return ofGroups(
                ErrorFamily.RING_GAIN,
                IntStream.of(rings).map(ring -> Arrays.binarySearch(kept, ring)).toArray());
    }

    /** Each element's ring, or else its chain. */
    private static int[] rings(SignalModel model) {
        int width = model.geometry() instanceof Cylinder cylinder
                ? cylinder.elementsPerRing()
                : model.beamformer().groups().stream()
                        .mapToInt(Beamformer.Group::width)
                        .findFirst()
                        .orElse(1);
        return IntStream.range(0, model.geometry().elements())
                .map(m -> m / width)
                .toArray();
    }

    /** A gain for each group, less their mean, in a Fourier basis. A negative group has none. */
    private static Optional<ErrorShape> ofGroups(ErrorFamily family, int[] groupOf) {
        int count = 1 + Arrays.stream(groupOf).max().orElse(0);
        return count < 2 || count > Math.min(MOST_GROUPS, groupOf.length / 2)
                ? Optional.empty()
                : Optional.of(new ErrorShape(
                        family,
                        ComplexMatrix.stack(IntStream.range(1, count)
                                .mapToObj(p -> harmonic(groupOf, p, count))
                                .toList())));
    }

    private static ComplexMatrix harmonic(int[] places, int order, int period) {
        ComplexMatrix row = new ComplexMatrix(1, places.length);
        ComplexMatrix roots = new ComplexMatrix(1, period);
        Phases.fill(
                2 * Math.PI * order / period,
                IntStream.range(0, period).asDoubleStream().toArray(),
                roots.re(0),
                roots.im(0));
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                row.set(0, i, roots.re(0)[places[i]], roots.im(0)[places[i]]);
            }
        }
        return row;
    }

    private static int highestSmooth(Cylinder cylinder) {
        return Math.min(HIGHEST_HARMONIC, cylinder.elementsPerRing() / (2 * ELEMENTS_PER_COEFFICIENT));
    }

    private static List<ComplexMatrix> harmonics(Cylinder cylinder, int lowest, int highest) {
        int[] places = IntStream.range(0, cylinder.elements())
                .map(m -> m % cylinder.elementsPerRing())
                .toArray();
        return IntStream.rangeClosed(lowest, highest)
                .filter(p -> p != 0)
                .mapToObj(p -> harmonic(places, p, cylinder.elementsPerRing()))
                .toList();
    }

    /** Of the positions, orthonormal and with no mean. */
    private static List<ComplexMatrix> polynomials(List<Vector3> offsets) {
        List<ComplexMatrix> basis = new ArrayList<>();
        double reach = offsets.stream().mapToDouble(Vector3::length).max().orElseThrow() + Double.MIN_NORMAL;
        int kept = 1;
        for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
            for (int x = 0; x <= degree; x++) {
                for (int y = 0; x + y <= degree; y++) {
                    ComplexMatrix row = new ComplexMatrix(1, offsets.size());
                    for (int m = 0; m < offsets.size(); m++) {
                        Vector3 r = offsets.get(m).times(1 / reach);
                        row.set(0, m, Math.pow(r.x(), x) * Math.pow(r.y(), y) * Math.pow(r.z(), degree - x - y), 0);
                    }
                    basis.forEach(earlier -> row.addScaled(
                            -1.0 / offsets.size(), row.timesAdjoint(earlier).times(earlier)));
                    if (row.energy() > Thresholds.REPORTED_RANGE * offsets.size()) {
                        basis.add(row.scale(Math.sqrt(offsets.size() / row.energy())));
                    }
                }
            }
            kept = basis.size() - 1 <= offsets.size() / ELEMENTS_PER_COEFFICIENT ? basis.size() : kept;
        }
        return basis.subList(1, kept);
    }
}
