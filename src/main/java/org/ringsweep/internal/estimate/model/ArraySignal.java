package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** The signal of some rays on its way through a distorted array, and its derivatives by the errors of each layer. */
public final class ArraySignal {
    private final SignalModel model;
    private final Distortion distortion;
    private final List<Ray> rays;
    private final ComplexMatrix symbols;
    private final double[] places;

    /** [node * rays + ray, element]: after the geometry's error, and after coupling too. */
    private final ComplexMatrix deformed;

    private final ComplexMatrix coupled;

    /** [frame * subcarriers + subcarrier, node * rays + ray]: takes responses at the nodes to whitened frames. */
    private final ComplexMatrix synthesis;

    private @Nullable ComplexMatrix atRows;

    /** For symbols [ray, frame]. */
    public ArraySignal(SignalModel model, List<Ray> rays, ComplexMatrix symbols) {
        this.model = model;
        this.rays = rays;
        this.symbols = symbols;
        distortion = model.distortion();
        places = model.nodes().places();
        deformed = model.deformed(SignalModel.alone(rays), Scratch.unpooled());
        coupled = distortion.coupled(deformed.copy());
        synthesis = synthesis(model.phasors(rays));
    }

    private ComplexMatrix synthesis(ComplexMatrix phasors) {
        try (Scratch scratch = new Scratch()) {
            return model.nodes().advances(phasors, model.whitening(), scratch).synthesis(symbols);
        }
    }

    public ComplexMatrix synthesis() {
        return synthesis;
    }

    /** [frame * subcarriers + subcarrier, row]: the derivative of the whitened signal along a frequency response [1, subcarrier]. */
    public ComplexMatrix byResponse(ComplexMatrix errors) {
        return synthesis(model.nodes().phasors(rays).timesEach(errors.conjugate()))
                .times(atRows());
    }

    /** [node * rays + ray, row]: the derivative along errors [1, size] of any other layer, before the {@link #synthesis}. */
    public ComplexMatrix derivativeAtRows(Distortion.Layer layer, ComplexMatrix errors) {
        return layer == Distortion.Layer.ROW
                ? combined(distortion.amplified(coupled.copy(), places)).timesEach(errors)
                : model.withRowGains(combined(derivativeAtElements(layer, errors)));
    }

    private ComplexMatrix combined(ComplexMatrix atElements) {
        return model.turned(rays, model.combined(atElements, Scratch.unpooled()));
    }

    private ComplexMatrix atRows() {
        if (atRows == null) {
            atRows = model.withRowGains(combined(distortion.amplified(coupled.copy(), places)));
        }
        return atRows;
    }

    /** [node * rays + ray, element]: the same for a layer before the combiner, at the nodes. */
    public ComplexMatrix derivativeAtElements(Distortion.Layer layer, ComplexMatrix errors) {
        return switch (layer) {
            case GEOMETRY -> distortion.amplified(distortion.coupled(byGeometry(errors)), places);
            case COUPLING -> distortion.amplified(distortion.neighbours().leaked(errors, deformed), places);
            case ELEMENT -> coupled.timesEach(errors);
            case ELEMENT_SLOPE -> {
                ComplexMatrix slopes = coupled.timesEach(errors);
                IntStream.range(0, slopes.rows()).forEach(i -> slopes.scaleRow(i, places[i / rays.size()]));
                yield slopes;
            }
            default -> throw new IllegalArgumentException(layer + " acts after the combiner");
        };
    }

    private ComplexMatrix byGeometry(ComplexMatrix errors) {
        double[] frequenciesHz = model.nodes().frequenciesHz();
        ComplexMatrix slopes = deformed.copy();
        for (int i = 0; i < slopes.rows(); i++) {
            slopes.multiplyRow(
                    i,
                    Distortion.exponents(
                            model, errors, rays.get(i % rays.size()).direction(), frequenciesHz[i / rays.size()]),
                    0);
        }
        return slopes;
    }

    /** [node * rays + ray, element]: the waves before the elements' gains. */
    public ComplexMatrix waves() {
        return coupled.copy();
    }

    /** [frame * subcarriers + subcarrier, element]: those waves times a power of the place in the band, as whitened frames. */
    public ComplexMatrix atElements(int power) {
        ComplexMatrix factors = new ComplexMatrix(1, model.band().subcarriers());
        Arrays.setAll(factors.re(0), f -> Math.pow(model.band().place(f), power));
        return (power == 0 ? synthesis : synthesis(model.phasors(rays).timesEach(factors))).times(coupled);
    }

    /** [node * rays + ray, element]: the adjoint of the way from the elements to whitened frames. */
    public ComplexMatrix backProjected(Frames whitened) {
        ComplexMatrix rows = synthesis
                .adjoint()
                .times(whitened.values())
                .timesEach(model.rowFactors().conjugate());
        List<Ray> reversed = rays.stream()
                .map(ray -> ray.dopplerHz() == 0 ? ray : ray.movingAt(-ray.dopplerHz()))
                .toList();
        ComplexMatrix atRest = model.turned(reversed, rows);
        return ComplexMatrix.stack(IntStream.range(0, places.length)
                .mapToObj(q -> model.beamformer()
                        .backProject(atRest.rows(q * rays.size(), rays.size()), places[q], Scratch.unpooled()))
                .toList());
    }
}
