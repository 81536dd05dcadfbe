package org.ringsweep.internal.calibration;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.BandPolynomial;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.support.Version;
import org.ringsweep.internal.sweep.Corrections;
import org.ringsweep.internal.sweep.Sweep;

/** Calibrations as JSON. A complex number is a pair {@code [re, im]}. */
public final class CalibrationFile {
    private static final Json.Format FORMAT = new Json.Format("ringsweep-calibration", 1);

    private record Stored(
            String software,
            String created,
            Map<String, String> settings,
            Sweep.Hardware hardware,
            double uncertaintyDeg,
            List<String> warnings,
            double[][][] shifterGains,
            double[][][] chainResponses) {}

    private CalibrationFile() {}

    /** Refuses a file that exists. */
    public static void write(Path file, Calibration calibration) {
        Corrections corrections = calibration.corrections();
        Stored stored = new Stored(
                Version.NUMBER,
                calibration.created(),
                calibration.settings(),
                calibration.hardware(),
                calibration.uncertaintyDeg(),
                calibration.warnings(),
                corrections.shifterGains().stream()
                        .map(gain -> pairs(gain.terms()))
                        .toArray(double[][][]::new),
                corrections.chainResponses().stream()
                        .map(CalibrationFile::pairs)
                        .toArray(double[][][]::new));
        AtomicFile.create(file, Json.pretty(FORMAT.stamp(stored)));
    }

    public static Calibration read(Path file) {
        Stored stored = FORMAT.read(file, Stored.class);
        List<BandPolynomial> gains = Arrays.stream(stored.shifterGains)
                .map(terms -> new BandPolynomial(numbers(terms, file)))
                .toList();
        List<List<Complex>> chains = Arrays.stream(stored.chainResponses)
                .map(response -> numbers(response, file))
                .toList();
        if (stored.settings.isEmpty()
                || (!stored.hardware.all().isEmpty()
                        && chains.stream().flatMap(List::stream).anyMatch(gain -> Phasors.power(gain) == 0))) {
            throw damaged(file);
        }
        return new Calibration(
                stored.created,
                stored.settings,
                stored.hardware,
                stored.uncertaintyDeg,
                new Corrections(gains, chains),
                stored.warnings);
    }

    private static double[][] pairs(List<Complex> numbers) {
        return numbers.stream()
                .map(number -> new double[] {number.getReal(), number.getImaginary()})
                .toArray(double[][]::new);
    }

    private static List<Complex> numbers(double @Nullable [][] pairs, Path file) {
        if (pairs == null
                || pairs.length == 0
                || !Arrays.stream(pairs)
                        .allMatch(pair -> pair != null && pair.length == 2 && Double.isFinite(pair[0] + pair[1]))) {
            throw damaged(file);
        }
        return Arrays.stream(pairs).map(pair -> new Complex(pair[0], pair[1])).toList();
    }

    private static InputException damaged(Path file) {
        return FileProblem.of(
                file, "the calibration is damaged. Restore it from a recording that used it, or calibrate again");
    }
}
