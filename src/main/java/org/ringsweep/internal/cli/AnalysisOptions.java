package org.ringsweep.internal.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.station.Analysis;
import picocli.CommandLine.Option;

/** The options of every command that estimates. */
final class AnalysisOptions {

    @Option(
            names = "--method",
            paramLabel = "M",
            completionCandidates = Methods.class,
            description = "The estimator: ${COMPLETION-CANDIDATES}. Default: t-ml.")
    private String method = Analysis.DEFAULT.method().label();

    @Option(names = "--paths", paramLabel = "K", description = "The number of paths. Default: found from the data.")
    private @Nullable Integer paths;

    Analysis analysis() {

        return new Analysis(Method.named(method), paths == null ? OptionalInt.empty() : OptionalInt.of(paths));
    }

    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values()).map(Method::label).iterator();
        }
    }
}
