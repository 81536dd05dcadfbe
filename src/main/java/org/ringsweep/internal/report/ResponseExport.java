package org.ringsweep.internal.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.MatWriter;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.format.array.NpzWriter;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.input.ExportInput;
import org.ringsweep.internal.input.Layout;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.response.Reception;
import org.ringsweep.internal.station.Caveats;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Writes the frequency responses of a sweep as the estimator gets them, with the weights that made their rows:
 * {@code H[row, subcarrier] = Σ_element Σ_q weights[row, element, q] · x^q · signal[element, subcarrier]}, where x runs
 * from -1 to 1 over the band.
 */
public final class ResponseExport {
    /** The kinds of file. */
    public enum Format {
        NPY,
        MAT
    }

    private final Bench bench;
    private final Observation observation;
    private final Sweep sweep;
    private final List<Warning> warnings;

    public ResponseExport(Measurement measurement) {
        this.bench = measurement.sweep().bench();
        this.sweep = measurement.sweep();
        Reception reception = Reception.of(sweep);
        this.observation = reception.observation(measurement.corrections());
        this.warnings = Stream.concat(Caveats.of(measurement).stream(), reception.warnings().stream())
                .toList();
    }

    /** Those of the sweep, which an estimate of its responses alone cannot give. */
    public List<Warning> warnings() {
        return warnings;
    }

    public ComplexArray responses() {
        return Layout.usual(frameShape(), observation.frames().rows()).restore(observation.frames());
    }

    /** [row, element, term]. */
    public ComplexArray denseWeights() {
        ComplexMatrix terms = weights();
        return Layout.usual(new int[] {observation.rows(), bench.geometry().elements()}, terms.rows())
                .restore(terms);
    }

    static Observation observation(Measurement measurement) {
        return Reception.of(measurement.sweep()).observation(measurement.corrections());
    }

    /** Gives a line on each array that it wrote. A {@code .npy} file holds one, so the others go in files beside it. */
    public List<String> write(Path file, Format format) {
        ComplexMatrix weights = weights();
        int[] weightShape = {observation.rows(), bench.geometry().elements()};
        String responsesShape = shape(
                frameShape().length == 3 ? "ring, mode, subcarrier, frame" : "row, subcarrier, frame",
                frameShape(),
                observation.frames());
        String weightsShape = shape("row, element, term", weightShape, weights);
        if (format == Format.NPY) {
            Path second = ExportInput.beside(file, ExportInput.WEIGHTS_FILE);
            Path third = ExportInput.beside(file, ExportInput.FACTS_FILE);
            NewFile.check(second);
            NewFile.check(third);
            NpzWriter rest = new NpzWriter();
            facts().forEach((name, values) -> rest.real(name, values, values.length));
            Npy.writeFrames(file, observation.frames(), frameShape());
            Npy.writeFrames(second, weights, weightShape);
            rest.write(third);
            return List.of(
                    file + ": " + responsesShape,
                    second + ": " + weightsShape,
                    third + ": what the receiver knew of noise and time");
        }
        Band band = observation.band();
        MatWriter mat = new MatWriter(file)
                .frames("H", observation.frames(), frameShape())
                .table(
                        "frequency_hz",
                        IntStream.range(0, band.subcarriers())
                                .mapToObj(i -> new double[] {band.frequencyHz(i)})
                                .toList())
                .table(
                        "positions_m",
                        bench.geometry().positions().stream()
                                .map(p -> new double[] {p.xMetres(), p.yMetres(), p.zMetres()})
                                .toList())
                .frames(ExportInput.WEIGHTS, weights, weightShape);
        facts().forEach((name, values) -> mat.table(ExportInput.FACTS + name, List.of(values)));
        mat.write();
        return List.of(file + ": H " + responsesShape, file + ": " + ExportInput.WEIGHTS + " " + weightsShape);
    }

    private static String shape(String axes, int[] ofFrame, ComplexMatrix frames) {
        return "[" + axes + "] = "
                + IntStream.of(ofFrame).mapToObj(length -> length + " x ").collect(Collectors.joining())
                + frames.rows();
    }

    /** What the receiver knew beside them. */
    public Map<String, double[]> facts() {
        Timing timing = observation.timing();
        Map<String, double[]> facts = new LinkedHashMap<>();
        facts.put("version", new double[] {ExportInput.VERSION});
        facts.put("frames", new double[] {observation.frames().rows()});
        facts.put("delays_relative", new double[] {sweep.hasRelativeDelays() ? 1 : 0});
        facts.put("mock", new double[] {sweep.hardware().anyMock() ? 1 : 0});
        facts.put("row_noise", observation.variances().rows());
        facts.put("subcarrier_noise", observation.variances().subcarriers());
        Optional.ofNullable(timing.rows()).ifPresent(times -> facts.put("row_times_s", seconds(times)));
        Optional.ofNullable(timing.repeats()).ifPresent(times -> facts.put("repeat_times_s", seconds(times)));
        facts.put("common_turn_hz", new double[] {
            timing.common().hz(), timing.common().stdHz(), timing.common().leastHz()
        });
        facts.put("delay_std_ns", new double[] {timing.delayStdNs()});
        return facts;
    }

    private static double[] seconds(TimeAxis times) {
        return IntStream.range(0, times.size()).mapToDouble(times::seconds).toArray();
    }

    private int[] frameShape() {
        return bench.frameShape(observation.rows());
    }

    /** Gives [q, row * elements + element]. A sweep's weights are never direct, since its chains sum elements. */
    private ComplexMatrix weights() {
        int elements = bench.geometry().elements();
        Weights.General general = observation.weights() instanceof Weights.RingModes modes
                ? general(modes.matrix())
                : (Weights.General) observation.weights();
        ComplexArray.checkSize("the weights", general.terms().size(), (double) observation.rows() * elements);
        ComplexMatrix dense = new ComplexMatrix(general.terms().size(), observation.rows() * elements);
        for (int q = 0; q < dense.rows(); q++) {
            ComplexMatrix term = general.terms().get(q);
            for (int row = 0; row < observation.rows(); row++) {
                int at = row * elements + general.firstElement()[row];
                System.arraycopy(term.re(row % term.rows()), 0, dense.re(q), at, term.columns());
                System.arraycopy(term.im(row % term.rows()), 0, dense.im(q), at, term.columns());
            }
        }
        return dense;
    }

    /** With the rows of one ring standing for those of all. */
    private Weights.General general(ComplexMatrix ring) {
        return new Weights.General(
                IntStream.range(0, observation.rows())
                        .map(row -> row / ring.rows() * ring.columns())
                        .toArray(),
                List.of(ring));
    }
}
