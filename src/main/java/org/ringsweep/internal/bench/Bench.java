package org.ringsweep.internal.bench;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.AnalyserSettings;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.waveform.Numerology;
import org.ringsweep.internal.waveform.Samples;
import org.ringsweep.internal.waveform.Subband;

/**
 * Everything that a bench file says, with the defaults filled in.
 *
 * @param numerology follows from the band and the receiver
 */
public record Bench(
        Origin origin,
        AntennaSetup array,
        Band band,
        Combiner combiner,
        Receiver receiver,
        Numerology numerology,
        Source source,
        CalibrationSetup calibration,
        MockSettings mock,
        DeviceSettings devices,
        Faults faults) {

    /**
     * The file behind a bench.
     *
     * @param name for messages
     * @param statedHighestMode absent where the file leaves it to the default
     */
    public record Origin(String name, String text, OptionalInt statedHighestMode) {}

    public Geometry geometry() {
        return array.antenna().geometry();
    }

    public ArrayManifold manifold() {
        return array.manifold();
    }

    /** Radio channels: the chains, then the reference if there is one. */
    public int channels() {
        return combiner.chains() + (hasReference() ? 1 : 0);
    }

    public boolean hasReference() {
        return receiver.reference() != Receiver.Reference.NONE;
    }

    public Demand demand() {
        return new Demand(origin.name(), combiner.shifters(), channels(), combiner.phaseBits());
    }

    /** Where the radio is set to take a subband of the band: at the subband itself, or where a converter puts it. */
    public Tuning tuning(Subband subband, OptionalDouble gainDb) {
        double offsetHz = subband.centerHz() - band.centerHz();
        double centerHz = receiver.ifHz().orElse(band.centerHz()) + (receiver.inverted() ? -offsetHz : offsetHz);
        double oscillatorHz = receiver.ifHz().stream()
                .map(hz -> band.centerHz() + (receiver.inverted() ? hz : -hz))
                .sum();
        return new Tuning(centerHz, numerology.sampleRateHz(), gainDb, subband.tones(), oscillatorHz);
    }

    /** Those of each subband in turn. */
    public List<Tuning> tunings() {
        return numerology.subbands().stream()
                .map(subband -> tuning(subband, OptionalDouble.empty()))
                .toList();
    }

    /** How many values a channel gives for one frame. A free-running source is taken for twice as long. */
    public int frameValues(boolean freeRunning) {
        return source.isSwept() ? band.subcarriers() : (freeRunning ? 2 : 1) * numerology.frameSamples();
    }

    /** Of so many rows of a sweep, over the subcarriers. Rows that are the modes of separate rings keep both axes. */
    public int[] frameShape(int rows) {
        boolean separateRings = combiner.wiring() == Wiring.FULL || combiner.wiring() == Wiring.PER_RING;
        return separateRings && geometry() instanceof Cylinder cylinder && rows == cylinder.rings() * combiner.modes()
                ? new int[] {cylinder.rings(), combiner.modes(), band.subcarriers()}
                : new int[] {rows, band.subcarriers()};
    }

    /** That of the bench file, or else any. */
    public AnalyserSettings analyser() {
        return Objects.requireNonNullElse(devices.analyser(), AnalyserSettings.ANY);
    }

    /** What a mock plays unless it is told otherwise. One tone cannot tell five paths apart, and an analyser averages. */
    public Conditions usualConditions(long seed) {
        return switch (source.signal()) {
            case SOUNDING -> Conditions.usual(band, seed);
            case SWEPT -> new Conditions(Conditions.defaultScene(band), Conditions.CLEAR_SNR_DB, seed);
            case TONE -> new Conditions(Conditions.LONE_PATH, Conditions.CLEAR_SNR_DB, seed);
        };
    }

    /** One frame of the sounding signal as the radio must send it, through the same converter as it receives. */
    public float[] soundingFrame(Subband subband) {
        float[] frame = numerology.soundingFrame(subband);
        return receiver.inverted() ? Samples.mirrored(frame) : frame;
    }

    /** The same hardware on another centre frequency. A converter's oscillator stays put, so its IF moves. */
    public Bench centredOn(double centerHz) {
        return over(new Band(centerHz, band.subcarriers(), band.spacingHz()));
    }

    /** The same on any other band. */
    public Bench over(Band moved) {
        double centerHz = moved.centerHz();
        double shiftHz = (receiver.inverted() ? -1 : 1) * (centerHz - band.centerHz());
        OptionalDouble ifHz = receiver.ifHz().stream().map(hz -> hz + shiftHz).findAny();
        if (moved.frequencyHz(0) <= 0 || ifHz.orElse(1) <= 0) {
            throw problem("cannot be centred on " + Text.quantity(centerHz, "Hz")
                    + ": the band or its IF would fall below 0 Hz.");
        }
        Receiver retuned = new Receiver(
                receiver.frames(),
                receiver.reference(),
                receiver.sampleRateHz(),
                ifHz,
                receiver.inverted(),
                receiver.sharedLo(),
                receiver.referenceLevelDbm());
        return new Bench(
                origin,
                array.over(moved),
                moved,
                combiner,
                retuned,
                numerology(moved, receiver, source),
                source,
                calibration,
                mock,
                devices,
                faults);
    }

    static Numerology numerology(Band band, Receiver receiver, Source source) {
        return source.isSwept() ? Numerology.swept(band) : Numerology.of(band, receiver.sampleRateHz());
    }

    public InputException problem(String text) {
        return new InputException(origin.name() + ": " + text);
    }

    public Bench with(MockSettings other) {
        return new Bench(
                origin, array, band, combiner, receiver, numerology, source, calibration, other, devices, faults);
    }
}
