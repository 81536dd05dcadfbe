package org.ringsweep.internal.estimate.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.Slope;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/**
 * What a fit leaves in the directions around a ray. Errors that many rows share, such as the phase noise of a step or
 * the gain of a ring's chain, scatter a path only around the array's axis or only along it. Averaged over all
 * directions they vanish in the noise, yet they are what moves the path.
 */
final class Surroundings {
    private static final int TURNS = 24;
    private static final int BEAMS_EACH_WAY = 3;

    /** The width of a beam, in radians RMS of phase. */
    private static final double BEAM = 1.8;

    /** Such errors are not taken to make a ghost stronger than this share of its path: 25 dB below. */
    static final double STRONGEST_GHOST = 3e-3;

    /** The fit has taken up the very errors that moved the ray, and few others are left to judge them by. */
    private static final double UNSEEN = 2;

    private final SignalModel model;
    private final Wave wave;
    private final Vector3 direction;

    /** The row of the residual at the ray's delay, and along its symbols. */
    private final ComplexMatrix left;

    /** Of a ray with these symbols [1, frame]. */
    Surroundings(SignalModel model, Frames residual, Ray ray, ComplexMatrix symbols) {
        this.model = model;
        wave = ray.flattened().wave();
        direction = ray.direction();
        try (Scratch scratch = new Scratch()) {
            left = symbols.conjugate()
                    .scale(1 / Math.sqrt(symbols.energy()))
                    .times(model.atDelay(residual, ray.delayNs(), scratch));
        }
    }

    /** The power that acts on the slopes of a ray there: that of the noise, unless clearly more. */
    double power(double noise) {
        List<Vector3> tangents = model.aperture().tangents(direction);
        double around = Math.max(onSlopes(around(), 1, noise), onSlopes(along(tangents.get(1)), 1, noise));
        return Math.max(around, onSlopes(along(tangents.get(0)), 0, noise));
    }

    private double onSlopes(List<Vector3> directions, int tangent, double noise) {
        Aperture aperture = model.aperture();
        if (!aperture.tells(tangent == 0 ? Slope.POLAR : Slope.AROUND)) {
            return noise;
        }
        List<Vector3> nudged = directions.stream()
                .map(u -> u.plus(1e-6, aperture.tangents(u).get(tangent)))
                .toList();
        ComplexMatrix slopes = steering(nudged).addScaled(-1, steering(directions));
        double mean = Arrays.stream(energies(slopes)).average().orElse(0);
        // Noise passes this about once in a hundred times, and then widens a deviation by little.
        return mean > noise * (1 + 1.8 / Math.sqrt(directions.size()) + 3.0 / directions.size())
                ? UNSEEN * mean - (UNSEEN - 1) * noise
                : noise;
    }

    /** The energy that the highest of many ghosts around the axis may have. A few real paths leave the median be. */
    double ghostLevel() {
        return model.aperture().angles() == 2 ? 16 * Median.of(Arrays.stream(energies(steering(around())))) : 0;
    }

    private ComplexMatrix steering(List<Vector3> directions) {
        return model.steering(directions.stream().map(u -> wave.from(u.unit())).toList());
    }

    private double[] energies(ComplexMatrix steering) {
        ComplexMatrix seen = steering.timesAdjoint(left);
        double[] energies = new double[steering.rows()];
        Arrays.setAll(energies, i -> seen.energy(i) / (steering.energy(i) + Double.MIN_NORMAL));
        return energies;
    }

    private List<Vector3> around() {
        Vector3 axis = model.aperture().axis();
        Vector3 onAxis = axis.times(direction.dot(axis));
        Vector3 outward = direction.plus(-1, onAxis);
        return IntStream.range(1, TURNS)
                .mapToDouble(i -> 2 * Math.PI * i / TURNS)
                .mapToObj(turn -> onAxis.plus(Math.cos(turn), outward).plus(Math.sin(turn), axis.cross(outward)))
                .toList();
    }

    /** The nearest beams, where errors that drift slowly show. */
    private List<Vector3> along(Vector3 tangent) {
        double step = BEAM / Math.max(BEAMS_EACH_WAY + 1, model.aperture().spread(tangent));
        return IntStream.rangeClosed(-BEAMS_EACH_WAY, BEAMS_EACH_WAY)
                .filter(i -> i != 0)
                .mapToObj(i -> direction.times(Math.cos(i * step)).plus(Math.sin(i * step), tangent))
                .toList();
    }
}
