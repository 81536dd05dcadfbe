package org.ringsweep.internal.estimate.model;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ringsweep.internal.antenna.Aperture;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The inverse of the Fisher information of some rays, and the deviations that follow from it. */
public final class Covariance {
    /** Stands in for no knowledge, in radians or nanoseconds, so that what cannot be told stays apart from the rest. */
    private static final double UNKNOWN = 1e6;

    private final SignalModel model;
    private final List<Ray> rays;
    private final DMatrixRMaj matrix;

    /** Standard deviations, infinite where nothing is known. Delay is that at the origin. */
    public record Deviations(double azimuthRadians, double zenithRadians, double delayNs) {
        public Deviations times(double factor) {
            return new Deviations(
                    scaled(azimuthRadians, factor), scaled(zenithRadians, factor), scaled(delayNs, factor));
        }

        private static double scaled(double deviation, double factor) {
            return Double.isInfinite(deviation) ? deviation : factor * deviation;
        }
    }

    /** For symbols S with {@code symbolGram = S·Sᴴ}, in white noise of a power. */
    public Covariance(SignalModel model, FisherInformation information, ComplexMatrix symbolGram, double noisePower) {
        this.model = model;
        rays = information.rays();
        DMatrixRMaj fisher = information.hessian(symbolGram);
        CommonOps_DDRM.scale(2 / noisePower, fisher);
        int size = fisher.numRows;
        double[] prior = new double[size];
        for (int p = 0; p < size; p++) {
            int angle = p % Ray.PARAMETERS;
            if (angle < 2 ? angle >= model.aperture().angles() : !model.band().tellsDelay()) {
                forget(fisher, p);
            }
            prior[p] = 1 / (UNKNOWN * UNKNOWN);
        }
        if (model.aperture().shape() == Aperture.Shape.PLANE) {
            // In the plane of a flat array the polar angle acts only in second order: its error is √(2·σ), not
            // infinite.
            for (int p = 0; p < size; p += Ray.PARAMETERS) {
                double secondOrder = Math.sqrt(Math.abs(fisher.get(p + 1, p + 1))) / 2;
                prior[p] += Math.max(0, secondOrder - fisher.get(p, p));
            }
        }
        matrix = size == 0 ? fisher : Symmetric.solve(fisher, prior, CommonOps_DDRM.identity(size));
    }

    private static void forget(DMatrixRMaj fisher, int parameter) {
        for (int other = 0; other < fisher.numRows; other++) {
            fisher.set(parameter, other, 0);
            fisher.set(other, parameter, 0);
        }
    }

    /** For a line, they hold if the source lies in the plane of {@link Aperture#conventional}. */
    public Deviations of(int ray) {
        Aperture aperture = model.aperture();
        Vector3 u = rays.get(ray).direction();
        List<Vector3> tangents = aperture.tangents(u);
        Vector3 polar = tangents.get(0);
        Vector3 around = aperture.angles() == 2 ? tangents.get(1) : new Vector3(0, 0, 0);
        Vector3 east = Vector3.toward(u.azimuth() + Math.PI / 2, Math.PI / 2);
        Vector3 south = east.cross(u);
        double azimuth = deviation(ray, polar.dot(east), around.dot(east), 0) / Math.sin(u.zenith());
        double zenith = deviation(ray, polar.dot(south), around.dot(south), 0);
        double delay = aperture.angles() == 0
                ? deviation(ray, 0, 0, 1)
                : deviation(ray, aperture.leadNs(polar), aperture.leadNs(around), 1);
        if (aperture.angles() < 2) {
            delay = Math.hypot(delay, aperture.hiddenLeadNs());
        }
        return new Deviations(
                aperture.tellsAzimuth() && azimuth < Math.PI ? azimuth : Double.POSITIVE_INFINITY,
                aperture.tellsZenith() && zenith < Math.PI ? zenith : Double.POSITIVE_INFINITY,
                model.band().tellsDelay() ? delay : Double.POSITIVE_INFINITY);
    }

    /** The variance of the phases across the array and the band that a ray's uncertainty amounts to. */
    public double blur(int ray) {
        Aperture aperture = model.aperture();
        List<Vector3> tangents = aperture.tangents(rays.get(ray).direction());
        double blur = 0;
        for (int p = 0; p < Ray.PARAMETERS; p++) {
            double spread = p == 2 ? model.spreadPerNs() : p < aperture.angles() ? aperture.spread(tangents.get(p)) : 0;
            blur += spread * spread * matrix.get(Ray.PARAMETERS * ray + p, Ray.PARAMETERS * ray + p);
        }
        return blur;
    }

    /** Of a quantity with these slopes by a ray's parameters. */
    private double deviation(int ray, double... slopes) {
        double variance = 0;
        for (int i = 0; i < Ray.PARAMETERS; i++) {
            for (int j = 0; j < Ray.PARAMETERS; j++) {
                variance += slopes[i] * slopes[j] * matrix.get(Ray.PARAMETERS * ray + i, Ray.PARAMETERS * ray + j);
            }
        }
        return Math.sqrt(Math.abs(variance));
    }
}
