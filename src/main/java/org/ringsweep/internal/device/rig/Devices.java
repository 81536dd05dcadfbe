package org.ringsweep.internal.device.rig;

import java.util.List;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.Rig;
import org.ringsweep.internal.device.Shifters;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.device.soapy.SoapyRadio;

/** Opens the devices that a bench file names. */
public final class Devices {
    private Devices() {}

    /** Opens all or none. */
    public static Rig open(DeviceSettings settings, Demand demand) {
        List<RadioSettings> radios = settings.radiosFor(demand);
        try (Closer rollback = new Closer()) {
            Shifters shifters = rollback.add(Boards.open(settings.boards(), demand));
            return new Rig(shifters, rollback.add(SoapyRadio.open(radios)), rollback.release());
        }
    }
}
