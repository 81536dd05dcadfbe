package org.ringsweep.internal.device;

import org.ringsweep.DeviceException;

/** A failure that may not happen again, so that the work is worth another try. */
public final class Glitch extends DeviceException {
    private final String device;
    private final String symptom;
    private final String advice;

    /** The advice is a sentence, shown only if the failure lasts. */
    public Glitch(String device, String symptom, String advice) {
        super(device, symptom + ". " + advice);
        this.device = device;
        this.symptom = symptom;
        this.advice = advice;
    }

    String device() {
        return device;
    }

    String symptom() {
        return symptom;
    }

    String note() {
        return device + ": " + symptom;
    }

    DeviceException lasting(int tries) {
        return new DeviceException(device, symptom + "; gave up after " + tries + " tries. " + advice, this);
    }
}
