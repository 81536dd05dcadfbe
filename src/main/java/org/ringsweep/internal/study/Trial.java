package org.ringsweep.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.estimate.bound.Bound;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** One random scene as a bench observes it, with the bound of each of its paths. */
public record Trial(Scene scene, Observation observation, List<Bound> bounds) {
    /** Any azimuth, zenith from 30 to 150 degrees, and delay in the middle nine tenths of its range. */
    public static Trial draw(StudyPoint point, PathLoss loss, RandomGenerator random) {
        Synthesis bench = point.bench();
        Band band = bench.band();
        List<ScenePath> paths = new ArrayList<>();
        double distanceMetres = 0;
        for (int k = 0; k < point.paths(); k++) {
            boolean echo = k == 1;
            distanceMetres = echo ? distanceMetres : PathLoss.distanceMetres(random);
            paths.add(new ScenePath(
                    random.nextDouble(360),
                    random.nextDouble(30, 150),
                    random.nextDouble(0.05, 0.95) * band.delayRangeNs(),
                    -loss.lossDb(distanceMetres, band.centerHz(), !echo, random.nextGaussian()),
                    random.nextDouble(360),
                    Integer.toString(echo ? 0 : k)));
        }
        Scene scene = new Scene(paths);
        ComplexMatrix symbols = Synthesis.symbols(scene, StudyPoint.FRAMES, random);
        double noisePower = paths.isEmpty() ? 1 : scene.power() * Math.pow(10, -point.snrDb() / 10);
        return new Trial(
                scene,
                bench.observe(scene, symbols, noisePower, random),
                Bound.of(ArrayManifold.isotropic(bench.geometry()), band, bench.weights(), scene, symbols, noisePower));
    }
}
