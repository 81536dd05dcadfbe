package org.ringsweep.internal.mock.radio;

import java.util.function.Supplier;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Radio;
import org.ringsweep.internal.device.RadioContract;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.mock.physics.Latched;

class MockRadioTest extends RadioContract {
    @Override
    protected Radio open(MockStream stream, Supplier<Latched> boards) {
        return MockRadio.like(DeviceSettings.NONE, new Demand("bench.toml", 4, channels(), 6), stream);
    }
}
