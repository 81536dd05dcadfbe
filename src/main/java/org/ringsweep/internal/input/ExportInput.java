package org.ringsweep.internal.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.TimeAxis;
import org.ringsweep.internal.channel.Timing;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.format.array.ArrayFile;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * What {@code ringsweep export} wrote beside its responses: the weights that made their rows, and what the receiver knew of
 * their noise and their times.
 *
 * @param weights [row, element, power of the place in the band]
 * @param facts the rest, by name; any may be absent
 * @param source of those, for messages
 */
public record ExportInput(ComplexArray weights, Function<String, Optional<double[]>> facts, String source) {
    public static final String WEIGHTS_FILE = "-weights.npy";
    public static final String FACTS_FILE = "-sweep.npz";
    public static final String WEIGHTS = "combiner.weights";
    /** In a MAT file, the names of the facts begin so. */
    public static final String FACTS = "sweep_";

    public static final int VERSION = 1;

    /** The name of a {@code .npy} file, with another ending. */
    public static Path beside(Path responses, String ending) {
        return responses.resolveSibling(
                String.valueOf(responses.getFileName()).replaceFirst("(?i)(-weights)?\\.npy$", "") + ending);
    }

    /** Those that a file of responses has with it. */
    static Optional<ExportInput> with(Path responses) {
        if (Files.isRegularFile(beside(responses, WEIGHTS_FILE))) {
            return Optional.of(in(beside(responses, WEIGHTS_FILE)));
        }
        return ArrayFile.numbers(responses, WEIGHTS).map(weights -> of(weights, responses, FACTS));
    }

    /** From the file that holds the weights. */
    public static ExportInput in(Path file) {
        return ArrayFile.numbers(file, WEIGHTS)
                .map(weights -> of(weights, file, FACTS))
                .orElseGet(() -> of(ArrayFile.open(file, Optional.empty()), beside(file, FACTS_FILE), ""));
    }

    ArrayInput.Values read(ComplexArray responses, Geometry geometry, int subcarriers, boolean nan) {
        int[] shape = Arrays.copyOf(weights.shape(), 3);
        if (weights.shape().length > 3 || shape[1] != geometry.elements() || shape[0] == 0) {
            throw new InputException(Text.format(
                    "%s: expected the shape [rows, %d elements, terms], found %s. Give the recording's own bench.toml",
                    weights.source(), geometry.elements(), Arrays.toString(weights.shape())));
        }
        int[] given = IntStream.concat(IntStream.of(responses.shape()), IntStream.of(1, 1, 1, 1))
                .toArray();
        int rowAxes = given[0] == shape[0] && given[1] == subcarriers ? 1 : 2;
        if ((rowAxes == 2 && (long) given[0] * given[1] != shape[0])
                || given[rowAxes] != subcarriers
                || IntStream.of(given).skip(rowAxes + 2L).anyMatch(length -> length != 1)) {
            throw new InputException(Text.format(
                    "%s: for the weights in %s, expected the shape [%d rows, %d subcarriers, frames], found %s",
                    responses.source(), weights.source(), shape[0], subcarriers, Arrays.toString(responses.shape())));
        }
        int[] others = IntStream.rangeClosed(0, rowAxes).toArray();
        return new ArrayInput.Values(
                nan ? responses.toFramesWithGaps(rowAxes + 1, others) : responses.toFrames(rowAxes + 1, others),
                compact(weights.toFrames(2, 0, 1), geometry),
                rowAxes + 1,
                others);
    }

