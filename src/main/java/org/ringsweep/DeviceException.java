package org.ringsweep;

/** A device that failed. The message names the device and says what to try. Exit code 3. */
public class DeviceException extends RuntimeException {
    public DeviceException(String device, String problem) {
        super(device + ": " + problem);
    }

    public DeviceException(String device, String problem, Throwable cause) {
        super(device + ": " + problem, cause);
    }
}
