package org.ringsweep.internal.device.soapy;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Deadline;
import org.ringsweep.internal.device.Glitch;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.device.soapy.SoapyLibrary.Kwargs;
import org.ringsweep.internal.device.soapy.SoapyLibrary.Size;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;
import org.slf4j.LoggerFactory;

/** One open radio. A setter that a driver lacks reports success, so every setting is read back. */
final class SoapyDevice implements AutoCloseable {
    private static final double RATE_TOLERANCE = 1e-6;
    private static final double FREQUENCY_TOLERANCE_HZ = 100;
    private static final double GAIN_TOLERANCE_DB = 1;
    private static final double BANDWIDTH_TOLERANCE = 0.3;
    private static final Duration LOCK_TIME = Duration.ofSeconds(2);
    private static final List<String> SERIAL_KEYS =
            List.of("serial", "mboard_serial", "hw_serial", "boardSerialNumber");

    private final RadioSettings settings;
    private final Pointer handle;

    private SoapyDevice(RadioSettings settings, Pointer handle) {
        this.settings = settings;
        this.handle = handle;
    }

    static SoapyDevice open(RadioSettings settings) {
        SoapyLibrary.load(settings.name());
        Pointer handle = SoapyLibrary.makeStrArgs(settings.device());
        if (handle == null && isModuleMissing() && settings.driver().equals(MockModule.DRIVER)) {
            MockModule.load(settings.name());
            handle = SoapyLibrary.makeStrArgs(settings.device());
        }
        if (handle != null) {
            return new SoapyDevice(settings, handle);
        }
        if (isModuleMissing()) {
            throw new DeviceException(
                    settings.name(),
                    "SoapySDR has no such driver. Install its module (Debian: apt-cache search soapysdr-module);"
                            + " SoapySDRUtil --info lists those that it finds.");
        }
        throw new Glitch(
                settings.name(),
                "it cannot be opened (" + lastError() + ")",
                "Check its power and cable, and that no other program has it. SoapySDRUtil --find lists radios.");
    }

    private static boolean isModuleMissing() {
        return lastError().endsWith("make() no match");
    }

    /** Only until the next call on this thread. */
    static String lastError() {
        return SoapyLibrary.lastError().replaceAll("\\p{Cc}+", " ").strip();
    }

    RadioSettings settings() {
        return settings;
    }

    String name() {
        return settings.name();
    }

    Pointer handle() {
        return handle;
    }

    Identity identity() {
        Kwargs info = SoapyLibrary.getHardwareInfo(handle);
        String serial = SERIAL_KEYS.stream()
                .flatMap(key -> Stream.ofNullable(SoapyLibrary.kwargsGet(info.reference(), key)))
                .findFirst()
                .orElse("");
        SoapyLibrary.kwargsClear(info.reference());
        return Identity.of(SoapyLibrary.take(SoapyLibrary.getHardwareKey(handle)), serial);
    }

    /** Applies what does not depend on the tuning. */
    void configure() {
        settings.settings().forEach(this::writeSetting);
        settings.channels().forEach(channel -> checkChannel(SoapyLibrary.RX, channel, "channels"));
        choose("clock_source", settings.clockSource(), SoapyLibrary::setClockSource, SoapyLibrary::getClockSource);
        choose("time_source", settings.timeSource(), SoapyLibrary::setTimeSource, SoapyLibrary::getTimeSource);
        if (!settings.clockSource().isEmpty() && sensors().contains("ref_locked")) {
            awaitLock();
        }
    }

    void checkChannel(int direction, int channel, String key) {
        long count = SoapyLibrary.getNumChannels(handle, direction).longValue();
        if (channel >= count) {
            throw new DeviceException(
                    name(),
                    Text.format(
                            "it has %s, numbered from 0, and the bench needs number %d. Check %s and the wiring.",
                            Text.count(count, direction == SoapyLibrary.RX ? "receive channel" : "transmit channel"),
                            channel,
                            key));
        }
    }

    private void writeSetting(String key, String value) {
        call("settings " + key, device -> SoapyLibrary.writeSetting(device, key, value));
        String found = SoapyLibrary.take(SoapyLibrary.readSetting(handle, key));
        if (found.isEmpty()) {
            LoggerFactory.getLogger(SoapyDevice.class)
                    .warn("{}: the setting {} cannot be read back. Check its spelling.", name(), key);
        } else if (!found.equalsIgnoreCase(value)) {
            throw unmet("settings " + key, Spelling.quote(value), Spelling.quote(found));
        }
    }

    private void choose(
            String key,
            String wanted,
            ToIntBiFunction<Pointer, String> setter,
            Function<Pointer, @Nullable Pointer> getter) {
        if (!wanted.isEmpty()) {
            call(key, device -> setter.applyAsInt(device, wanted));
            String found = SoapyLibrary.take(getter.apply(handle));
            if (!found.equalsIgnoreCase(wanted)) {
                throw unmet(key, Spelling.quote(wanted), Spelling.quote(found));
            }
        }
    }

    private List<String> sensors() {
        try (Memory length = new Memory(Native.SIZE_T_SIZE);
                Memory list = new Memory(Native.POINTER_SIZE)) {
            Pointer names = SoapyLibrary.listSensors(handle, length);
            if (names == null) {
                return List.of();
            }
            int count = (int) Pointer.nativeValue(length.getPointer(0));
            List<String> copy = count == 0 ? List.of() : List.of(names.getStringArray(0, count));
            list.setPointer(0, names);
            SoapyLibrary.stringsClear(list, new Size(count));
            return copy;
        }
    }

