package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.physics.SampleSource;
import org.ringsweep.internal.mock.radio.MockStream;

/** What every radio has to do. A subclass puts one in front of a stream whose samples tell their own story. */
public abstract class RadioContract {
    protected static final Duration SETTLING = Duration.ofNanos(2000);

    protected final Closer closer = new Closer();
    private volatile Latched latched = new Latched(new int[] {0, 0, 0, 0}, false);

    protected int channels() {
        return 4;
    }

    protected Tuning tuning() {
        return Telltale.TUNING;
    }

    protected abstract Radio open(MockStream stream, Supplier<Latched> boards);

    protected Radio tuned(Faults faults) {
        SampleSource source = Telltale.on(channels()).build(() -> latched, 6, SETTLING);
        Radio radio = closer.add(open(new MockStream(source, faults, 1), () -> latched));
        radio.tune(tuning());
        return radio;
    }

    @AfterEach
    void close() {
        closer.close();
    }

    /** Latches new codes for each capture, and returns the notes on those that had to be taken again. */
    protected List<String> assertCaptures(Radio radio, int... lengths) {
        List<String> notes = new ArrayList<>();
        List<int[]> states = Telltale.randomStates(lengths.length, 4, 6, lengths.length);
        long end = Long.MIN_VALUE;
        for (int i = 0; i < lengths.length; i++) {
            int samples = lengths[i];
            latched = new Latched(states.get(i), false);
            Iq iq = Retry.get(() -> radio.capture(SETTLING, samples), notes::add);
            assertThat(iq.channels()).hasDimensions(channels(), 2 * samples);
            if (radio.hasTimestamps()) {
                Telltale.assertShows(iq, states.get(i));
                assertThat(iq.firstSample()).isGreaterThanOrEqualTo(end);
                end = iq.firstSample() + samples;
            } else {
                Telltale.assertCodes(iq, states.get(i));
            }
        }
        return notes;
    }

    @Test
    void givesOnlySettledSamplesUnderTheirOwnTimestamps() {
        Radio radio = tuned(Faults.NONE);
        assertThat(radio.channels()).isEqualTo(channels());
        assertThat(radio.identities()).isNotEmpty().allMatch(Identity::mock);
        assertThat(assertCaptures(radio, 480, 1, 5000, 1024)).isEmpty();
    }

    @Test
    void goesOnAfterARestartARetuneAndATransmission() {
        Radio radio = tuned(Faults.NONE);
        assertCaptures(radio, 100);
        int starts = radio.starts();
        radio.restart();
        assertThat(radio.starts()).isGreaterThan(starts);
        assertCaptures(radio, 100, 200);
        radio.tune(new Tuning(2.4e9, tuning().sampleRateHz(), OptionalDouble.of(30)));
        radio.transmit(new float[] {0.5f, 0, 0, 0.5f});
        assertThat(assertCaptures(radio, 100, 200, 300)).isEmpty();
        assertThatThrownBy(() -> radio.transmit(new float[] {1.5f, 0})).hasMessageContaining("full scale");
    }

    @Test
    void neverHandsOutACaptureWithALossInIt() {
        Radio radio = tuned(Faults.of(Map.of(Fault.OVERFLOW, 0.15, Fault.GAP, 0.15, Fault.STALE_BUFFER, 0.5)));
        List<String> notes =
                assertCaptures(radio, IntStream.generate(() -> 600).limit(12).toArray());
        assertThat(notes).allMatch(note -> note.contains("radio") && note.matches(".*(overflow|a gap).*"));
    }

    @Test
    void answersAnInterruptAndStillCloses() {
        Radio radio = tuned(Faults.NONE);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> radio.capture(SETTLING, 100_000)).isInstanceOf(CancellationException.class);
        radio.close();
        assertThat(Thread.interrupted()).isTrue();
    }
}
