package org.ringsweep.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.SubcarrierOrder;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;

/** IQ from another recorder, with a channel for each element. */
record SigmfInput(ArrayManifold manifold, Band band) {
    static final int MAX_SNAPSHOTS = 16_384;

    private static final int CHUNK_VALUES = 1 << 18;
    private static final double FREQUENCY_TOLERANCE = 1e-3;

    /** The time that a wave takes to cross the array, in samples, above which a capture is not narrowband. */
    private static final double WIDEST_CROSSING = 0.25;

    Reading read(Path file, boolean mirrored) {
        SigmfChannels iq = SigmfChannels.open(file, mirrored);
        if (iq.channels() != geometry().elements()) {
            throw FileProblem.of(
                    file,
                    Text.format(
                            "expected a channel for each of the bench's %d elements, found %d",
                            geometry().elements(), iq.channels()));
        }
        List<Warning> warnings = new ArrayList<>();
        double tunedHz = iq.frequencyHz().orElse(band.centerHz());
        if (Math.abs(tunedHz - band.centerHz())
                > FREQUENCY_TOLERANCE * band.centerHz() + (band.tellsDelay() ? band.spacingHz() / 2 : 0)) {
            warnings.add(Warning.Code.RECORDING.says(Text.format(
                    "the recording was tuned to %s and the bench is at %s; angles are right only if a converter lies between",
                    Text.quantity(tunedHz, "Hz"), Text.quantity(band.centerHz(), "Hz"))));
        }
        Observation observation = band.tellsDelay()
                ? new Observation(manifold, band, new Weights.Direct(), SoundedFrames.read(iq, band))
                : new Observation(manifold, band, new Weights.Direct(), snapshots(iq, warnings), iq.samples());
        return new Reading(
                observation,
                warnings,
                band.tellsDelay() ? Set.of(Reading.Trait.FREE_RUNNING) : Set.of(),
                observation.snapshots() == observation.frames().rows()
                        ? Layout.ofElements(
                                observation.geometry(),
                                SubcarrierOrder.RISING.places(band.subcarriers()),
                                observation.frames().rows(),
                                false)
                        : null);
    }

    /** A long recording comes down to its covariance, which holds all that its samples say of paths at rest. */
    private ComplexMatrix snapshots(SigmfChannels iq, List<Warning> warnings) {
        if (iq.sampleRateHz().orElse(0) * apertureMetres() / Band.LIGHT_METRES_PER_SECOND > WIDEST_CROSSING) {
            warnings.add(
                    Warning.Code.RECORDING.says(
                            "the array is wide for this sample rate; angles are right only if the signal is much narrower than the recording"));
        }
        ComplexArray.checkSize(iq.file().toString(), (double) Math.min(iq.samples(), MAX_SNAPSHOTS), iq.channels());
        if (iq.samples() <= MAX_SNAPSHOTS) {
            return samples(iq, 0, (int) iq.samples()).transpose();
        }
        ComplexMatrix covariance = new ComplexMatrix(iq.channels(), iq.channels());
        int perChunk = Math.max(1, CHUNK_VALUES / iq.channels());
        for (long first = 0; first < iq.samples(); first += perChunk) {
            covariance.addScaled(
                    1,
                    samples(iq, first, (int) Math.min(perChunk, iq.samples() - first))
                            .gram());
        }
        return CovarianceInput.mixtures(covariance, HermitianEigen.of(covariance));
    }

    /** [channel, sample]. */
    private static ComplexMatrix samples(SigmfChannels iq, long first, int count) {
        float[][] chunk = iq.read(first, count);
        ComplexMatrix samples = new ComplexMatrix(chunk.length, count);
        for (int channel = 0; channel < chunk.length; channel++) {
            for (int n = 0; n < count; n++) {
                samples.set(channel, n, chunk[channel][2 * n], chunk[channel][2 * n + 1]);
            }
        }
        return samples;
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
