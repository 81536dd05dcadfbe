package org.ringsweep.internal.campaign.verdict;

import org.jspecify.annotations.Nullable;

/** A value for each {@link Quantity}: a place, an error or a bound. What is not known is null. */
public record Coordinates(
        @Nullable Double azimuthDeg,
        @Nullable Double zenithDeg,
        @Nullable Double delayNs,
        @Nullable Double distanceM,
        @Nullable Double slantDeg) {
    static final Coordinates UNKNOWN = new Coordinates(null, null, null, null, null);

    public @Nullable Double of(Quantity quantity) {
        return switch (quantity) {
            case AZIMUTH -> azimuthDeg;
            case ZENITH -> zenithDeg;
            case DELAY -> delayNs;
            case DISTANCE -> distanceM;
            case SLANT -> slantDeg;
        };
    }
}
