package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Kernels;

/**
 * The gain of a bench toward some lanes of a grid. Exact modes have the same gain at all azimuths, but coarse phases, folded
 * modes and dead elements do not, and a peak's height must be relative to the gain in its own direction. Immutable.
 */
final class AzimuthGains {
    /** A gain within this share of that at azimuth zero is as good as the same, for a search. */
    private static final double EVEN = 0.1;

    private static final int PROBES = 4;

    /** In radians. Its multiples fall in step with no ring's symmetry. */
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final SignalModel model;
    private final List<Vector3> lanes;
    private final double usualGain;
    private final double[] atZero;

    /** [slot of azimuth * LANES + lane]: the gain at azimuth zero over the gain there. Empty if the gain is even. */
    private final float[] factors;

    AzimuthGains(SignalModel model, List<Vector3> lanes, Fourier azimuths, double usualGain) {
        this.usualGain = usualGain;
        this.model = model;
        this.lanes = lanes;
        atZero = toward(azimuths.size() == 1 ? List.of() : lanes);
        factors = azimuths.size() == 1 || isEven() ? new float[0] : factors(azimuths);
    }

    /** Corrects the energies of a chunk, which were scaled by the gain at azimuth zero. */
    void level(float[] energies, int delays) {
        for (int d = 0; d < delays; d++) {
            for (int i = 0; i < factors.length; i++) {
                energies[d * factors.length + i] *= factors[i];
            }
        }
    }

    private boolean isEven() {
        return IntStream.rangeClosed(1, PROBES)
                .mapToObj(i -> ratios(i * GOLDEN_ANGLE))
                .flatMapToDouble(Arrays::stream)
                .allMatch(ratio -> Math.abs(ratio - 1) < EVEN);
    }

    private float[] factors(Fourier azimuths) {
        float[] all = new float[azimuths.size() * Kernels.LANES];
        for (int a = 0; a < azimuths.size(); a++) {
            double[] ratios = ratios(2 * Math.PI * a / azimuths.size());
            for (int lane = 0; lane < ratios.length; lane++) {
                all[azimuths.slot(a) * Kernels.LANES + lane] = (float) ratios[lane];
            }
        }
        return all;
    }

    private double[] ratios(double azimuth) {
        double[] gains = toward(
                lanes.stream().map(u -> Vector3.toward(azimuth, u.zenith())).toList());
        Arrays.setAll(gains, lane -> atZero[lane] / gains[lane]);
        return gains;
    }

    /** In both polarisations together. */
    private double[] toward(List<Vector3> directions) {
        ComplexMatrix steering = Look.steering(model, directions);
        double[] gains = new double[directions.size()];
        int each = steering.rows() / Math.max(1, gains.length);
        Arrays.setAll(gains, i -> steering.rows(each * i, each).energy() + Look.NULL * usualGain);
        return gains;
    }
}
