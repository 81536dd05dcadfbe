package org.ringsweep.internal.study;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is estimated of a path. */
public enum Parameter {
    AZIMUTH("deg"),
    ZENITH("deg"),
    DELAY("ns");

    private final String unit;

    Parameter(String unit) {
        this.unit = unit;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String unit() {
        return unit;
    }

    /** NaN for null. */
    double pick(@Nullable Double azimuth, @Nullable Double zenith, @Nullable Double delay) {
        Double picked = switch (this) {
            case AZIMUTH -> azimuth;
            case ZENITH -> zenith;
            case DELAY -> delay;
        };
        return picked == null ? Double.NaN : picked;
    }
}
