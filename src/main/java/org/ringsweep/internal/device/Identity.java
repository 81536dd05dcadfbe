package org.ringsweep.internal.device;

/**
 * Which physical unit a device is. A calibration belongs to these.
 *
 * @param mock whether the device says that it is simulated
 */
public record Identity(String model, String serial, boolean mock) {
    /** A device says that it is simulated with a model that starts like this. */
    public static final String MOCK_MODEL = "MOCK";

    /** From a device's own words, which are made safe to print. */
    public static Identity of(String model, String serial) {
        return new Identity(plain(model), plain(serial), plain(model).startsWith(MOCK_MODEL));
    }

    private static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ").strip();
    }
}
