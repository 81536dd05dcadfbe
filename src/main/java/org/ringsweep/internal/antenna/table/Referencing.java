package org.ringsweep.internal.antenna.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.support.Text;

/**
 * The phase origin of each element of a table, told by where its phase centre lies.
 *
 * @param offset what all phase centres are off by beyond that, as when a solver's own origin is elsewhere
 * @param offWavelengths how far the phase centres then are from the elements, RMS
 * @param doubtful whether another origin fits about as well, and would change the directions
 */
public record Referencing(List<PhaseOrigin> origins, Vector3 offset, double offWavelengths, boolean doubtful) {
    /** A phase centre lies within its element and the reflector behind it, so about within this many wavelengths. */
    public static final double NEAR = 0.5;

    /** One origin is clearly better than another if its distances from the phase centres are this share of the other's. */
    private static final double CLEARLY = 1.0 / 3;

    /** {@code off}: for each origin and element: from where the element would be, to its phase centre. */
    private record Misses(PhaseCentres centres, Map<PhaseOrigin, List<Vector3>> off) {
        static Misses of(PatternTable table, Geometry geometry) {
            PhaseCentres centres = new PhaseCentres(table);
            List<Vector3> points = geometry.points();
            Map<PhaseOrigin, List<Vector3>> places = new EnumMap<>(PhaseOrigin.class);
            Stream.of(PhaseOrigin.values())
                    .forEach(origin -> places.put(origin, less(points, origin.points(geometry))));
            List<Vector3> found = IntStream.range(0, points.size())
                    .parallel()
                    .mapToObj(e -> centres.centre(
                            e,
                            places.values().stream()
                                    .map(all -> all.get(e))
                                    .distinct()
                                    .toList()))
                    .toList();
            places.replaceAll((origin, all) -> less(found, all));
            return new Misses(centres, places);
        }

        private static List<Vector3> less(List<Vector3> these, List<Vector3> those) {
            return IntStream.range(0, these.size())
                    .mapToObj(i -> these.get(i).plus(-1, those.get(i)))
                    .toList();
        }

        List<Vector3> of(PhaseOrigin origin) {
            return Objects.requireNonNull(off.get(origin));
        }

        Vector3 mean(PhaseOrigin origin) {
            return Vector3.sum(of(origin).stream()).times(1.0 / of(origin).size());
        }

        /** RMS, in wavelengths, about an offset. */
        double size(List<Vector3> misses, Vector3 offset) {
            return Math.sqrt(misses.stream()
                    .mapToDouble(miss -> Math.pow(centres.wavelengths(miss.plus(-1, offset)), 2))
                    .average()
                    .orElse(0));
        }

        double scatter(PhaseOrigin origin) {
            return size(of(origin), mean(origin));
        }

        double common(PhaseOrigin origin) {
            return centres.wavelengths(mean(origin));
        }
    }

    public static Referencing of(PatternTable table, Geometry geometry, Optional<PhaseOrigin> stated) {
        Misses misses = Misses.of(table, geometry);
        if (stated.isPresent()) {
            return all(misses, stated.get(), stated.get() == PhaseOrigin.ELEMENT, false);
        }
        double ofArray = misses.scatter(PhaseOrigin.ARRAY);
        double ofElement = misses.scatter(PhaseOrigin.ELEMENT);
        if (ofElement < (ofArray > NEAR ? NEAR : CLEARLY * ofArray)) {
            return all(misses, PhaseOrigin.ELEMENT, true, false);
        }
        if (ofArray <= NEAR) {
            PhaseOrigin nearest = Collections.min(
                    List.of(PhaseOrigin.ARRAY, PhaseOrigin.CENTRE, PhaseOrigin.TOP_RING),
                    Comparator.comparingDouble(misses::common));
            boolean clear = misses.common(nearest) < Math.min(NEAR, CLEARLY * misses.common(PhaseOrigin.ARRAY));
            return all(misses, clear ? nearest : PhaseOrigin.ARRAY, true, CLEARLY * ofElement < ofArray);
        }
        // Files that were exported apart may differ. If nothing fits, the positions may be wrong,
        // and the table as it is still gives the right directions.
        Referencing mixed = each(misses);
        return mixed.offWavelengths <= NEAR ? mixed : all(misses, PhaseOrigin.ARRAY, false, false);
    }

    private static Referencing all(Misses misses, PhaseOrigin origin, boolean mayBeOffset, boolean doubtful) {
        Vector3 offset = mayBeOffset && misses.common(origin) > NEAR ? misses.mean(origin) : Vector3.ZERO;
        return new Referencing(
                Collections.nCopies(misses.of(origin).size(), origin),
                offset,
                misses.size(misses.of(origin), offset),
                doubtful);
    }

    private static Referencing each(Misses misses) {
        List<PhaseOrigin> origins = new ArrayList<>();
        List<Vector3> left = new ArrayList<>();
        for (int e = 0; e < misses.of(PhaseOrigin.ARRAY).size(); e++) {
            boolean own = misses.of(PhaseOrigin.ELEMENT).get(e).length()
                    < misses.of(PhaseOrigin.ARRAY).get(e).length();
            origins.add(own ? PhaseOrigin.ELEMENT : PhaseOrigin.ARRAY);
            left.add(misses.of(origins.get(e)).get(e));
        }
        return new Referencing(origins, Vector3.ZERO, misses.size(left, Vector3.ZERO), false);
    }

    /** The table with its phases referred to the array's origin. */
    public PatternTable apply(PatternTable table, Geometry geometry) {
        Map<PhaseOrigin, List<Vector3>> points = origins.stream()
                .distinct()
                .collect(Collectors.toMap(origin -> origin, origin -> origin.points(geometry)));
        return PhaseCentres.shifted(
                table,
                IntStream.range(0, origins.size())
                        .mapToObj(e -> Objects.requireNonNull(points.get(origins.get(e)))
                                .get(e)
                                .plus(-1, offset))
                        .toList());
    }

    /** For a message. */
    public String describe() {
        Map<PhaseOrigin, Long> counts =
                origins.stream().collect(Collectors.groupingBy(origin -> origin, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                        .map(count -> count.getKey().words()
                                + (counts.size() == 1 ? "" : " for " + Text.count(count.getValue(), "element")))
                        .collect(Collectors.joining(", "))
                + describe(offset);
    }

    /** Nothing for no offset. */
    public static String describe(Vector3 offset) {
        return offset.length() == 0
                ? ""
                : Text.format(", less (%.1f, %.1f, %.1f) mm", 1e3 * offset.x(), 1e3 * offset.y(), 1e3 * offset.z());
    }
}
