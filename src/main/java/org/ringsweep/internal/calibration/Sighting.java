package org.ringsweep.internal.calibration;

import org.ringsweep.internal.bench.CalibrationSetup;
import org.ringsweep.internal.sweep.Sweep;

/** A sweep of {@link WalshCalibration}, with the place at which the known source stood. */
public record Sighting(CalibrationSetup.Place place, Sweep sweep) {}
