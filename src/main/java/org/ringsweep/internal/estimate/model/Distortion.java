package org.ringsweep.internal.estimate.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Slope;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Phases;

/**
 * How a real array differs from its description. A wave at the elements is deformed by the geometry's error, coupled between
 * neighbours, and multiplied by each element's gain. After the combiner come a gain for each row and a frequency response.
 *
 * @param layers [1, size] for each layer that has an error
 */
public record Distortion(CouplingShells neighbours, Map<Layer, ComplexMatrix> layers) {
    /** Where an error acts. Each gain is one plus its error. */
    public enum Layer {
        /**
         * The elements' displacements in metres along x, then y, then z, and last the relative error of the beam squint. An imaginary
         * displacement tapers the array toward each source, as directive elements do.
         */
        GEOMETRY,
        /** A coefficient for each shell of {@link CouplingShells}. */
        COUPLING,
        ELEMENT,
        /** The change of each element's gain from the centre of the band to its top. */
        ELEMENT_SLOPE,
        ROW,
        SUBCARRIER
    }

    boolean variesOverBand() {
        ComplexMatrix geometry = layers.get(Layer.GEOMETRY);
        return layers.containsKey(Layer.ELEMENT_SLOPE)
                || (geometry != null && geometry.energy(0, geometry.columns() - 1) > 0);
    }

    boolean actsOnElements() {
        return layers.keySet().stream().anyMatch(layer -> layer.compareTo(Layer.ROW) < 0);
    }

    /** [1, size]; empty if the layer has no error. */
    public Optional<ComplexMatrix> gains(Layer layer) {
        return Optional.ofNullable(layers.get(layer)).map(errors -> {
            ComplexMatrix gains = errors.copy();
            Arrays.setAll(gains.re(0), i -> 1 + errors.re(0)[i]);
            return gains;
        });
    }

    /** In place, on the waves [frequency * parts + part, element] of one request. */
    void deform(SignalModel model, Steering.Request request, double[] frequenciesHz, ComplexMatrix waves) {
        ComplexMatrix errors = layers.get(Layer.GEOMETRY);
        for (int q = 0; errors != null && q < frequenciesHz.length; q++) {
            ComplexMatrix own = waves.rows(q * request.parts(), request.parts());
            for (int part = 1; part < request.parts(); part++) {
                Slope slope = request.slopes().get(part - 1);
                if (slope == Slope.POLAR || slope == Slope.AROUND) {
                    Vector3 tangent = request.tangents().get(slope == Slope.POLAR ? 0 : 1);
                    own.rows(part, 1)
                            .addScaled(
                                    1, own.rows(0, 1).timesEach(exponents(model, errors, tangent, frequenciesHz[q])));
                }
            }
            ComplexMatrix factors =
                    exponential(exponents(model, errors, request.wave().direction(), frequenciesHz[q]));
            IntStream.range(0, request.parts()).forEach(part -> own.multiplyRow(part, factors, 0));
        }
    }

    /** [1, element]: j times the phase that errors of the geometry add. It is linear in them, and in the direction. */
    static ComplexMatrix exponents(SignalModel model, ComplexMatrix errors, Vector3 toward, double frequencyHz) {
        double k = Band.wavenumber(frequencyHz);
        double squint = k - Band.wavenumber(model.band().centerHz());
        List<Vector3> offsets = model.aperture().offsets();
        ComplexMatrix leads = leads(errors, toward);
        double squintRe = squint * errors.re(0)[errors.columns() - 1];
        double squintIm = squint * errors.im(0)[errors.columns() - 1];
        for (int m = 0; m < offsets.size(); m++) {
            double along = offsets.get(m).dot(toward);
            leads.set(0, m, -k * leads.im(0)[m] - squintIm * along, k * leads.re(0)[m] + squintRe * along);
        }
        return leads;
    }

    /** [any, element]: how much nearer to a source the displacements [any, entry of {@link Layer#GEOMETRY}] bring each element. */
    public static ComplexMatrix leads(ComplexMatrix errors, Vector3 toward) {
        int elements = errors.columns() / 3;
        ComplexMatrix leads = new ComplexMatrix(errors.rows(), elements);
        for (int i = 0; i < errors.rows(); i++) {
            project(errors.re(i), toward, leads.re(i));
            project(errors.im(i), toward, leads.im(i));
        }
        return leads;
    }

    private static void project(double[] displacements, Vector3 toward, double[] leads) {
        for (int m = 0; m < leads.length; m++) {
            leads[m] = toward.x() * displacements[m]
                    + toward.y() * displacements[leads.length + m]
                    + toward.z() * displacements[2 * leads.length + m];
        }
    }

    private static ComplexMatrix exponential(ComplexMatrix exponents) {
        ComplexMatrix values = new ComplexMatrix(1, exponents.columns());
        Phases.fill(1, exponents.im(0), values.re(0), values.im(0));
        for (int m = 0; m < values.columns(); m++) {
            double magnitude = StrictMath.exp(exponents.re(0)[m]);
            values.set(0, m, magnitude * values.re(0)[m], magnitude * values.im(0)[m]);
        }
        return values;
    }

    /** In place, on waves [any, element]. */
    ComplexMatrix coupled(ComplexMatrix waves) {
        ComplexMatrix coefficients = layers.get(Layer.COUPLING);
        return coefficients == null ? waves : waves.addScaled(1, neighbours.leaked(coefficients, waves));
    }

    /** In place, on waves [place * parts + part, element]. */
    ComplexMatrix amplified(ComplexMatrix waves, double[] places) {
        ComplexMatrix slopes = layers.get(Layer.ELEMENT_SLOPE);
        if (slopes == null && !layers.containsKey(Layer.ELEMENT)) {
            return waves;
        }
        int parts = waves.rows() / places.length;
        for (int q = 0; q < places.length; q++) {
            ComplexMatrix gains = new ComplexMatrix(1, waves.columns());
            Arrays.fill(gains.re(0), 1);
            gains.addScaled(1, layers.getOrDefault(Layer.ELEMENT, new ComplexMatrix(1, waves.columns())));
            if (slopes != null) {
                gains.addScaled(places[q], slopes);
            }
            for (int part = 0; part < parts; part++) {
                waves.multiplyRow(q * parts + part, gains, 0);
            }
        }
        return waves;
    }
}
