package org.ringsweep.internal.estimate.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.channel.PathParameter;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Atoms;
import org.ringsweep.internal.estimate.model.Fit;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.Refinement;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.tensor.Scratch;

/**
 * Extends a plane-wave peak to sources at any distance. A near source gives such a peak in the direction that one part of the array
 * sees it in, so sources are tried along that direction from several parts.
 */
public final class NearField {
    private static final double[] ACROSS = {-0.9, -0.6, -0.3, 0.3, 0.6, 0.9};
    private static final int MOST_DISTANCES = 16;
    private static final int MOST_REFINED = 3;
    private static final int STEPS = 16;

    private NearField() {}

    /**
     * The best single ray for a frame: a plane wave's fit, unless a curvature gains clearly more than the noise and the search's precision.
     *
     * @param thorough whether to try all distances if the plane wave misses half of what is at its delay
     */
    public static Fit best(SignalModel model, Fit plane, Frames frame, double noise, boolean thorough) {
        if (!model.extras().contains(Ray.Extra.CURVATURE)) {
            return plane;
        }
        Ray ray = plane.rays().get(0);
        double negligible = noise + 3e-3 * plane.explained();
        Fit bent = refined(model, ray.with(Ray.Extra.CURVATURE), frame, negligible);
        // Up to a radian RMS across the array, the curvature is on the main lobe of the plane wave.
        boolean far = Math.abs(bent.rays().get(0).wave().curvature()) * model.spread(PathParameter.CURVATURE) < 1;
        if (!far || (thorough && 2 * plane.explained() < atDelay(model, ray, frame) - 2 * noise * frame.rows())) {
            Stream<Fit> others = sources(model, ray)
                    .map(source -> new Peak(source, energy(model, source, frame)))
                    .sorted(Comparator.comparingDouble(peak -> -peak.energy()))
                    .limit(MOST_REFINED)
                    .map(peak -> refined(model, peak.ray(), frame, negligible));
            bent = Stream.concat(Stream.of(bent), others)
                    .max(Comparator.comparingDouble(Fit::explained))
                    .orElseThrow();
        }
        return bent.explained() - plane.explained() > Thresholds.BENT * negligible
                        && model.isOutside(bent.rays().get(0))
                ? bent
                : plane;
    }

    /** The energy that a gain of its own for each row would take. */
    private static double atDelay(SignalModel model, Ray ray, Frames frame) {
        try (Scratch scratch = new Scratch()) {
            return Arrays.stream(model.atoms(List.of(ray), scratch).explainedByRow(0, frame.frame(0), scratch))
                    .sum();
        }
    }

    private static Fit refined(SignalModel model, Ray start, Frames frame, double negligible) {
        return Refinement.refine(model, Fit.of(model, List.of(start), frame), frame, negligible, STEPS);
    }

    private static double energy(SignalModel model, Ray ray, Frames frame) {
        try (Scratch scratch = new Scratch()) {
            Atoms atom = model.atoms(List.of(ray), scratch);
            return atom.correlate(frame).energy() / atom.overlap().gain(0);
        }
    }

    private static Stream<Ray> sources(SignalModel model, Ray plane) {
        Aperture aperture = model.aperture();
        Stream<Vector3> parts = aperture.tangents(plane.direction()).stream()
                .limit(aperture.shape() == Aperture.Shape.LINE ? 1 : 2)
                .map(tangent -> Collections.max(aperture.offsets(), Comparator.comparingDouble(tangent::dot)))
                .flatMap(edge -> Arrays.stream(ACROSS).mapToObj(edge::times));
        double most = model.mostCurvature(aperture.direction(Math.PI / 2, 0));
        int count = (int) Math.min(MOST_DISTANCES, Math.ceil(most * model.spread(PathParameter.CURVATURE)));
        return Stream.concat(Stream.of(Vector3.ZERO), parts)
                .flatMap(part -> IntStream.rangeClosed(1, count).mapToObj(i -> {
                    Ray there = plane.at(part)
                            .with(new Wave(
                                    plane.direction(),
                                    most * i / (count + 1),
                                    plane.wave().polarisation()))
                            .at(part.times(-1));
                    return there.with(there.wave().from(aperture.conventional(there.direction())))
                            .with(Ray.Extra.CURVATURE);
                }));
    }
}
