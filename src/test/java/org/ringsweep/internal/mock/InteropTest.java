package org.ringsweep.internal.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.device.Shifters;
import org.ringsweep.internal.device.rig.Boards;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.board.MockBoards;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.radio.MockStream;
import org.ringsweep.internal.mock.radio.SampleServer;
import org.ringsweep.testing.NativeBuild;
import org.ringsweep.testing.Outcome;

/** Software that we did not write, talking to our mocks. */
class InteropTest {
    private final Closer closer = new Closer();

    @AfterEach
    void close() {
        closer.close();
    }

    @Test
    void pyVisaLoadsAndLatchesABoard() {
        MockBoards boards =
                closer.add(new MockBoards(new Demand("bench.toml", 4, 1, 6), List.of(), Faults.NONE, 1, false));
        String resource =
                "TCPIP::127.0.0.1::" + boards.settings().get(0).address().port() + "::SOCKET";
        Outcome visa = Outcome.of(Outcome.PYTHON, "testbench/interop/visa_board.py", resource, "63", "0", "17", "5");
        assertThat(visa.succeeded().out().lines())
                .containsExactly("Ringsweep,MOCK-BOARD,board-1,1", "[63, 0, 17, 5]", "0,\"No error\"");
        assertThat(boards.get().codes()).containsExactly(63, 0, 17, 5);
    }

    @Test
    void iioAttrSeesAndSteersThePhaser() {
        String text = "[board]\naddress = 'iio://127.0.0.1:1'\nprofile = 'cn0566'";
        Demand demand = new Demand("bench.toml", 8, 1, 7);
        MockBoards boards = closer.add(new MockBoards(
                demand, DeviceSettings.read(TomlTable.parse(text, "bench.toml")).boards(), Faults.NONE, 1, false));
        Shifters shifters = closer.add(Boards.open(boards.settings(), demand));
        shifters.load(List.of(new int[] {1, 2, 3, 4, 5, 6, 7, 8}));
        shifters.latch(0);
        String uri = "ip:127.0.0.1:" + boards.settings().get(0).address().port();

        // Channel 0 of the first chip feeds the board's element 7.
        assertThat(iioAttr(uri, "-c", "adar1000_0", "voltage0", "phase")).contains("19.687500");
        assertThat(iioAttr(uri, "-c", "adar1000_1", "voltage2", "phase", "47.8125"))
                .contains("47.812500");
        assertThat(boards.get().codes()[0]).isEqualTo(1);
        iioAttr(uri, "-d", "adar1000_1", "rx_load_spi", "1");
        assertThat(boards.get().codes()).containsExactly(17, 2, 3, 4, 5, 6, 7, 8);
    }

    private DeviceSettings mocked(String devices) {
        DeviceSettings real = DeviceSettings.read(TomlTable.parse(devices, "bench.toml"));
        Demand demand = new Demand("bench.toml", 2, real.analyser() == null ? 2 : 1, 6);
        DeviceSettings mocks = closer.add(new MockDevices(
                        new MockDevices.Order(demand, real, 0, Faults.NONE, 1, false), Telltale.on(demand.chains())))
                .settings();
        Shifters shifters = closer.add(Boards.open(mocks.boards(), demand));
        shifters.load(List.of(new int[] {11, 22}));
        shifters.latch(0);
        return mocks;
    }

    @Test
    void scikitRfSweepsTheAnalyserThroughPyVisa() {
        int port = mocked("[analyser]\naddress = 'tcp://127.0.0.1'\nprofile = 'pna'\npower_dbm = 0")
                .analyser()
                .remote()
                .address()
                .port();
        List<String> lines = Outcome.of(
                        Outcome.PYTHON, "testbench/interop/skrf_analyser.py", "" + port, "25e9", "50e9", "2")
                .succeeded()
                .out()
                .lines()
                .toList();
        assertThat(lines)
                .endsWith(
                        "0,\"No error\"",
                        "25000000000.0 " + 11 / 512.0 + " 0.25",
                        "50000000000.0 " + 11 / 512.0 + " 0.5");
    }

    @Test
    void iioReaddevStreamsTheAd9361(@TempDir Path folder) throws IOException {
        int port = mocked("[radio]\naddress = 'iio://127.0.0.1'\nchannels = [1, 0]")
                .ad9361()
                .remote()
                .address()
                .port();
        Path file = folder.resolve("samples");
        Outcome.of(
                        "sh",
                        "-c",
                        "iio_readdev -u ip:127.0.0.1:" + port + " -b 256 -s 1024 cf-ad9361-lpc > \"$0\"",
                        file.toString())
                .succeeded();
        ShortBuffer samples = ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat(samples.capacity()).isEqualTo(4 * 1024);
        // Full scale is 2048, and a code is 1 / 512 of it. The first block began before the shifters had settled.
        assertThat(IntStream.range(256, 1024))
                .allMatch(n -> samples.get(4 * n) == 4 * 22 && samples.get(4 * n + 2) == 4 * 11);
    }

    private static String iioAttr(String uri, String... arguments) {
        return Outcome.of(Stream.concat(Stream.of("iio_attr", "-u", uri), Stream.of(arguments))
                        .toArray(String[]::new))
                .succeeded()
                .out();
    }

    @Test
    void soapyToolsProbeAndReadTheRadio() {
        Latched latched = new Latched(new int[] {11, 22}, false);
        MockStream stream = new MockStream(Telltale.on(2).build(() -> latched, 6, Duration.ZERO), Faults.NONE, 1);
        String device = closer.add(new SampleServer(stream, () -> latched, Telltale.TUNING))
                .device();

        assertThat(withModule("SoapySDRUtil", "--probe=" + device))
                .contains("hardware=MOCK-RADIO", "Channels: 2 Rx, 1 Tx");

        List<String> lines = withModule(Outcome.PYTHON, "testbench/interop/soapy_capture.py", device, "2", "1500")
                .lines()
                .toList();
        assertThat(lines).hasSize(4).startsWith("MOCK-RADIO");
        float[][] channels = new float[2][3000];
        for (int channel = 0; channel < 2; channel++) {
            String[] values = lines.get(2 + channel).split(" ");
            for (int i = 0; i < channels[channel].length; i++) {
                channels[channel][i] = Float.parseFloat(values[i]);
            }
        }
        Telltale.assertShows(new Iq(Long.parseLong(lines.get(1)), channels), latched.codes());
    }

    private static String withModule(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("SOAPY_SDR_PLUGIN_PATH", NativeBuild.file("ringsweep-soapy", "modules"));
        return Outcome.of(builder).succeeded().out();
    }
}
