package org.ringsweep.internal.format.pattern;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ArrayFile;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.NpzWriter;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The manifold file: {@code response[element, polarisation, zenith, azimuth, frequency]} with its three axes. */
public final class ManifoldFile {
    private static final String FORMAT = "ringsweep-manifold";
    private static final int VERSION = 1;
    private static final int AXES = 5;
    private static final int LONGEST_AXIS = 100_001;

    private ManifoldFile() {}

    static boolean isNamedSo(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(npz|npy|mat)");
    }

    static PatternTable read(Path file) {
        if (ArrayFile.numbers(file, "version")
                .filter(version -> values(version)[0] > VERSION)
                .isPresent()) {
            throw FileProblem.of(file, "is a manifold of a later Ringsweep. Upgrade to read it");
        }
        ComplexArray response = variable(file, "response");
        double[] zeniths = values(variable(file, "zenith_deg"));
        double[] azimuths = values(variable(file, "azimuth_deg"));
        double[] frequencies = values(variable(file, "frequency_hz"));
        // MATLAB drops final axes of length 1.
        int[] shape = IntStream.range(0, Math.max(AXES, response.shape().length))
                .map(i -> i < response.shape().length ? response.shape()[i] : 1)
                .toArray();
        if (shape[0] < 1
                || shape[1] < 1
                || shape[1] > 2
                || !Arrays.equals(
                        shape, new int[] {shape[0], shape[1], zeniths.length, azimuths.length, frequencies.length})) {
            throw new InputException(Text.format(
                    "%s: expected the shape [elements, 1 or 2 polarisations, %d zeniths, %d azimuths, %d frequencies], found %s",
                    response.source(),
                    zeniths.length,
                    azimuths.length,
                    frequencies.length,
                    Arrays.toString(response.shape())));
        }
        if (Arrays.stream(zeniths).anyMatch(zenith -> !(zenith >= -1e-4 && zenith <= 180 + 1e-4))) {
            throw FileProblem.of(
                    file, "zenith_deg must be from 0 to 180, counted from +z. For elevations, give 90 minus each");
        }
        FarField.checkSize(
                response.source(), IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b));
        int directions = zeniths.length * azimuths.length;
        return new FarField(
                        file.toString(),
                        shape[0],
                        shape[1],
                        IntStream.range(0, directions)
                                .mapToDouble(d -> zeniths[d / azimuths.length])
                                .toArray(),
                        IntStream.range(0, directions)
                                .mapToDouble(d -> azimuths[d % azimuths.length])
                                .toArray(),
                        frequencies,
                        inOrder(response))
                .table();
    }

    /** In the order of C, whichever it is stored in. */
    private static float[] inOrder(ComplexArray response) {
        ComplexMatrix elements = response.toFrames(0, 1, 2, 3, 4);
        float[] values = new float[2 * elements.rows() * elements.columns()];
        for (int e = 0, i = 0; e < elements.rows(); e++) {
            if (elements.energy(e) > FieldRows.LARGEST * FieldRows.LARGEST) {
                throw new InputException(response.source() + ": its values reach 1e15. Scale them down");
            }
            for (int n = 0; n < elements.columns(); n++) {
                values[i++] = (float) elements.re(e)[n];
                values[i++] = (float) elements.im(e)[n];
            }
        }
        return values;
    }

    private static ComplexArray variable(Path file, String name) {
        return ArrayFile.numbers(file, name)
                .orElseThrow(
                        () -> FileProblem.of(
                                file,
                                "has no numbers named " + name
                                        + ". A manifold is a .npz or .mat file with response, zenith_deg, azimuth_deg and frequency_hz"));
    }

    private static double[] values(ComplexArray axis) {
        double count = IntStream.of(axis.shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count < 1
                || count > LONGEST_AXIS
                || IntStream.of(axis.shape()).filter(length -> length > 1).count() > 1) {
            throw new InputException(
                    axis.source() + ": expected a list of numbers, found the shape " + Arrays.toString(axis.shape()));
        }
        DoubleStream.Builder values = DoubleStream.builder();
        axis.stream((real, imaginary) -> values.add(real));
        return values.build().toArray();
    }

    /**
     * Refuses a file that exists.
     *
     * @param error the share of the power that the table may be off by; zero if that is not known
     */
    public static void write(Path file, PatternTable table, double error) {
        int zeniths = table.zenithsDeg().length;
        int azimuths = table.azimuthsDeg().length;
        int frequencies = table.frequenciesHz().length;
        new NpzWriter()
                .text("format", FORMAT)
                .real("version", new double[] {VERSION})
                .real("error_db", new double[] {error > 0 ? 10 * Math.log10(error) : Double.NaN})
                .real("zenith_deg", table.zenithsDeg(), zeniths)
                .real("azimuth_deg", table.azimuthsDeg(), azimuths)
                .real("frequency_hz", table.frequenciesHz(), frequencies)
                .complex(
                        "response",
                        table.values(),
                        table.elements(),
                        table.polarisations(),
                        zeniths,
                        azimuths,
                        frequencies)
                .write(file);
    }
}
