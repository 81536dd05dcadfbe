package org.ringsweep.internal.campaign;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.calibration.Calibration;

/** Chooses among calibrations, each of which holds for one centre frequency. */
final class Calibrations {
    private Calibrations() {}

    /** The nearest in frequency. If it is not of this bench, its own check says what differs. */
    static Calibration nearest(List<Calibration> given, Bench bench) {
        return Collections.min(
                given,
                Comparator.comparingDouble(calibration ->
                        Math.abs(centerHz(calibration) - bench.band().centerHz())));
    }

    private static double centerHz(Calibration calibration) {
        String stated = calibration.settings().getOrDefault("[band] center_hz", "");
        return stated.matches("\\d{1,20}(\\.\\d+)?") ? Double.parseDouble(stated) : 0;
    }
}
