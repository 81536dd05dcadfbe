package org.ringsweep.internal.device.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Rig;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.Telltale;

class DeviceSettingsTest {
    private static DeviceSettings read(String text) {
        return DeviceSettings.read(TomlTable.parse(text.replace(';', '\n'), "bench.toml"));
    }

    @ParameterizedTest
    @CsvSource({
        "tcp://lab-3.local, tcp://lab-3.local:5025",
        "TCP://10.0.0.5:7/, tcp://10.0.0.5:7",
        "tcp://[::1]:7, tcp://[::1]:7",
        "iio://phaser.local, iio://phaser.local:30431",
        "serial:///dev/ttyUSB0, serial:/dev/ttyUSB0",
        "serial:COM3, serial:COM3"
    })
    void readsAddresses(String typed, String meant) {
        assertThat(Address.parse(typed).orElseThrow()).hasToString(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [board];adress = 'tcp://a'                                   | did you mean "address"?
            [board];address = '10.0.0.5'                                 | write tcp://HOST:PORT
            [board];address = 'tcp://a:70000'                            | write tcp://HOST:PORT
            [board];address = 'serial://'                                | write tcp://HOST:PORT
            [board];address = 'iio://a'                                  | need each other
            [board];address = 'tcp://a';profile = 'cn0566'               | need each other
            [board];address = 'tcp://a';profile = 'cn566'                | did you mean "cn0566"?
            [board];address = 'iio://a';profile = 'cn0566';shifters = [0] | each of the profile's 8 channels
            [[board]];address = 'tcp://a';[[board]];address = 'tcp://A:5025' | [board #2] address is that of an earlier board
            [radio];device = 'serial=31A3'                               | must name a driver
            [radio];device = 'driver=uhd';channels = [0, 0]              | each chain once
            [radio];device = 'driver=uhd';settings = ['biastee']         | such as ["biastee=true"]
            [radio];device = 'driver=uhd';antenna = "RX\\n2"             | one line of plain text
            [[radio]];device = 'driver=a';[[radio]];device = 'driver=b'  | a list of its channels
            """)
    void refusesWithTheKeyAndTheMend(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("bench.toml: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            shifters = [0, 1, 2]        | needs 4 phase shifters, but its boards have 3. Add a [[board]]
            profile = 'pe44820-uno'     | needs 4 phase shifters, but its boards have 16. Mark spare channels
            shifters = [0, 1, 2, 2]     | shifter 2 is also on board 1
            shifters = [0, 1, 2, 4]     | shifter 4 does not exist
            [radio];device = 'driver=a';channels = [0] | needs 2 radio channels, but [radio] channels lists 1
            """)
    void refusesDevicesThatDoNotCoverTheBench(String keys, String message) {
        DeviceSettings settings = read("[board];address = 'tcp://127.0.0.1:1';" + keys);
        assertThatThrownBy(() -> Telltale.bench(new Demand("bench.toml", 4, 2, 6), settings, Faults.NONE, 1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("bench.toml: ")
                .hasMessageContaining(message);
    }

    /** The mock is wired by the same map as the driver, so only a literal can show the map itself to be right. */
    @Test
    void putsEachBoardAfterTheLastInTheOrderOfItsProfile() {
        BoardSettings phaser =
                read("[board];address = 'iio://a';profile = 'cn0566'").boards().get(0);
        assertThat(phaser.map(8).orElseThrow().shifters()).containsExactly(14, 15, 12, 13, 10, 11, 8, 9);
    }

    @Test
    void readsAFrozenProfileBesideTheBenchFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("mine.toml"), """
                format = 1
                chip = "HMC642"
                bits = 6
                elements = [1, -1, 0]
                settling_us = 0.5
                table_states = 2
                baud = 9600
                """);
        Path bench = Files.writeString(
                folder.resolve("bench.toml"), "[[board]]\naddress = 'serial:COM3'\nprofile = 'mine.toml'");
        DeviceSettings settings = DeviceSettings.read(TomlTable.read(bench));
        assertThat(settings.knownBits()).hasValue(6);
        assertThat(settings.knownSettling()).isEqualTo(Duration.ofNanos(500));
        assertThat(settings.boards().get(0).baud()).isEqualTo(9600);
        try (Rig rig = Telltale.bench(new Demand("bench.toml", 2, 2, 3), settings, Faults.NONE, 1)) {
            rig.tune(Telltale.TUNING);
            rig.shifters().load(List.of(new int[] {1, 2}, new int[] {3, 4}, new int[] {63, 5}));
            Telltale.assertShows(rig.take(2, 100).iq(), new int[] {63, 5});
        }
    }

    @Test
    void everyProfileInTheFolderIsBuiltIn() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("firmware-config"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".toml")))
                    .isNotEmpty()
                    .allMatch(name -> Profile.builtIn(name.replace(".toml", "")).isPresent());
        }
    }
}
