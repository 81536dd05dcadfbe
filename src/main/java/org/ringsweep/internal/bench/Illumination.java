package org.ringsweep.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.manifold.Wave;

/**
 * How well the known source reaches each element from some places.
 *
 * @param powers [place][element], over the highest
 */
public record Illumination(double[][] powers) {
    /** Within 10 dB of its peak, a real pattern follows its model to a few degrees. */
    private static final double WELL_LIT = 0.1;

    /** Below -20 dB a pattern is side lobes and diffraction, and what is measured there says little of the element's gain. */
    private static final double REACHED = 0.01;

    private static final int MOST_PLACES = 8;

    public static Illumination of(ArrayManifold manifold, List<CalibrationSetup.Place> places, Band band) {
        double[][] powers = places.stream()
                .map(place -> manifold.steer(
                                Wave.of(place.azimuthDeg(), place.zenithDeg(), null, place.slantDeg()), band.centerHz())
                        .transpose())
                .map(heard -> IntStream.range(0, heard.rows())
                        .mapToDouble(heard::energy)
                        .toArray())
                .toArray(double[][]::new);
        double highest =
                Arrays.stream(powers).flatMapToDouble(Arrays::stream).max().orElseThrow() + Double.MIN_NORMAL;
        Arrays.stream(powers).forEach(ofPlace -> Arrays.setAll(ofPlace, e -> ofPlace[e] / highest));
        return new Illumination(powers);
    }

    /** So many places, evenly round the array from a first one. */
    static List<CalibrationSetup.Place> around(CalibrationSetup.Place first, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> i == 0 ? first : first.atAzimuth(first.azimuthDeg() + 360.0 * i / count))
                .toList();
    }

    /** The fewest places round the array that light as many elements as any number does. */
    static List<CalibrationSetup.Place> fewest(ArrayManifold manifold, CalibrationSetup.Place first, Band band) {
        List<CalibrationSetup.Place> best = List.of(first);
        long dim = of(manifold, best, band).dim();
        for (int count = 2; count <= MOST_PLACES && dim > 0; count++) {
            List<CalibrationSetup.Place> places = around(first, count);
            Illumination light = of(manifold, places, band);
            if (light.dim() < dim
                    && light.unlinked().isEmpty()
                    && places.stream().allMatch(place -> covers(manifold, place))) {
                best = places;
                dim = light.dim();
            }
        }
        return best;
    }

    public static boolean covers(ArrayManifold manifold, CalibrationSetup.Place place) {
        return manifold.coverage()
                        .beyond(Wave.of(place.azimuthDeg(), place.zenithDeg(), null, null)
                                .direction())
                < 1e-9;
    }

    private long dim() {
        return IntStream.range(0, powers[0].length)
                .filter(element -> best(element, powers.length) < WELL_LIT)
                .count();
    }

    public boolean reaches(int element) {
        return best(element, powers.length) >= REACHED;
    }

    /** The first place that shares no element with those before it, so that its level and phase cannot be tied to theirs. */
    public OptionalInt unlinked() {
        return IntStream.range(1, powers.length)
                .filter(place -> IntStream.range(0, powers[0].length)
                        .noneMatch(e -> Math.min(powers[place][e], best(e, place)) >= REACHED))
                .findFirst();
    }

    private double best(int element, int places) {
        return Arrays.stream(powers, 0, places)
                .mapToDouble(ofPlace -> ofPlace[element])
                .max()
                .orElseThrow();
    }
}
