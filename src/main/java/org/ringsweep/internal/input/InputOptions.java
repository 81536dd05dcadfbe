package org.ringsweep.internal.input;

import java.util.Optional;
import org.ringsweep.internal.channel.SubcarrierOrder;

/**
 * What a user says about a file, where the file itself cannot tell.
 *
 * @param axes the order of the axes, such as {@code frame,subcarrier,element}
 * @param variable of a {@code .mat} or {@code .npz} file
 * @param parameter of Touchstone files, such as {@code S21}
 */
public record InputOptions(
        Optional<Space> space,
        Optional<String> axes,
        Optional<String> variable,
        Optional<String> parameter,
        Optional<SubcarrierOrder> order,
        Form form) {
    public static final InputOptions NONE =
            new InputOptions(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public InputOptions(
            Optional<Space> space, Optional<String> axes, Optional<String> variable, Optional<String> parameter) {
        this(space, axes, variable, parameter, Optional.empty(), Form.PLAIN);
    }

    public InputOptions with(Form other) {
        return new InputOptions(space, axes, variable, parameter, order, other);
    }
}
