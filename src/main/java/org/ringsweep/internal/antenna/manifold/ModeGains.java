package org.ringsweep.internal.antenna.manifold;

import java.util.Optional;
import org.jtransforms.fft.DoubleFFT_1D;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * What the Q-DFT modes of a ring of equal elements hold. Mode p sees a wave from azimuth φ as
 * {@code √M · gain[p] · exp(-j·p·φ)}, apart from aliasing. The gains are the Fourier coefficients of one element's
 * response round the ring; for an isotropic one they are {@code jᵖ·J_p(kr·sin θ)}. Immutable.
 */
public final class ModeGains {
    /** Orders past {@code kr} that a pattern and the tail of the Bessel functions may fill. */
    private static final int TAIL = 48;

    private final ArrayManifold dense;
    private final int highest;
    private final DoubleFFT_1D fourier;

    private ModeGains(ArrayManifold dense, int highest) {
        this.dense = dense;
        this.highest = highest;
        fourier = new DoubleFFT_1D(dense.geometry().elements());
    }

    /** Of the modes -highest…highest. Empty unless the manifold is that of a cylinder of equal elements. */
    public static Optional<ModeGains> of(ArrayManifold manifold, Band band, int highest) {
        if (!(manifold.geometry() instanceof Cylinder cylinder)) {
            return Optional.empty();
        }
        int points = Math.max(2 * highest, highest + reach(cylinder, band));
        return manifold.ringOf(2 * Integer.highestOneBit(points)).map(dense -> new ModeGains(dense, highest));
    }

    /** An order past which the gains are as good as nothing. */
    public static int reach(Cylinder cylinder, Band band) {
        return TAIL + (int) (1.1 * Band.wavenumber(band.topHz()) * cylinder.radiusMetres());
    }

    /** [polarisation, mode], as in {@link ArrayManifold#toward}. */
    public ComplexMatrix at(double frequencyHz, double zenith) {
        return transform(dense.toward(Vector3.toward(0, zenith), frequencyHz));
    }

    /** [1, mode], for a plane wave from azimuth zero. */
    public ComplexMatrix of(Wave wave, double frequencyHz) {
        return transform(dense.steer(wave, frequencyHz));
    }

    private ComplexMatrix transform(ComplexMatrix around) {
        ComplexMatrix gains = new ComplexMatrix(around.rows(), 2 * highest + 1);
        int points = around.columns();
        double[] values = new double[2 * points];
        for (int row = 0; row < around.rows(); row++) {
            for (int m = 0; m < points; m++) {
                values[2 * m] = around.re(row)[m] / points;
                values[2 * m + 1] = around.im(row)[m] / points;
            }
            fourier.complexForward(values);
            for (int p = -highest; p <= highest; p++) {
                gains.set(
                        row,
                        p + highest,
                        values[2 * Math.floorMod(p, points)],
                        values[2 * Math.floorMod(p, points) + 1]);
            }
        }
        return gains;
    }
}
