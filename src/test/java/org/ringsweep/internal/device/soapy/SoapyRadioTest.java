package org.ringsweep.internal.device.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Glitch;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.device.Radio;
import org.ringsweep.internal.device.RadioModel;
import org.ringsweep.internal.device.Retry;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.radio.MockStream;
import org.ringsweep.internal.mock.radio.SampleServer;
import org.ringsweep.internal.support.Text;

/** What goes wrong with real drivers, and what the user is told. */
class SoapyRadioTest {
    private static final int[] CODES = {5, 9};

    private final Closer closer = new Closer();
    private SampleServer server;
    private List<RadioSettings> settings;

    /** Each radio is what follows the port in the key {@code device}, and further keys. */
    static List<RadioSettings> settings(SampleServer server, int chains, String... radios) {
        String text = Arrays.stream(radios)
                .map(radio -> "[[radio]]\ndevice = '" + server.device() + radio.replace(';', '\n') + "\n")
                .collect(Collectors.joining());
        return DeviceSettings.read(TomlTable.parse(text, "bench.toml"))
                .radiosFor(new Demand("bench.toml", 0, chains, 6));
    }

    private Radio tuned(Faults faults, String... radios) {
        Latched latched = new Latched(CODES, false);
        MockStream stream = new MockStream(Telltale.on(2).build(() -> latched, 6, Duration.ZERO), faults, 1);
        server = closer.add(new SampleServer(stream, () -> latched, Telltale.TUNING));
        settings = settings(server, 2, radios);
        Radio radio = closer.add(SoapyRadio.open(settings));
        radio.tune(new Tuning(2.4e9, settings.get(0).is(RadioModel.B210) ? 25e6 : 50e6, OptionalDouble.empty()));
        return radio;
    }

    private static Iq capture(Radio radio, List<String> notes) {
        return Retry.get(() -> radio.capture(Duration.ZERO, 500), notes::add);
    }

