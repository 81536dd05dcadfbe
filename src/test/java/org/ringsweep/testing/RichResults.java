package org.ringsweep.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Warning;

/** Scenes and results of any size, made without an estimator. */
public final class RichResults {
    private RichResults() {}

    /** Strongest first, over 40 dB, in clusters of ten: each within 8° and 3 % of the delay range of its strongest. */
    public static Scene scene(int paths, double firstNs, double rangeNs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int clusters = Math.max(Math.min(paths, 3), paths / 10);
        List<ScenePath> all = new ArrayList<>();
        for (int i = 0; i < paths; i++) {
            double powerDb = 0 - 40 * Math.sqrt((double) i / Math.max(paths, 200));
            ScenePath centre = i < clusters ? null : all.get(i % clusters);
            all.add(
                    centre == null
                            ? new ScenePath(
                                    i == 0 ? 304 : random.nextDouble(10, 350),
                                    random.nextDouble(45, 135),
                                    firstNs + 0.5 * rangeNs * i / Math.max(20, clusters),
                                    powerDb,
                                    0,
                                    "1")
                            : new ScenePath(
                                    centre.azimuthDeg() + random.nextDouble(-8, 8),
                                    centre.zenithDeg() + random.nextDouble(-8, 8),
                                    centre.delayNs() + random.nextDouble(0.03) * rangeNs,
                                    powerDb,
                                    0,
                                    "1"));
        }
        return new Scene(all);
    }

    /** Each path with noise that grows as it weakens. The strongest has every optional field, and the fifth is unresolved. */
    public static List<PathEstimate> estimates(Scene scene, double rangeNs, RandomGenerator random) {
        return scene.paths().stream()
                .map(path -> {
                    double stdDeg = 0.01 * Math.pow(10, -path.powerDb() / 25);
                    double stdNs = stdDeg / 30;
                    boolean all = path.powerDb() == 0;
                    return new PathEstimate(
                            Circle.wrap(path.azimuthDeg() + stdDeg * random.nextGaussian(), 360),
                            path.zenithDeg() + stdDeg * random.nextGaussian(),
                            Circle.wrap(path.delayNs() + stdNs * random.nextGaussian(), rangeNs),
                            path.powerDb(),
                            path.powerDb() - 12,
                            stdDeg,
                            stdDeg,
                            stdNs,
                            all ? 3.0123 : null,
                            all ? 0.0123 : null,
                            all ? -44.5 : null,
                            all ? 0.123 : null,
                            path.powerDb() - 50,
                            71.23 - path.powerDb(),
                            all ? -123.4 : null,
                            all ? 0.123 : null,
                            null,
                            scene.paths().indexOf(path) != 4);
                })
                .toList();
    }

    /** With a residual of -18.5 dB, diffuse multipath at -9.5 dB, and errors of 5 % in the elements' gains. */
    public static Result result(Scene scene, double rangeNs, long seed, String... warnings) {
        return result(scene, rangeNs, seed, Warning.Code.MODEL_MISMATCH, warnings);
    }

    public static Result result(Scene scene, double rangeNs, long seed, Warning.Code code, String... warnings) {
        return new Result(
                "rich",
                "t-ml",
                true,
                250,
                -18.5,
                List.of(warnings),
                estimates(scene, rangeNs, new SplittableRandom(seed)),
                rangeNs,
                false,
                Collections.nCopies(warnings.length, code.label()),
                -9.5,
                rangeNs / 20,
                null,
                null,
                Map.of("element_gain", 0.05),
                null,
                null,
                null,
                null);
    }
}