    /** From [term, row * elements + element]. A row's weights are those of one chain, so the others are zero. */
    private static Weights compact(ComplexMatrix dense, Geometry geometry) {
        int elements = geometry.elements();
        int rows = dense.columns() / elements;
        List<IntSummaryStatistics> used = IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, elements)
                        .filter(e ->
                                IntStream.range(0, dense.rows()).anyMatch(q -> dense.energy(q, row * elements + e) > 0))
                        .summaryStatistics())
                .toList();
        int width = used.stream()
                .mapToInt(range -> range.getCount() == 0 ? 1 : range.getMax() - range.getMin() + 1)
                .max()
                .orElseThrow();
        int[] first = used.stream()
                .mapToInt(range -> Math.min(range.getMin(), elements - width))
                .toArray();
        List<ComplexMatrix> terms = IntStream.range(0, dense.rows())
                .mapToObj(q -> ComplexMatrix.stack(IntStream.range(0, rows)
                        .mapToObj(row -> dense.rows(q, 1).columns(row * elements + first[row], width))
                        .toList()))
                .toList();
        if (geometry instanceof Cylinder cylinder
                && terms.size() == 1
                && width == cylinder.elementsPerRing()
                && rows % cylinder.rings() == 0) {
            int modes = rows / cylinder.rings();
            boolean alike = modes % 2 == 1
                    && modes <= width
                    && IntStream.range(0, rows)
                            .allMatch(row -> first[row] == row / modes * width
                                    && terms.get(0)
                                            .rows(row, 1)
                                            .hasValuesOf(terms.get(0).rows(row % modes, 1)));
            if (alike) {
                return new Weights.RingModes(terms.get(0).rows(0, modes));
            }
        }
        return new Weights.General(first, terms);
    }

    /** The observation with its noise and times. Frames that are no longer those of the sweep have none. */
    Observation known(Observation plain) {
        if (facts.apply("version")
                .filter(version -> version.length != 1 || version[0] != VERSION)
                .isPresent()) {
            throw new InputException(source + ": is of a later version than this Ringsweep reads; update Ringsweep");
        }
        Variances noise = new Variances(
                sized("row_noise", plain.rows()).orElse(plain.variances().rows()),
                sized("subcarrier_noise", plain.band().subcarriers())
                        .orElse(plain.variances().subcarriers()));
        if (!DoubleStream.concat(Arrays.stream(noise.rows()), Arrays.stream(noise.subcarriers()))
                .allMatch(power -> power > 1e-30 && power < 1e30)) {
            throw new InputException(source + ": damaged: a power of noise is out of all range");
        }
        boolean allFrames = sized("frames", 1)
                .filter(frames -> frames[0] == plain.frames().rows())
                .isPresent();
        Timing timing = new Timing(
                sized("row_times_s", plain.rows())
                        .flatMap(times -> TimeAxis.of(times, 2))
                        .orElse(null),
                facts.apply("repeat_times_s")
                        .filter(times ->
                                allFrames && times.length > 0 && plain.frames().rows() % times.length == 0)
                        .flatMap(times -> TimeAxis.of(times, 2))
                        .orElse(null),
                sized("common_turn_hz", 3)
                        .map(turn -> new Timing.Common(turn[0], turn[1], turn[2]))
                        .orElse(Timing.Common.NONE),
                sized("delay_std_ns", 1).map(std -> std[0]).orElse(0.0));
        return new Observation(
                plain.manifold(),
                plain.band(),
                plain.weights(),
                plain.frames(),
                noise,
                plain.snapshots(),
                plain.naming(),
                timing,
                0,
                plain.groups());
    }

    Set<Reading.Trait> traits() {
        Set<Reading.Trait> traits = EnumSet.of(Reading.Trait.EXPORT);
        if (says("delays_relative")) {
            traits.add(Reading.Trait.FREE_RUNNING);
        }
        if (says("mock")) {
            traits.add(Reading.Trait.MOCK);
        }
        return traits;
    }

    private boolean says(String name) {
        return sized(name, 1).filter(flag -> flag[0] != 0).isPresent();
    }

    private Optional<double[]> sized(String name, int length) {
        Optional<double[]> values = facts.apply(name);
        if (values.filter(found -> found.length != length).isPresent()) {
            throw new InputException(source + ": " + name + " should have " + Text.count(length, "value")
                    + ". Give the recording's own bench.toml");
        }
        return values;
    }

    private static ExportInput of(ComplexArray weights, Path facts, String prefix) {
        return new ExportInput(
                weights,
                name -> Optional.of(facts)
                        .filter(Files::isRegularFile)
                        .flatMap(file -> ArrayFile.numbers(file, prefix + name))
                        .map(array -> array.toFrames(
                                        array.shape().length,
                                        IntStream.range(0, array.shape().length).toArray())
                                .re(0)),
                facts.toString());
    }
}