    @AfterEach
    void close() {
        closer.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,quirk=ignores-settings'                       | the frequency was set to 2,400,000,000 Hz but reads back as 5,800,000,000 Hz
            ';gain_db = 90                                 | gain_db was set to 90.0 dB but reads back as 76.0 dB
            ';antenna = 'RX9'                              | antenna was set to "RX9" but reads back as "A"
            ';clock_source = 'gpsdo'                       | clock_source was set to "gpsdo"
            ';settings = ['biastee=maybe']                 | settings biastee was set to "maybe"
            ,quirk=no-reference';clock_source = 'external' | does not lock to its reference
            ,quirk=b210'                                   | too fast for two channels
            ,quirk=pluto'                                  | it has 1 receive channel, numbered from 0, and the bench needs number 1
            ,quirk=bladerf';timeout_ms = 20;start_delay_ms = 1 | timestamps do not advance; gave up after 6 tries. Set timestamps = false
            ,quirk=uhd';start_delay_ms = 1                 | raise start_delay_ms
            ,quirk=hang';timeout_ms = 10                   | its driver has not returned
            """)
    void saysWhatIsWrong(String radio, String message) {
        assertThatThrownBy(() -> capture(tuned(Faults.NONE, radio), new ArrayList<>()))
                .isInstanceOf(DeviceException.class)
                .hasMessageStartingWith("radio (driver=ringsweep,port=")
                .hasMessageContaining(message);
    }

    @Test
    void distrustsTheTimestampsOfADriverWithoutTimedStarts() {
        tuned(Faults.NONE, "'").close();
        Radio radio = closer.add(SoapyRadio.open(settings(server, 1, ",quirk=rtl'")));
        assertThatThrownBy(() -> radio.tune(new Tuning(1e9, 2.4e6, OptionalDouble.empty())))
                .hasMessageContaining("timestamps = false");
    }

    /** The table and the module were written apart, each from the drivers' sources. */
    @ParameterizedTest
    @EnumSource(names = {"B210", "X310", "X410", "LIME", "BLADERF"})
    void theTableOfModelsForetellsWhichRatesTheirDriversTake(RadioModel model) {
        tuned(Faults.NONE, "'").close();
        String name = Text.kebab(model);
        try (Radio radio = SoapyRadio.open(settings(server, 2, ",quirk=" + name + "';model = '" + name + "'"))) {
            for (double rateHz : new double[] {10e6, 24e6, 25e6, 30.72e6, 48e6, 50e6, 100e6}) {
                Throwable refusal = catchThrowable(() -> radio.tune(new Tuning(2e9, rateHz, OptionalDouble.empty())));
                assertThat(refusal == null)
                        .as("%s at %s: %s", model, rateHz, refusal)
                        .isEqualTo(model.makes(rateHz, 2, OptionalDouble.empty()));
            }
        }
    }

    @Test
    void anX410RoundsARateThatItCannotMake() {
        tuned(Faults.NONE, "'").close();
        Radio radio = closer.add(SoapyRadio.open(settings(server, 2, ",quirk=x410'")));
        assertThatThrownBy(() -> radio.tune(new Tuning(7e9, 48e6, OptionalDouble.empty())))
                .hasMessageContaining("48,000,000 Hz but reads back as 49,152,000 Hz");
    }

    @Test
    void twoB210AreSynchronisedOnceTheirClocksHaveStoppedChanging() {
        Radio radio = tuned(Faults.NONE, ",serial=a,quirk=b210';channels = 0", ",serial=b,quirk=b210';channels = 1");
        Telltale.assertShows(capture(radio, new ArrayList<>()), CODES);
    }

    @Test
    void aTunerThatLosesLockEndsTheSweepUntilItIsTunedAgain() {
        Radio radio = tuned(Faults.of(Map.of(Fault.LOST_LOCK, 1.0)), "';stale_samples = 0");
        radio.capture(Duration.ZERO, 5000);
        assertThatThrownBy(radio::confirm)
                .isNotInstanceOf(Glitch.class)
                .hasMessageContaining("its tuner has lost lock");
    }

    @Test
    void startsFurtherAheadAfterALateStart() {
        List<String> notes = new ArrayList<>();
        Telltale.assertShows(capture(tuned(Faults.NONE, ",quirk=uhd';start_delay_ms = 30"), notes), CODES);
        assertThat(notes).isNotEmpty().allMatch(note -> note.contains("stream error"));
    }

    @Test
    void worksWithoutTheTimestampsThatItIsToldToIgnore() {
        Radio radio = tuned(Faults.NONE, ",quirk=bladerf';timestamps = false");
        assertThat(radio.hasTimestamps()).isFalse();
        Telltale.assertCodes(capture(radio, new ArrayList<>()), CODES);
    }

    @ParameterizedTest
    @CsvSource({"OVERFLOW, overflow", "GAP, a gap of", "TIMEOUT, no samples came"})
    void reportsEachLoss(Fault fault, String message) {
        Radio radio = tuned(Faults.of(Map.of(fault, 1.0)), "';timeout_ms = 200;stale_samples = 0;start_delay_ms = 1");
        assertThatThrownBy(() -> IntStream.range(0, 20).forEach(i -> radio.capture(Duration.ZERO, 500)))
                .isInstanceOf(Glitch.class)
                .hasMessageContaining(message);
    }

    @Test
    void setsTheClocksOfSeveralRadiosOrSaysThatItCannot() {
        Radio radio = tuned(Faults.NONE, ",serial=a';channels = 0", ",serial=b,quirk=unsynchronised';channels = 1");
        Telltale.assertShows(capture(radio, new ArrayList<>()), CODES);
        assertThat(radio.identities()).extracting(Identity::serial).containsExactly("a", "b");
        assertThatThrownBy(() -> tuned(Faults.NONE, "';channels = 0", ",quirk=no-pps';channels = 1"))
                .hasMessageStartingWith("radio 2 (")
                .hasMessageContaining("the same PPS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'", ",quirk=underflow'", ",quirk=b210';model = 'b210'"})
    void loopsATransmissionOnTheGridOfTheTimestampsUntilTheNextTune(String quirk) {
        Radio radio = tuned(Faults.NONE, quirk);
        // Equal arguments give the same device, so this one sees what the radio's was sent.
        SoapyDevice same = closer.add(SoapyDevice.open(settings.get(0)));
        Supplier<String[]> sent = () -> SoapyLibrary.take(SoapyLibrary.readSetting(same.handle(), "transmission"))
                .split(" ");
        assertThat(sent.get()).containsExactly("off");

        radio.transmit(new float[] {0.25f, 0, 0.5f, 0, 0.75f, 0, -0.25f, 0, -0.5f, 0, -0.75f, 0, 1, 0});
        Iq iq;
        do {
            iq = capture(radio, new ArrayList<>());
        } while (sent.get().length < 2000);

        String[] words = sent.get();
        List<String> period = List.of("0.25", "0.5", "0.75", "-0.25", "-0.5", "-0.75", "1");
        assertThat(Long.parseLong(words[0]) % 7).isZero();
        assertThat(Long.parseLong(words[0])).isBetween(1L, iq.firstSample());
        assertThat(IntStream.range(1, words.length)).allMatch(i -> words[i].equals(period.get((i - 1) % 7)));
        radio.tune(new Tuning(5.8e9, 25e6, OptionalDouble.empty()));
        assertThat(sent.get()).containsExactly("off");
    }

    @Test
    void namesTheRadioThatIsUnplugged() {
        Radio radio = tuned(Faults.NONE, "'");
        server.close();
        assertThatThrownBy(() -> capture(radio, new ArrayList<>()))
                .hasMessageStartingWith("radio (")
                .hasMessageContaining("the mock has stopped answering");
    }

    @Test
    void saysWhatToInstall() {
        RadioSettings absent = RadioSettings.read(0, TomlTable.parse("device = 'driver=no-such-driver'", "bench.toml"));
        assertThatThrownBy(() -> SoapyRadio.open(List.of(absent.withChannels(1))))
                .hasMessageContaining("Install its module");
        assertThatThrownBy(() -> SoapyLibrary.find("NoSuchSoapy", "radio"))
                .hasMessageContaining("apt-get install libsoapysdr0.8");
    }

    @Test
    void countsSamplesExactlyAtTheTimeOfAGpsClock() {
        SampleClock clock = new SampleClock(61.44e6);
        long sample = clock.sampleAt(1_790_000_000_000_000_000L) + 1;
        assertThat(sample).isEqualTo(1_790_000_000L * 61_440_000 + 1);
        Timeline timeline = new Timeline(clock, clock.timeNsOf(sample));
        assertThat(timeline.place(OptionalLong.of(clock.timeNsOf(sample)), 999)).isEqualTo(Timeline.Place.NEXT);
        assertThat(timeline.place(OptionalLong.of(clock.timeNsOf(sample + 1000)), 5))
                .isEqualTo(Timeline.Place.AFTER_GAP);
        assertThat(timeline.place(OptionalLong.of(clock.timeNsOf(sample + 1004)), 5))
                .isEqualTo(Timeline.Place.STALE);
        assertThat(timeline.place(OptionalLong.empty(), 5)).isEqualTo(Timeline.Place.STALE);
        assertThat(timeline.next()).isEqualTo(sample + 1005);
    }
}
