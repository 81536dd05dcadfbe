package org.ringsweep.internal.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.SubcarrierOrder;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ArrayFile;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Reads frequency responses from any supported file or folder.
 *
 * @param statedHighestMode that of the bench file, if it has one; without it, a file may hold any number of modes
 * @param inverted whether the bench's converter mirrors the spectrum
 */
public record ResponseInput(
        ArrayManifold manifold, Band band, OptionalInt statedHighestMode, int defaultHighestMode, boolean inverted) {
    private static final Pattern SIGMF = Pattern.compile(".*\\.sigmf-(meta|data|collection)", Pattern.DOTALL);

    /** Behind no converter that mirrors. */
    public ResponseInput(ArrayManifold manifold, Band band, OptionalInt statedHighestMode, int defaultHighestMode) {
        this(manifold, band, statedHighestMode, defaultHighestMode, false);
    }

    public Reading read(Path path, InputOptions options) {
        Form form = options.form();
        if (Files.isDirectory(path)) {
            refuseLayoutOptions(path, options);
            return checked(path.toString(), readTouchstone(path, options));
        }
        if (SIGMF.matcher(path.toString()).matches()) {
            refuseLayoutOptions(path, options);
            // In samples, a conjugate is a mirror.
            return checked(
                    path.toString(),
                    new SigmfInput(manifold, band)
                            .read(path, form.behind(inverted).mirrored() != form.conjugated()));
        }
        ComplexArray array = openArray(path, options);
        boolean described = options.axes().isPresent()
                || form.covarianceOf().isPresent()
                || form.export().isPresent();
        return read(array, described ? options : options.with(form.with(Optional.empty(), ExportInput.with(path))));
    }

    private Reading readTouchstone(Path folder, InputOptions options) {
        Form form = options.form();
        if (form.mirrored() != inverted) {
            throw FileProblem.of(
                    folder,
                    "Touchstone files state their frequencies, so they cannot be mirrored. Leave out [receiver] inverted and --swap-iq; if their phases have the other sign, give --conjugate");
        }
        return new TouchstoneInput(manifold, band).read(folder, options.parameter(), form.conjugated());
    }

    public Reading read(ComplexArray array, InputOptions stated) {
        Optional<ExportInput> export = stated.form().export();
        // The receiver has put an export upright already.
        InputOptions options =
                export.isPresent() ? stated : stated.with(stated.form().behind(inverted));
        Form form = options.form();
        Subcarriers subcarriers = Subcarriers.of(band, options);
        if (export.isPresent() && !subcarriers.band().equals(band)) {
            throw new InputException(
                    array.source()
                            + ": an export's weights are of the bench's subcarriers, and --frequencies lists others. Use --mask-subcarriers");
        }
        ArrayInput.Values values = values(array, options, export, subcarriers.count());
        Mask.Kept kept = form.mask().apply(array.source(), values.frames(), subcarriers.count());
        boolean conjugated = form.conjugated() != form.mirrored();
        ComplexMatrix frames = subcarriers.onBand(conjugated ? kept.frames().conjugate() : kept.frames());
        Observation plain = new Observation(
                        manifold,
                        subcarriers.band(),
                        values.weights(),
                        frames,
                        form.covarianceOf().orElse(frames.rows()))
                .from(subcarriers.places());
        return checked(
                array.source(),
                new Reading(
                        export.map(known -> known.known(plain)).orElse(plain),
                        kept.missing().isEmpty()
                                ? List.of()
                                : List.of(Warning.Code.RECORDING.says("Left out for missing values: "
                                        + Text.runs(
                                                "frame", kept.missing().stream().toArray()) + " (counted from 0).")),
                        export.map(ExportInput::traits)
                                .orElse(
                                        options.order().isEmpty()
                                                        && form.frequencies().isEmpty()
                                                        && !form.mirrored()
                                                        && band.tellsDelay()
                                                ? Set.of(Reading.Trait.ORDER_UNKNOWN)
                                                : Set.of()),
                        form.covarianceOf().isPresent()
                                ? null
                                : new Layout(
                                        array.shape(),
                                        values.frameAxis(),
                                        values.otherAxes(),
                                        subcarriers.places(),
                                        kept.missing(),
                                        conjugated,
                                        null)));
    }

    private ArrayInput.Values values(
            ComplexArray array, InputOptions options, Optional<ExportInput> export, int subcarriers) {
        OptionalLong snapshots = options.form().covarianceOf();
        if (Stream.of(export.isPresent(), snapshots.isPresent(), options.axes().isPresent())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InputException(
                    "--weights, --covariance and --axes each say how the array is laid out. Give one of them.");
        }
        if (snapshots.isPresent()) {
            return new ArrayInput.Values(
                    CovarianceInput.read(array, manifold.geometry().elements() * subcarriers, snapshots.getAsLong()),
                    new Weights.Direct(),
                    0,
                    new int[] {1});
        }
        return export.map(known -> known.read(
                        array,
                        manifold.geometry(),
                        subcarriers,
                        !options.form().mask().isEmpty()))
                .orElseGet(() -> new ArrayInput(manifold, subcarriers, statedHighestMode, defaultHighestMode)
                        .read(array, options));
    }

    private static Reading checked(String source, Reading reading) {
        checkHasPhase(source, reading.observation().frames());
        return reading;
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
        Form form = options.form();
        if (options.axes().isPresent()
                || options.order().orElse(SubcarrierOrder.RISING) != SubcarrierOrder.RISING
                || !form.equals(new Form(
                        form.mirrored(),
                        form.conjugated(),
                        Optional.empty(),
                        Mask.NONE,
                        OptionalLong.empty(),
                        Optional.empty()))
                || options.space().equals(Optional.of(Space.MODE))) {
            throw FileProblem.of(
                    path,
                    "Touchstone and SigMF hold elements in a fixed order; leave out --axes, --space and --subcarrier-order, and the other flags that describe an array");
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
