package org.ringsweep.internal.report;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ringsweep.Result;
import org.ringsweep.internal.support.Text;

/** What self-calibration found, in the same words for the terminal and the report. */
public final class ArrayErrorNote {
    private ArrayErrorNote() {}

    public static Optional<String> of(Result result) {
        Map<String, Double> errors = result.arrayErrors();
        return errors == null || errors.isEmpty()
                ? Optional.empty()
                : Optional.of(errors.entrySet().stream()
                        .map(each -> Text.format("%s %.2g %%", each.getKey().replace('_', ' '), 100 * each.getValue()))
                        .collect(Collectors.joining(", ", "Array errors, estimated from the scene (RMS): ", ".")));
    }
}
