package org.ringsweep.internal.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.channel.SubcarrierOrder;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.MemoryArray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * How the values of an observation stood in an array, so that a model of them can be handed back in the form that they came in.
 *
 * @param otherAxes those that were joined into columns, slowest first
 * @param places for each subcarrier of the array, that of the band
 * @param missingFrames those of the array that were left out
 * @param gains one frame of what a calibration divided the values by; null if there was none
 */
public record Layout(
        int[] shape,
        int frameAxis,
        int[] otherAxes,
        int[] places,
        BitSet missingFrames,
        boolean conjugated,
        @Nullable ComplexMatrix gains) {
    /** As the manual has it: the subcarriers last in a frame, and the frames after them. */
    public static Layout usual(int[] frameShape, int frames) {
        int axes = frameShape.length;
        return new Layout(
                IntStream.concat(IntStream.of(frameShape), IntStream.of(frames)).toArray(),
                axes,
                IntStream.range(0, axes).toArray(),
                SubcarrierOrder.RISING.places(frameShape[axes - 1]),
                new BitSet(),
                false,
                null);
    }

    /** Of elements that came in files or channels of their own. */
    static Layout ofElements(Geometry geometry, int[] places, int frames, boolean conjugated) {
        Layout usual = usual(
                geometry instanceof Cylinder cylinder
                        ? new int[] {cylinder.rings(), cylinder.elementsPerRing(), places.length}
                        : new int[] {geometry.elements(), places.length},
                frames);
        return new Layout(usual.shape, usual.frameAxis, usual.otherAxes, places, usual.missingFrames, conjugated, null);
    }

    /** For an array that turned out to have its subcarriers in an FFT's order. */
    public Layout inFftOrder() {
        return new Layout(
                shape,
                frameAxis,
                otherAxes,
                SubcarrierOrder.FFT.places(places.length),
                missingFrames,
                conjugated,
                gains);
    }

    Layout behind(ComplexMatrix divisors) {
        return new Layout(shape, frameAxis, otherAxes, places, missingFrames, conjugated, divisors);
    }

    /** From frames [frame, row * subcarriers + subcarrier of the band]. A frame that was left out is NaN. */
    public ComplexArray restore(ComplexMatrix frames) {
        ComplexMatrix values = gains == null ? frames : frames.timesEach(gains);
        double[] parts = new double[IntStream.of(shape).reduce(2, Math::multiplyExact)];
        Arrays.fill(parts, Double.NaN);
        MemoryArray array = new MemoryArray(parts, shape);
        int[] ofFrames = array.offsets(frameAxis);
        int[] ofColumns = array.offsets(otherAxes);
        int subcarriers = frames.columns() / (ofColumns.length / places.length);

        for (int t = missingFrames.nextClearBit(0), kept = 0;
                t < ofFrames.length;
                t = missingFrames.nextClearBit(t + 1), kept++) {
            for (int i = 0; i < ofColumns.length; i++) {
                int from = i / places.length * subcarriers + places[i % places.length];
                parts[ofFrames[t] + ofColumns[i]] = values.re(kept)[from];
                parts[ofFrames[t] + ofColumns[i] + 1] = (conjugated ? -1 : 1) * values.im(kept)[from];
            }
        }
        return array;
    }
}
