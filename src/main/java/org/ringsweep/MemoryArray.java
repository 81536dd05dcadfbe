package org.ringsweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Text;
import us.hebi.matlab.mat.types.Sink;

/** A caller's arrays, read by the same code and with the same checks as a file. */
record MemoryArray(double[] real, double[] imaginary, int[] shape) implements ComplexArray {
    MemoryArray {
        double values = IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (IntStream.of(shape).anyMatch(length -> length < 0) || real.length != values || imaginary.length != values) {
            throw new InputException(Text.format(
                    "array: the shape %s does not fit its %d real and %d imaginary parts",
                    Arrays.toString(shape), real.length, imaginary.length));
        }
    }

    @Override
    public String source() {
        return "array";
    }

    @Override
    public boolean firstAxisFastest() {
        return false;
    }

    @Override
    public void stream(Sink sink) {
        for (int i = 0; i < real.length; i++) {
            sink.accept(real[i], imaginary[i]);
        }
    }
}
