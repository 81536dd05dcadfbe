package org.ringsweep.internal.estimate.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.estimate.ml.Pursuit;
import org.ringsweep.internal.estimate.model.Covariance;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The deterministic Cramér-Rao bound of one path: the least standard deviation that an unbiased estimator can have
 * when it knows neither the symbols nor the other paths. It is infinite for what the bench cannot tell. For a line
 * that is not vertical, azimuth is bounded for a source known to be level with it.
 */
public record Bound(double azimuthStdDeg, double zenithStdDeg, double delayStdNs) {
    /** A scene with more paths is bounded as if only so many of its strongest were there. */
    private static final int MOST_PATHS = Pursuit.MOST_PATHS;

    private static final Bound NONE =
            new Bound(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /**
     * The bound of each path of a scene, in its order. Sources send symbols of unit modulus, independent of each other.
     * Past the hundred strongest, paths are left out and their bound is infinite.
     *
     * @param noisePower in one row, on one subcarrier, in one frame; a path of 0 dB has unit power at one antenna
     */
    public static List<Bound> of(
            Geometry geometry, Band band, Weights weights, Scene scene, int frames, double noisePower) {
        List<ScenePath> all = scene.paths();
        List<Integer> kept = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -all.get(k).powerDb()))
                .limit(MOST_PATHS)
                .toList();
        List<ScenePath> paths = kept.stream().map(all::get).toList();
        List<String> sources = paths.stream().map(ScenePath::source).distinct().toList();
        ComplexMatrix symbols = new ComplexMatrix(paths.size(), sources.size());
        for (int k = 0; k < paths.size(); k++) {
            symbols.set(k, sources.indexOf(paths.get(k).source()), Math.sqrt(frames), 0);
        }
        List<Bound> bounds = of(geometry, band, weights, new Scene(paths), symbols, noisePower);
        return IntStream.range(0, all.size())
                .mapToObj(k -> kept.contains(k) ? bounds.get(kept.indexOf(k)) : NONE)
                .toList();
    }

    /** The same for known symbols [path, frame], which each path's own gain multiplies. */
    public static List<Bound> of(
            Geometry geometry, Band band, Weights weights, Scene scene, ComplexMatrix symbols, double noisePower) {
        SignalModel model = new SignalModel(geometry, band, weights);
        List<Ray> rays = new ArrayList<>();
        ComplexMatrix gains = new ComplexMatrix(symbols.rows(), symbols.rows());
        for (ScenePath path : scene.paths()) {
            Vector3 u = Vector3.toward(Math.toRadians(path.azimuthDeg()), Math.toRadians(path.zenithDeg()));
            double delayNs = path.delayNs() - model.aperture().leadNs(u);
            double phase = Math.toRadians(path.phaseDeg()) - 2e-9 * Math.PI * band.centerHz() * delayNs;
            gains.setPolar(rays.size(), rays.size(), Math.sqrt(path.power()), phase);
            rays.add(new Ray(model.aperture().conventional(u), delayNs));
        }

        // The bound is in proportion to the noise, which may be zero.
        double reference = Math.max(noisePower, 1e-12 * scene.power());
        Covariance covariance = new Covariance(
                model, model.information(rays), gains.times(symbols).gram(), reference);
        return IntStream.range(0, rays.size())
                .mapToObj(k -> covariance.of(k).times(Math.sqrt(noisePower / reference)))
                .map(d -> new Bound(Math.toDegrees(d.azimuthRadians()), Math.toDegrees(d.zenithRadians()), d.delayNs()))
                .toList();
    }
}
