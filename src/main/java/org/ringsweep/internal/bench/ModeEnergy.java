package org.ringsweep.internal.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.BesselJ;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;

/** How a horizontal path at the top of the band spreads over a ring's modes: mode p holds {@code J_p(kr)²}. */
record ModeEnergy(double kr) {
    static ModeEnergy of(Cylinder cylinder, Band band) {
        return new ModeEnergy(2 * Math.PI * cylinder.radiusMetres() * band.topHz() / Band.LIGHT_METRES_PER_SECOND);
    }

    /** The share in modes -P…P. */
    double keptBy(int highestMode) {
        double[] bessel = BesselJ.rjBesl(kr, 0, highestMode + 1).getVals();
        return 2 * Arrays.stream(bessel).map(j -> j * j).sum() - bessel[0] * bessel[0];
    }

    int modeKeeping(double share) {
        return IntStream.iterate(0, mode -> mode + 1)
                .filter(mode -> keptBy(mode) >= share)
                .findFirst()
                .orElseThrow();
    }
}
