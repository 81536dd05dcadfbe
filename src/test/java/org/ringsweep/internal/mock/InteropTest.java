package org.ringsweep.internal.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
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
        MockBoards boards = closer.add(new MockBoards(new Demand(4, 1, 6), List.of(), Faults.NONE, 1, false));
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
        Demand demand = new Demand(8, 1, 7);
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
