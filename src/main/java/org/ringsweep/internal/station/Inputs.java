package org.ringsweep.internal.station;

import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.ResponseInput;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recording;

/**
 * Estimates what lies on disk: recordings, and users' own files of responses.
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
        if (bench == null) {
            throw FileProblem.of(
                    input,
                    "is not a recording, so it does not say what array it is of. Add --bench BENCH.toml; `ringsweep init` writes one");
        }
        if (calibration != null) {
            throw FileProblem.of(input, "is not a recording, and --calibration applies only to those. Leave it out");
        }
        ResponseInput reader = new ResponseInput(
                bench.geometry(),
                bench.band(),
                bench.origin().statedHighestMode(),
                bench.combiner().highestMode());
        return analysis.of(reader.read(input, options), bench, input.toString());
    }
}
