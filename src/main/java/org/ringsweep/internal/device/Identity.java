package org.ringsweep.internal.device;

/**
 * Which physical unit a device is. A calibration belongs to these.
 *
 * @param mock whether the device says that it is simulated
 */
public record Identity(String model, String serial, boolean mock) {}
