package org.ringsweep.internal.format.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/**
 * Patterns as a file has them: in any order of directions, perhaps with 360 degrees twice or a negative zenith.
 *
 * @param zenithsDeg one for each direction
 * @param azimuthsDeg one for each direction
 * @param frequenciesHz in any order
 * @param values [element, polarisation, direction, frequency], real and imaginary parts in turn
 */
record FarField(
        String source,
        int elements,
        int polarisations,
        double[] zenithsDeg,
        double[] azimuthsDeg,
        double[] frequenciesHz,
        float[] values) {
    /** Angles closer than a hundredth of a degree are one. */
    private static final double PER_DEGREE = 100;

    private static final long TURN = (long) (360 * PER_DEGREE);
    private static final int MOST_ON_AN_AXIS = 3601;

    /** A node of the grid takes the values of a direction, with (θ̂, φ̂) turned by an angle. */
    private record Sample(int direction, double turnDeg) {}

    private record Node(long zenith, long azimuth) {}

    static void checkSize(String source, double values) {
        if (values > PatternTable.MOST_VALUES) {
            throw new InputException(Text.format(
                    "%s: %.0f values are more than a table's limit of %d. Use fewer frequencies, or a coarser grid",
                    source, values, PatternTable.MOST_VALUES));
        }
        // It is held as read, shifted and interpolated.
        ComplexArray.checkSize(source, 1, 2 * values);
    }

    /** On an ascending grid. */
    PatternTable table() {
        TreeMap<Long, Double> zeniths = new TreeMap<>();
        TreeMap<Long, Double> azimuths = new TreeMap<>();
        Map<Node, Sample> samples = new HashMap<>();
        for (int d = 0; d < zenithsDeg.length; d++) {
            // A chamber that swings through the pole sees the opposite azimuth, upside down.
            double zenith = Circle.difference(zenithsDeg[d], 0, 360);
            boolean pole = Math.round(Math.abs(zenith) * PER_DEGREE) % (TURN / 2) == 0;
            double turnDeg = zenith < 0 && !pole ? 180 : 0;
            Node node = node(Math.abs(zenith), azimuthsDeg[d] + turnDeg, zeniths, azimuths);
            samples.putIfAbsent(node, new Sample(d, turnDeg));
        }
        if (Math.max(zeniths.size(), azimuths.size()) > MOST_ON_AN_AXIS) {
            throw problem("has more than " + MOST_ON_AN_AXIS + " different zeniths or azimuths. A table needs a grid");
        }
        checkSize(source, (double) elements * polarisations * zeniths.size() * azimuths.size() * frequenciesHz.length);
        List<Long> turns = opened(azimuths.navigableKeySet());
        double first = Objects.requireNonNull(azimuths.get(turns.get(0)));
        double start = first > 180 ? first - 360 : first;
        int[] order = frequencyOrder();
        PatternTable table = PatternTable.empty(
                elements,
                polarisations,
                zeniths.values().stream().mapToDouble(zenith -> zenith).toArray(),
                turns.stream()
                        .mapToDouble(key -> start + Circle.wrap(Objects.requireNonNull(azimuths.get(key)) - first, 360))
                        .toArray(),
                IntStream.of(order).mapToDouble(f -> frequenciesHz[f]).toArray());
        int direction = 0;
        for (long zenith : zeniths.keySet()) {
            for (long azimuth : turns) {
                copy(sampleAt(new Node(zenith, azimuth), samples, turns), order, table, direction++);
            }
        }
        if (!(table.meanGain() > 0)) {
            throw problem("every value is zero");
        }
        return table;
    }

    private Node node(double zenithDeg, double azimuthDeg, Map<Long, Double> zeniths, Map<Long, Double> azimuths) {
        if (!Double.isFinite(zenithDeg + azimuthDeg)) {
            throw problem("an angle is not a finite number");
        }
        Node node =
                new Node(Math.round(zenithDeg * PER_DEGREE), Math.floorMod(Math.round(azimuthDeg * PER_DEGREE), TURN));
        zeniths.putIfAbsent(node.zenith, node.zenith % (TURN / 2) == 0 ? node.zenith / PER_DEGREE : zenithDeg);
        azimuths.putIfAbsent(node.azimuth, node.azimuth == 0 ? 0 : Circle.wrap(azimuthDeg, 360));
        return node;
    }

    /** The azimuths in turn, from after a gap that is wider than that across zero. */
    private static List<Long> opened(NavigableSet<Long> azimuths) {
        List<Long> keys = new ArrayList<>(azimuths);
        int start = 0;
        double widest = 1.01 * (double) (azimuths.first() + TURN - azimuths.last());
        for (int i = 1; i < keys.size(); i++) {
            if ((double) (keys.get(i) - keys.get(i - 1)) > widest) {
                widest = (double) (keys.get(i) - keys.get(i - 1));
                start = i;
            }
        }
        Collections.rotate(keys, -start);
        return keys;
    }

    private int[] frequencyOrder() {
        if (Arrays.stream(frequenciesHz)
                        .distinct()
                        .filter(hz -> hz > 0 && hz < 1e13)
                        .count()
                < frequenciesHz.length) {
            throw problem("its frequencies must be in Hz, above zero, and all different");
        }
        return IntStream.range(0, frequenciesHz.length)
                .boxed()
                .sorted(Comparator.comparingDouble(f -> frequenciesHz[f]))
                .mapToInt(f -> f)
                .toArray();
    }

    /** A pole is one direction, so one sample of it serves every azimuth. */
    private Sample sampleAt(Node node, Map<Node, Sample> samples, List<Long> azimuths) {
        Sample own = samples.get(node);
        if (own != null) {
            return own;
        }
        for (long other : node.zenith % (TURN / 2) == 0 ? azimuths : List.<Long>of()) {
            Sample given = samples.get(new Node(node.zenith, other));
            if (given != null) {
                return new Sample(given.direction, (node.zenith == 0 ? 1 : -1) * (node.azimuth - other) / PER_DEGREE);
            }
        }
        throw problem(Text.format(
                "has no value at zenith %.2f, azimuth %.2f degrees. A table needs every azimuth at every zenith",
                node.zenith / PER_DEGREE, node.azimuth / PER_DEGREE));
    }

    private void copy(Sample sample, int[] frequencyOrder, PatternTable table, int direction) {
        double cos = polarisations == 1 ? 1 : Math.cos(Math.toRadians(sample.turnDeg));
        double sin = polarisations == 1 ? 0 : Math.sin(Math.toRadians(sample.turnDeg));
        for (int line = 0; line < elements * polarisations; line++) {
            int other = polarisations == 1 ? line : line ^ 1;
            double across = line % 2 == 0 ? sin : -sin;
            for (int i = 0; i < 2 * frequencyOrder.length; i++) {
                int f = frequencyOrder[i / 2];
                table.values()[table.index(0, line, direction, 0) + i] = (float)
                        (cos * values[index(line, sample.direction, f) + i % 2]
                                + across * values[index(other, sample.direction, f) + i % 2]);
            }
        }
    }

    private int index(int line, int direction, int frequency) {
        return 2 * ((line * zenithsDeg.length + direction) * frequenciesHz.length + frequency);
    }

    private InputException problem(String text) {
        return new InputException(source + ": " + text);
    }
}
