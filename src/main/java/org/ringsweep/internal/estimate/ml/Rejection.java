package org.ringsweep.internal.estimate.ml;

import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.LinearFit;

/**
 * A candidate that was not taken for a path.
 *
 * @param energy at one antenna on one subcarrier, summed over the frames
 */
public record Rejection(Ray ray, double energy, Reason reason) {
    public enum Reason {
        NOISE("does not stand out of the noise"),
        SCATTER("does not stand out of what is scattered at its delay"),
        BROADBAND("does not stand out of what comes from its direction at all delays"),
        UNRESOLVED("its neighbours explain it by moving"),
        CANCELS("mostly cancels a neighbour, as an error of the manifold would"),
        GHOST("no stronger than a lobe of the manifold's error at a stronger path"),
        FAINT("too far below the strongest path");

        private final String text;

        Reason(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }

    public static Rejection of(LinearFit fit, int ray, Reason reason) {
        return new Rejection(fit.rays().get(ray), fit.symbols().energy(ray), reason);
    }
}