    private void awaitLock() {
        Deadline deadline = Deadline.after(LOCK_TIME);
        while (!SoapyLibrary.take(SoapyLibrary.readSensor(handle, "ref_locked")).equals("true")) {
            if (deadline.passed()) {
                throw new DeviceException(
                        name(), "it does not lock to its reference clock. Check the cable and level of the reference.");
            }
            Waits.pause(Duration.ofMillis(20));
        }
    }

    /** Returns the sample rate as the radio gives it. */
    double tuneReceiver(Tuning tuning) {
        RadioSettings.Frontend wanted = settings.frontend();
        OptionalDouble gainDb = tuning.gainDb().isPresent() ? tuning.gainDb() : wanted.gainDb();
        double sampleRateHz = 0;
        for (int channel : settings.channels()) {
            fixGain(new Size(channel));
            sampleRateHz = tune(
                    SoapyLibrary.RX,
                    channel,
                    tuning,
                    new RadioSettings.Frontend(gainDb, wanted.bandwidthHz(), wanted.antenna()));
        }
        return sampleRateHz;
    }

    /** Automatic gain would scale each step differently. */
    private void fixGain(Size channel) {
        if (SoapyLibrary.getGainMode(handle, SoapyLibrary.RX, channel) != 0) {
            call("manual gain", device -> SoapyLibrary.setGainMode(device, SoapyLibrary.RX, channel, (byte) 0));
            if (SoapyLibrary.getGainMode(handle, SoapyLibrary.RX, channel) != 0) {
                throw unmet("the gain control", "manual", "automatic");
            }
        }
    }

    /** The rate goes first, because some drivers derive the rest from it. */
    double tune(int direction, int number, Tuning tuning, RadioSettings.Frontend frontend) {
        Size channel = new Size(number);
        String prefix = direction == SoapyLibrary.TX ? "transmit_" : "";
        double rate = set(
                new Wanted("the sample rate", tuning.sampleRateHz(), "Hz", RATE_TOLERANCE * tuning.sampleRateHz()),
                device -> SoapyLibrary.setSampleRate(device, direction, channel, tuning.sampleRateHz()),
                device -> SoapyLibrary.getSampleRate(device, direction, channel));
        choose(
                prefix + "antenna",
                frontend.antenna(),
                (device, antenna) -> SoapyLibrary.setAntenna(device, direction, channel, antenna),
                device -> SoapyLibrary.getAntenna(device, direction, channel));
        set(
                new Wanted("the frequency", tuning.centerHz(), "Hz", FREQUENCY_TOLERANCE_HZ),
                device -> SoapyLibrary.setFrequency(device, direction, channel, tuning.centerHz(), null),
                device -> SoapyLibrary.getFrequency(device, direction, channel));
        frontend.bandwidthHz()
                .ifPresent(hertz -> set(
                        new Wanted("bandwidth_hz", hertz, "Hz", BANDWIDTH_TOLERANCE * hertz),
                        device -> SoapyLibrary.setBandwidth(device, direction, channel, hertz),
                        device -> SoapyLibrary.getBandwidth(device, direction, channel)));
        frontend.gainDb()
                .ifPresent(gainDb -> set(
                        new Wanted(prefix + "gain_db", gainDb, "dB", GAIN_TOLERANCE_DB),
                        device -> SoapyLibrary.setGain(device, direction, channel, gainDb),
                        device -> SoapyLibrary.getGain(device, direction, channel)));
        return rate;
    }

    private record Wanted(String what, double value, String unit, double tolerance) {}

    private double set(Wanted wanted, ToIntFunction<Pointer> setter, ToDoubleFunction<Pointer> getter) {
        call(wanted.what, setter);
        double found = getter.applyAsDouble(handle);
        if (Double.isNaN(found) || Math.abs(found - wanted.value) > wanted.tolerance) {
            String form = wanted.unit.equals("Hz") ? "%,.0f %s" : "%.1f %s";
            throw unmet(
                    wanted.what, Text.format(form, wanted.value, wanted.unit), Text.format(form, found, wanted.unit));
        }
        return found;
    }

    private DeviceException unmet(String what, String wanted, String found) {
        return new DeviceException(
                name(),
                what + " was set to " + wanted + " but reads back as " + found
                        + ". Choose a value that SoapySDRUtil --probe lists for this radio.");
    }

    private void call(String what, ToIntFunction<Pointer> setter) {
        if (setter.applyAsInt(handle) != 0) {
            throw new Glitch(
                    name(),
                    "it refused " + what + " (" + lastError() + ")",
                    "Check its link, and the values that SoapySDRUtil --probe lists for it.");
        }
    }

    boolean hasClock() {
        return SoapyLibrary.hasHardwareTime(handle, "") != 0;
    }

    long nowNs() {
        return timeNs("");
    }

    long lastPulseNs() {
        return timeNs("PPS");
    }

    private long timeNs(String which) {
        long timeNs = SoapyLibrary.getHardwareTime(handle, which);
        if (SoapyLibrary.lastStatus() != 0) {
            throw new Glitch(name(), "its clock cannot be read (" + lastError() + ")", "Check its power and cable.");
        }
        return timeNs;
    }

    void zeroClockAtNextPulse() {
        call("to set its clock", device -> SoapyLibrary.setHardwareTime(device, 0, "PPS"));
    }

    @Override
    public void close() {
        SoapyLibrary.unmake(handle);
    }
}
