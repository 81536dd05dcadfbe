package org.ringsweep.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.testing.NativeBuild;

/** The contract on the real AVR image under simavr, with the codes decoded from the levels on its pins. */
class FirmwareTest extends BoardContract {
    private final int[] chips = new int[16];
    private boolean calibration;
    private BufferedReader analyser;

    @Override
    protected Unit start() throws IOException {
        Process simulator = new ProcessBuilder(
                        NativeBuild.file("firmware-simulator", "firmware/firmware-simulator"),
                        NativeBuild.file("firmware", "firmware/firmware.elf"))
                .redirectErrorStream(true)
                .start();
        closer.add(simulator::destroy);
        analyser = simulator.inputReader();
        String terminal = analyser.lines()
                .filter(line -> line.startsWith("terminal "))
                .findFirst()
                .orElseThrow();
        String board = "[board]\naddress = 'serial:" + terminal.split(" ")[1]
                + "'\nprofile = 'pe44820-uno'\ntimeout_ms = 10000";
        return new Unit(
                DeviceSettings.read(TomlTable.parse(board, "bench.toml"))
                        .boards()
                        .get(0),
                16,
                this::pins);
    }

    private Latched pins() {
        try {
            while (analyser.ready()) {
                String[] words = analyser.readLine().split(" ");
                if (words[0].equals("calibration")) {
                    calibration = words[1].equals("1");
                } else {
                    assertThat(words[2]).as("the bits at the falling edges").isEqualTo(words[1]);
                    shiftIn(words[1]);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Latched(chips.clone(), calibration);
    }

    /** A PE44820 is sent D0 to D7, OPT, and A0 to A3, in that order. */
    private void shiftIn(String bits) {
        assertThat(bits).hasSize(13);
        assertThat(bits.charAt(8)).as("OPT, which follows D6").isEqualTo(bits.charAt(6));
        String highestFirst = new StringBuilder(bits).reverse().toString();
        chips[Integer.parseInt(highestFirst.substring(0, 4), 2)] = Integer.parseInt(highestFirst.substring(5), 2);
    }

    @Test
    void isWhatItsProfileSays() {
        assertThat(shifters.identities()).containsExactly(new Identity("PE44820-UNO", "0", false));
        assertThat(shifters.bits()).isEqualTo(8);
        assertThat(shifters.settling()).isEqualTo(Duration.ofNanos(2000));
    }
}
