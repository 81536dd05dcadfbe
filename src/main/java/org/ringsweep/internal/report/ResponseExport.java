package org.ringsweep.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.bench.Wiring;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.MatWriter;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.response.Reception;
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

    public ResponseExport(Measurement measurement) {
        this.bench = measurement.sweep().bench();
        this.observation = observation(measurement);
    }

    static Observation observation(Measurement measurement) {
        return Reception.of(measurement.sweep()).observation(measurement.corrections());
    }

    /** A {@code .npy} file holds one array, so the weights go in a second beside it. */
    public List<Path> write(Path file, Format format) {
        ComplexMatrix weights = weights();
        int[] weightShape = {observation.rows(), bench.geometry().elements()};
        if (format == Format.NPY) {
            Path second = file.resolveSibling(
                    String.valueOf(file.getFileName()).replaceFirst("(?i)\\.npy$", "") + "-weights.npy");
            Npy.writeFrames(file, observation.frames(), frameShape());
            Npy.writeFrames(second, weights, weightShape);
            return List.of(file, second);
        }
        Band band = observation.band();
        new MatWriter(file)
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
                .frames("combiner.weights", weights, weightShape)
                .write();
        return List.of(file);
    }

    /** Where the rows are the modes of separate rings, this is the shape that {@code estimate} reads. */
    private int[] frameShape() {
        Combiner combiner = bench.combiner();
        int subcarriers = bench.band().subcarriers();
        boolean separateRings = combiner.wiring() == Wiring.FULL || combiner.wiring() == Wiring.PER_RING;
        return separateRings
                        && bench.geometry() instanceof Cylinder cylinder
                        && observation.rows() == cylinder.rings() * combiner.modes()
                ? new int[] {cylinder.rings(), combiner.modes(), subcarriers}
                : new int[] {observation.rows(), subcarriers};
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
