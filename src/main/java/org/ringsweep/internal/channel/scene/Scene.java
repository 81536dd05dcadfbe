package org.ringsweep.internal.channel.scene;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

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
                .map(p -> p.withDelay(change.applyAsDouble(p.delayNs())))
                .toList());
    }

    /** The scene as an array sees it once the array is turned counter-clockwise about z. */
    public Scene seenAfterTurning(double counterClockwiseDeg) {
        return new Scene(paths.stream()
                .map(p -> p.from(p.azimuthDeg() - counterClockwiseDeg, p.zenithDeg()))
                .toList());
    }
}
