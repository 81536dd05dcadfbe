package org.ringsweep.internal.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ArrayFile;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Reads frequency responses from any supported file or folder.
 *
 * @param statedHighestMode that of the bench file, if it has one; without it, a file may hold any number of modes
 */
public record ResponseInput(ArrayManifold manifold, Band band, OptionalInt statedHighestMode, int defaultHighestMode) {
    private static final Pattern SIGMF = Pattern.compile(".*\\.sigmf-(meta|data|collection)", Pattern.DOTALL);

    public Reading read(Path path, InputOptions options) {
        Reading reading;
        if (Files.isDirectory(path)) {
            refuseLayoutOptions(path, options);
            reading = new Reading(new TouchstoneInput(manifold, band).read(path, options.parameter()));
        } else if (SIGMF.matcher(path.toString()).matches()) {
            refuseLayoutOptions(path, options);
            reading = new SigmfInput(manifold, band).read(path);
        } else {
            return read(openArray(path, options), options);
        }
        checkHasPhase(path.toString(), reading.observation().frames());
        return reading;
    }

    public Reading read(ComplexArray array, InputOptions options) {
        Observation observation =
                new ArrayInput(manifold, band, statedHighestMode, defaultHighestMode).read(array, options);
        checkHasPhase(array.source(), observation.frames());
        boolean fft = options.order().equals(Optional.of(SubcarrierOrder.FFT));
        return new Reading(
                fft ? observation.fromFftOrder() : observation,
                List.of(),
                false,
                options.order().isEmpty() && band.tellsDelay());
    }

    private static ComplexArray openArray(Path file, InputOptions options) {
        if (Touchstone.isNamedSo(file)) {
            Touchstone network = Touchstone.read(file);
            throw FileProblem.of(
                    file,
                    "one Touchstone file (" + Text.count(network.ports(), "port")
                            + ") is one element; give the folder that has a file for each element");
        }
        if (file.toString().endsWith(".sigmf") && Files.exists(file)) {
            throw FileProblem.of(file, "this is a SigMF archive; unpack it with tar xf, and give its .sigmf-meta file");
        }
        return ArrayFile.open(file, options.variable());
    }

    private static void refuseLayoutOptions(Path path, InputOptions options) {
        if (options.axes().isPresent()
                || options.order().equals(Optional.of(SubcarrierOrder.FFT))
                || options.space().equals(Optional.of(Space.MODE))) {
            throw FileProblem.of(
                    path,
                    "Touchstone and SigMF hold elements in a fixed order; leave out --axes, --space and --subcarrier-order");
        }
    }

    /** Magnitudes that were cast to a complex type would give confident angles that mean nothing. */
    private static void checkHasPhase(String source, ComplexMatrix frames) {
        if (allZero(frames.rows(), frames::im)) {
            throw new InputException(source + ": "
                    + (allZero(frames.rows(), frames::re)
                            ? "every value is zero"
                            : "holds real numbers only (every imaginary part is zero), and phase is needed"));
        }
    }

    private static boolean allZero(int rows, IntFunction<double[]> row) {
        return IntStream.range(0, rows)
                .allMatch(i -> Arrays.stream(row.apply(i)).allMatch(value -> value == 0));
    }
}
