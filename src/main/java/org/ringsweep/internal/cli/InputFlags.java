package org.ringsweep.internal.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.Space;
import org.ringsweep.internal.input.SubcarrierOrder;
import picocli.CommandLine.Option;

/** The flags that describe files from other sources. */
final class InputFlags {
    @Option(
            names = "--space",
            paramLabel = "mode|element",
            description = "What the rows of a ring are, where both fit.")
    private @Nullable Space space;

    @Option(
            names = "--axes",
            paramLabel = "ORDER",
            description = "The order of the array's axes, such as frame,subcarrier,element,ring.")
    private @Nullable String axes;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The array to read from a .mat or .npz file that has several.")
    private @Nullable String variable;

    @Option(
            names = "--parameter",
            paramLabel = "Sij",
            description = "The S-parameter to read from Touchstone files (default: S21).")
    private @Nullable String parameter;

    @Option(
            names = "--subcarrier-order",
            paramLabel = "rising|fft",
            description = "The order of an array's subcarriers. Default: rising, unless only an FFT's fits.")
    private @Nullable SubcarrierOrder order;

    InputOptions options() {
        return new InputOptions(
                Optional.ofNullable(space),
                Optional.ofNullable(axes),
                Optional.ofNullable(variable),
                Optional.ofNullable(parameter),
                Optional.ofNullable(order));
    }
}
