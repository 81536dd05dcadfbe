package org.ringsweep.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.Corrections;

/**
 * How strong each element is.
 *
 * @param gainsDb against the median element
 */
public record ElementHealth(Geometry geometry, double[] gainsDb) {
    private static final double SILENT_DB = -200;
    private static final double DEAD_DB = -20;
    private static final double WEAK_DB = -6;

    public static ElementHealth of(Bench bench, Corrections corrections) {
        double[] power = new double[bench.geometry().elements()];
        int shifters = corrections.shifterGains().size();
        for (int shifter = 0; shifter < shifters; shifter++) {
            power[shifters == power.length ? shifter : bench.combiner().elementOf(shifter)] +=
                    corrections.chainOf(shifter).stream()
                                    .mapToDouble(Phasors::power)
                                    .average()
                                    .orElseThrow()
                            * Phasors.power(
                                    corrections.shifterGains().get(shifter).atCenter());
        }
        double median = Median.of(Arrays.stream(power).filter(p -> p > 0));
        return new ElementHealth(
                bench.geometry(),
                Arrays.stream(power)
                        .map(p -> Math.max(SILENT_DB, 10 * Math.log10(p / median)))
                        .toArray());
    }

    boolean isDead(int element) {
        return gainsDb[element] < DEAD_DB;
    }

    /** An element that the source did not reach has the nominal gain, and so is neither dead nor weak. */
    List<String> warnings(IntPredicate reached) {
        List<String> unreached = IntStream.range(0, gainsDb.length)
                .filter(reached.negate())
                .mapToObj(geometry::name)
                .toList();
        Optional<String> left = unreached.isEmpty()
                ? Optional.empty()
                : Optional.of("The calibration's source did not reach " + Text.count(unreached.size(), "element")
                        + ", whose errors still bias the paths that they face: " + Text.some(unreached)
                        + ". Calibrate from more places: see [calibration] places.");
        return Stream.of(warning("dead", Double.NEGATIVE_INFINITY, DEAD_DB), warning("weak", DEAD_DB, WEAK_DB), left)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> warning(String kind, double fromDb, double toDb) {
        List<String> names = IntStream.range(0, gainsDb.length)
                .filter(element -> gainsDb[element] >= fromDb && gainsDb[element] < toDb)
                .mapToObj(element -> Text.format("%s (%.0f dB)", geometry.name(element), gainsDb[element]))
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("The calibration found " + Text.count(names.size(), kind + " element")
                + ", which estimates allow for: " + Text.some(names) + ".");
    }
}
