package org.ringsweep.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** IQ from another recorder, with a channel for each element. */
record SigmfInput(ArrayManifold manifold, Band band) {
    static final int MAX_SNAPSHOTS = 16_384;

    private static final int CHUNK_VALUES = 1 << 18;
    private static final double FREQUENCY_TOLERANCE = 1e-3;

    /** The time that a wave takes to cross the array, in samples, above which a capture is not narrowband. */
    private static final double WIDEST_CROSSING = 0.25;

    Reading read(Path file) {
        SigmfChannels iq = SigmfChannels.open(file);
        if (iq.channels() != geometry().elements()) {
            throw FileProblem.of(
                    file,
                    Text.format(
                            "expected a channel for each of the bench's %d elements, found %d",
                            geometry().elements(), iq.channels()));
        }
        List<String> warnings = new ArrayList<>();
        double tunedHz = iq.frequencyHz().orElse(band.centerHz());
        if (Math.abs(tunedHz - band.centerHz())
                > FREQUENCY_TOLERANCE * band.centerHz() + (band.tellsDelay() ? band.spacingHz() / 2 : 0)) {
            warnings.add(Text.format(
                    "the recording was tuned to %s and the bench is at %s; angles are right only if a converter lies between",
                    Text.quantity(tunedHz, "Hz"), Text.quantity(band.centerHz(), "Hz")));
        }
        ComplexMatrix frames = band.tellsDelay() ? SoundedFrames.read(iq, band) : snapshots(iq, warnings);
        return new Reading(new Observation(manifold, band, new Weights.Direct(), frames), warnings, band.tellsDelay());
    }

    /** A long recording is thinned evenly, so that a burst anywhere in it is seen. */
    private ComplexMatrix snapshots(SigmfChannels iq, List<String> warnings) {
        long stride = (iq.samples() - 1) / MAX_SNAPSHOTS + 1;
        int count = (int) ((iq.samples() - 1) / stride + 1);
        if (stride > 1) {
            warnings.add(Text.format("one sample in %d was used: %d snapshots of %d", stride, count, iq.samples()));
        }
        if (iq.sampleRateHz().orElse(0) * apertureMetres() / Band.LIGHT_METRES_PER_SECOND > WIDEST_CROSSING) {
            warnings.add(
                    "the array is wide for this sample rate; angles are right only if the signal is much narrower than the recording");
        }
        ComplexArray.checkSize(iq.file().toString(), count, iq.channels());
        ComplexMatrix frames = new ComplexMatrix(count, iq.channels());
        int perChunk = (int) Math.max(1, CHUNK_VALUES / iq.channels() / stride);
        for (int first = 0; first < count; first += perChunk) {
            int taken = Math.min(perChunk, count - first);
            float[][] chunk = iq.read(first * stride, (int) ((taken - 1) * stride + 1));
            for (int n = 0; n < taken; n++) {
                int at = (int) (2 * stride * n);
                for (int channel = 0; channel < chunk.length; channel++) {
                    frames.set(first + n, channel, chunk[channel][at], chunk[channel][at + 1]);
                }
            }
        }
        return frames;
    }

    /** The diagonal of the box around the elements. */
    private double apertureMetres() {
        List<Position> positions = geometry().positions();
        return Math.sqrt(Stream.<ToDoubleFunction<Position>>of(Position::xMetres, Position::yMetres, Position::zMetres)
                .map(axis -> positions.stream().mapToDouble(axis).summaryStatistics())
                .mapToDouble(range -> Math.pow(range.getMax() - range.getMin(), 2))
                .sum());
    }

    private Geometry geometry() {
        return manifold.geometry();
    }
}
