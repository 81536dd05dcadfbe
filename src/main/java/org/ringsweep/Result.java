package org.ringsweep;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paths of one input: what {@code --json} prints as one line.
 *
 * @param mock whether any of the devices was simulated
 * @param elapsedMs from the frequency responses in memory to the paths
 * @param residualDb the power that the paths leave unexplained, noise included, over all power
 * @param paths strongest first
 * @param delayRangeNs delays are known only modulo this; null with one subcarrier
 * @param delaysRelative whether delays count from the first path, because the source shared no clock
 */
public record Result(
        String input,
        String method,
        boolean mock,
        double elapsedMs,
        double residualDb,
        List<String> warnings,
        List<PathEstimate> paths,
        @Nullable Double delayRangeNs,
        boolean delaysRelative) {
    public Result {
        warnings = List.copyOf(warnings);
        paths = List.copyOf(paths);
    }
}
