package org.ringsweep.internal.device.iio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Radio;
import org.ringsweep.internal.device.RadioContract;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.Address;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Devices;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.mock.instrument.Ad9361Firmware;
import org.ringsweep.internal.mock.link.MockUnit;
import org.ringsweep.internal.mock.link.TcpServer;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.radio.MockRadio;
import org.ringsweep.internal.mock.radio.MockStream;

class Ad9361RadioTest extends RadioContract {
    private Ad9361Firmware mock;

    @Override
    protected int channels() {
        return 2;
    }

    @Override
    protected Tuning tuning() {
        return new Tuning(2e9, 30e6, OptionalDouble.empty());
    }

    @Override
    protected boolean transmits() {
        return false;
    }

    @Override
    protected Radio open(MockStream stream, Supplier<Latched> boards) {
        Demand demand = new Demand("bench.toml", 0, 2, 6);
        mock = new Ad9361Firmware(MockRadio.like(DeviceSettings.NONE, demand, stream), List.of(1, 0));
        TcpServer server =
                closer.add(new TcpServer(new MockUnit(mock, Faults.NONE, new SplittableRandom(1)), Address.Kind.IIO));
        String text = "[radio]\naddress = '" + server.address() + "'\nchannels = [1, 0]\ntimeout_ms = 10000";
        return (Radio) Devices.instrument(DeviceSettings.read(TomlTable.parse(text, "bench.toml")), demand)
                .get();
    }

    @Test
    void silencesItsTransmittersAndTakesAStepAgainAfterAReset() {
        Radio radio = tuned(Faults.NONE);
        mock.reset();
        assertThat(assertCaptures(radio, 100))
                .singleElement()
                .asString()
                .contains("sample_rate_hz was set to 30,000,000");
        assertThat(mock.answer("READ iio:device0 OUTPUT voltage1 hardwaregain\r\n"))
                .contains("-89");
    }

    @Test
    void namesTheKeyThatItIsRefused() {
        Radio radio = tuned(Faults.NONE);
        assertThatThrownBy(() -> radio.tune(new Tuning(2e9, 48e6, OptionalDouble.empty())))
                .hasMessageContaining("sample_rate_hz was refused");
    }
}
