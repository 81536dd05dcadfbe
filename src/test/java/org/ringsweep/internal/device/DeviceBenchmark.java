package org.ringsweep.internal.device;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ringsweep.internal.device.rig.BoardSettings;
import org.ringsweep.internal.device.rig.Boards;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.device.soapy.SoapyRadio;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.Telltale;
import org.ringsweep.internal.mock.board.MockBoards;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.physics.SampleSource;
import org.ringsweep.internal.mock.radio.MockStream;
import org.ringsweep.internal.mock.radio.SampleServer;
import org.ringsweep.internal.support.Text;

/** What testbench/device-benchmark runs: capture through JNA beside a plain C loop, and the time a step on each link. */
public final class DeviceBenchmark {
    private static final int ROUNDS = 5;
    private static final double ROUND_SECONDS = 0.5;

    /** At a time, over all channels. */
    private static final int KEPT_SAMPLES = 1 << 20;

    private static final int DROPPED_SAMPLES = 1 << 23;

    private final Path nativeFolder;

    /** What becomes of the samples: dropped, captured into memory that is used again as by a recording, or into new memory. */
    private enum Fate {
        READ,
        RECORDED,
        KEPT
    }

    private DeviceBenchmark(Path nativeFolder) {
        this.nativeFolder = nativeFolder;
    }

    public static void main(String[] arguments) throws IOException {
        DeviceBenchmark benchmark = new DeviceBenchmark(Path.of(arguments[0]));
        System.out.println(
                "| samples from | channels | read: JNA | C | share | recorded: JNA | C | share | kept: JNA | C | share |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (int channels : new int[] {2, 16, 250}) {
            try (SampleServer server = server(channels)) {
                benchmark.compare("the mock's server", server.device(), channels);
            }
        }
        for (int channels : new int[] {2, 16}) {
            benchmark.compare("memory", "driver=ringsweep,pattern=" + channels, channels);
        }
        System.out.println();
        System.out.println("| link | boards | shifters | ms a step | with its upload |");
        System.out.println("|---|--:|--:|--:|--:|");
        timeMock("TCP", "", 40 * 10, false);
        timeMock("TCP", "[board]\naddress = 'tcp://127.0.0.1:1'\nprofile = 'pe44820-uno'", 16, false);
        timeMock(
                "serial, pseudo-terminal", "[board]\naddress = 'tcp://127.0.0.1:1'\nprofile = 'pe44820-uno'", 16, true);
        timeMock("iiod", "[board]\naddress = 'iio://127.0.0.1:1'\nprofile = 'cn0566'", 8, false);
    }

    /** With no physics behind it, so that the server holds neither reader back more than it must. */
    private static SampleServer server(int channels) {
        Latched latched = new Latched(new int[0], false);
        SampleSource silence = new SampleSource() {
            private float[][] values = {{}};
            private long next;

            @Override
            public int channels() {
                return channels;
            }

            @Override
            public void tune(Tuning tuning) {}

            @Override
            public long clock() {
                return next;
            }

            @Override
            public void skip(long samples) {
                next += samples;
            }

            @Override
            public Iq read(int samples) {
                values = values[0].length == 2 * samples ? values : new float[channels][2 * samples];
                next += samples;
                return new Iq(next - samples, values);
            }
        };
        return new SampleServer(new MockStream(silence, Faults.NONE, 1), () -> latched, Telltale.TUNING);
    }

    /** The two take turns, so that both see the same machine. */
    private void compare(String source, String device, int channels) throws IOException {

        StringBuilder row = new StringBuilder("| " + source + " | " + channels + " |");
        for (Fate fate : Fate.values()) {
            boolean keep = fate != Fate.READ;
            int samples = (keep ? KEPT_SAMPLES : DROPPED_SAMPLES) / channels;
            double[] java = new double[ROUNDS];
            double[] c = new double[ROUNDS];
            throughJna(device, channels, samples, fate);
            for (int round = 0; round < ROUNDS; round++) {
                java[round] = throughJna(device, channels, samples, fate);
                c[round] = inC(device, channels, samples, keep ? "keep" : "drop");
            }
            row.append(Text.format(
                    " %.0f | %.0f | %.0f %% |", median(java) / 1e6, median(c) / 1e6, 100 * median(java) / median(c)));
        }
        System.out.println(row);
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** To drop samples, it waits for them to settle. What is read between two captures never counts. */
    private static double throughJna(String device, int channels, int samples, Fate fate) {
        boolean keep = fate != Fate.READ;
        RadioSettings settings = RadioSettings.read(0, TomlTable.parse("device = '" + device + "'", "benchmark"));
        Duration settling = Duration.ofNanos(keep ? 0 : Math.round(1e9 * samples / Telltale.TUNING.sampleRateHz()));
        try (Radio radio = SoapyRadio.open(List.of(settings.withChannels(channels)))) {
            radio.tune(Telltale.TUNING);
            radio.capture(Duration.ZERO, 1);
            return (double) channels
                    * samples
                    / secondsEach(() -> {
                        Iq iq = radio.capture(settling, keep ? samples : 1);
                        if (fate == Fate.RECORDED) {
                            radio.recycle(iq);
                        }
                    });
        }
    }

    private double inC(String device, int channels, int samples, String mode) throws IOException {
        ProcessBuilder loop = new ProcessBuilder(
                nativeFolder.resolve("soapy/capture-loop").toString(),
                device,
                "" + channels,
                "" + samples,
                "" + ROUND_SECONDS,
                mode);
        loop.environment()
                .put("SOAPY_SDR_PLUGIN_PATH", nativeFolder.resolve("modules").toString());
        Process process = loop.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        return Double.parseDouble(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    private static void timeMock(String link, String boards, int count, boolean serial) {
        Demand demand = new Demand("bench.toml", count, 1, 6);
        List<BoardSettings> settings =
                DeviceSettings.read(TomlTable.parse(boards, "benchmark")).boards();
        try (MockBoards mocks = new MockBoards(demand, settings, Faults.NONE, 1, serial);
                Shifters shifters = Boards.open(mocks.settings(), demand)) {
            int states = 48;
            AtomicInteger seed = new AtomicInteger();
            Runnable load = () -> shifters.load(Telltale.randomStates(states, count, 6, seed.incrementAndGet()));
            Runnable sweep = () -> IntStream.range(0, states).forEach(state -> {
                shifters.latch(state);
                shifters.confirm();
            });
            Runnable both = () -> List.of(load, sweep).forEach(Runnable::run);
            IntStream.range(0, ROUNDS).forEach(warmUp -> secondsEach(both));
            System.out.println(Text.format(
                    "| %s | %d | %d | %.2f | %.2f |",
                    link,
                    mocks.settings().size(),
                    count,
                    1e3 * secondsEach(sweep) / states,
                    1e3 * secondsEach(both) / states));
        }
    }

    private static double secondsEach(Runnable work) {
        long start = System.nanoTime();
        int done = 0;
        do {
            work.run();
            done++;
        } while (System.nanoTime() - start < ROUND_SECONDS * 1e9);
        return (System.nanoTime() - start) / 1e9 / done;
    }
}
