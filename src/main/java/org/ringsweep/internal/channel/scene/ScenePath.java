package org.ringsweep.internal.channel.scene;

/**
 * A known path. Paths with the same source are coherent.
 *
 * @param phaseDeg the phase of g in {@code g · exp(+j2πf·(r·u)/c) · exp(-j2πf·τ)}
 */
public record ScenePath(
        double azimuthDeg, double zenithDeg, double delayNs, double powerDb, double phaseDeg, String source) {
    public double power() {
        return Math.pow(10, powerDb / 10);
    }
}
