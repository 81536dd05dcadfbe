package org.ringsweep.internal.station;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.Reading;
import org.ringsweep.internal.input.ResponseInput;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recording;

/**
 * Estimates recordings, and users' own responses in files or in memory.
 *
 * @param bench of users' files; a recording carries its own
 * @param calibration for recordings, in place of their own
 */
public record Inputs(
        Analysis analysis, @Nullable Bench bench, @Nullable Calibration calibration, InputOptions options) {
    public Analysis.Analysed estimate(Path input) {
        if (Recording.isOne(input)) {
            Measurement recorded = Recording.read(input);
            return analysis.of(calibration == null ? recorded : recorded.calibratedBy(calibration), input.toString());
        }
        if (!Files.exists(input)) {
            throw FileProblem.reading(input, new NoSuchFileException(input.toString()));
        }
        return estimate(input.toString(), reader -> reader.read(input, options));
    }

    public Analysis.Analysed estimate(ComplexArray array) {
        return estimate(array.source(), reader -> reader.read(array, options));
    }

    private Analysis.Analysed estimate(String input, Function<ResponseInput, Reading> read) {
        if (bench == null) {
            throw new InputException(
                    input
                            + ": is not a recording, so it does not say what array it is of. Add --bench BENCH.toml; `ringsweep init` writes one");
        }
        if (calibration != null) {
            throw new InputException(
                    input + ": is not a recording, and --calibration applies only to those. Leave it out");
        }
        ResponseInput reader = new ResponseInput(
                bench.manifold(),
                bench.band(),
                bench.origin().statedHighestMode(),
                bench.combiner().highestMode());
        return analysis.of(read.apply(reader), bench, input);
    }
}
