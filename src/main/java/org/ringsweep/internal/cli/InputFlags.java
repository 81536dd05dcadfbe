package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.channel.SubcarrierOrder;
import org.ringsweep.internal.input.ExportInput;
import org.ringsweep.internal.input.Form;
import org.ringsweep.internal.input.FrequencyList;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.Mask;
import org.ringsweep.internal.input.Space;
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
            paramLabel = "rising|descending|fft",
            description = "The order of an array's subcarriers. Default: rising, unless only an FFT's fits.")
    private @Nullable SubcarrierOrder order;

    @Option(
            names = "--frequencies",
            paramLabel = "FILE.csv",
            description = "The frequency_hz of each subcarrier of an array, at any steps and in any order.")
    private @Nullable Path frequencies;

    @Option(names = "--conjugate", description = "The phases have the other sign: a later path leads.")
    private boolean conjugated;

    @Option(
            names = "--swap-iq",
            description =
                    "I and Q of the samples were swapped, which mirrors the spectrum as [receiver] inverted does.")
    private boolean swapped;

    @Option(
            names = "--mask-elements",
            paramLabel = "LIST",
            description = "Leave out these elements or modes of an array, such as 0,5-7.")
    private @Nullable String maskedRows;

    @Option(
            names = "--mask-subcarriers",
            paramLabel = "LIST",
            description = "The same for subcarriers, counted as in the file.")
    private @Nullable String maskedSubcarriers;

    @Option(names = "--nan-is-missing", description = "NaN in an array marks a value that is missing.")
    private boolean nan;

    @Option(
            names = "--covariance",
            paramLabel = "SNAPSHOTS",
            description = "The array is the covariance matrix of so many snapshots.")
    private @Nullable Long snapshots;

    @Option(
            names = "--weights",
            paramLabel = "FILE",
            description = "The weights that `export` wrote, for responses that have since got another name.")
    private @Nullable Path weights;

    InputOptions options() {
        if (snapshots != null && (snapshots < 1 || snapshots > 1e15)) {
            throw new InputException("--covariance takes the number of snapshots, from 1 to 1e15.");
        }
        Mask mask = new Mask(
                Mask.parse("--mask-elements", maskedRows), Mask.parse("--mask-subcarriers", maskedSubcarriers), nan);
        return new InputOptions(
                Optional.ofNullable(space),
                Optional.ofNullable(axes),
                Optional.ofNullable(variable),
                Optional.ofNullable(parameter),
                Optional.ofNullable(order),
                new Form(
                        swapped,
                        conjugated,
                        Optional.ofNullable(frequencies).map(FrequencyList::read),
                        mask,
                        snapshots == null ? OptionalLong.empty() : OptionalLong.of(snapshots),
                        Optional.ofNullable(weights).map(ExportInput::in)));
    }
}
