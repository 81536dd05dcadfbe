package org.ringsweep.internal.channel.scene;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ringsweep.internal.support.Circle;

/** The paths that reach the array. */
public record Scene(List<ScenePath> paths) {
    public Scene {
        paths = List.copyOf(paths);
    }

    /** The summed power at one antenna, to which SNR refers. */
    public double power() {
        return paths.stream().mapToDouble(ScenePath::power).sum();
    }

    public double strongestDb() {
        return paths.stream().mapToDouble(ScenePath::powerDb).max().orElse(0);
    }

    public Scene withDelays(DoubleUnaryOperator change) {
        return new Scene(paths.stream()
                .map(p -> new ScenePath(
                        p.azimuthDeg(),
                        p.zenithDeg(),
                        change.applyAsDouble(p.delayNs()),
                        p.powerDb(),
                        p.phaseDeg(),
                        p.source()))
                .toList());
    }

    /** The scene as an array sees it once the array is turned counter-clockwise about z. */
    public Scene seenAfterTurning(double counterClockwiseDeg) {
        return new Scene(paths.stream()
                .map(p -> new ScenePath(
                        Circle.wrap(p.azimuthDeg() - counterClockwiseDeg, 360),
                        p.zenithDeg(),
                        p.delayNs(),
                        p.powerDb(),
                        p.phaseDeg(),
                        p.source()))
                .toList());
    }
}
