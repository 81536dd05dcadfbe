package org.ringsweep.internal.format.array;

import java.nio.file.Path;
import java.util.function.Consumer;
import us.hebi.matlab.mat.types.Sink;

/** A variable of a MAT file of any version, with the means to stream its values in MATLAB's order. */
record MatArray(Path file, Variable variable, Consumer<ComplexArray.Sink> values) implements ComplexArray {
    @Override
    public String source() {
        return variable.source(file);
    }

    @Override
    public int[] shape() {
        return variable.shape().clone();
    }

    @Override
    public boolean firstAxisFastest() {
        return true;
    }

    @Override
    public void stream(Sink sink) {
        values.accept(sink);
    }
}
