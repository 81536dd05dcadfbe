package org.ringsweep.internal.study;

import java.util.random.RandomGenerator;

/** How the paths of a random scene differ in power. */
public enum PathLoss {
    /** They are equally strong. */
    NONE,

    /**
     * 3GPP TR 38.901, table 7.4.1-1, UMi street canyon, with shadow fading. Sources are spread evenly over the ground
     * from 10 to 100 m, which is well inside the breakpoint. A source's first path has line of sight; a second has not.
     */
    UMI;

    private static final double NEAREST_METRES = 10;
    private static final double FARTHEST_METRES = 100;

    /** The base station at 10 m, and the terminal at 1.5 m. */
    private static final double HEIGHT_METRES = 8.5;

    /** The straight distance to a random source. */
    static double distanceMetres(RandomGenerator random) {
        double squared = random.nextDouble(NEAREST_METRES * NEAREST_METRES, FARTHEST_METRES * FARTHEST_METRES);
        return Math.sqrt(squared + HEIGHT_METRES * HEIGHT_METRES);
    }

    /** The loss of a path whose shadow fading is so many standard deviations. */
    double lossDb(double distanceMetres, double frequencyHz, boolean lineOfSight, double shadowing) {
        if (this == NONE) {
            return 0;
        }
        double distance = Math.log10(distanceMetres);
        double frequency = Math.log10(frequencyHz / 1e9);
        double clear = 32.4 + 21 * distance + 20 * frequency;
        return lineOfSight
                ? clear + 4 * shadowing
                : Math.max(clear, 22.4 + 35.3 * distance + 21.3 * frequency) + 7.82 * shadowing;
    }
}
