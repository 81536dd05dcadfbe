package org.ringsweep.internal.mock.physics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The waves at the antennas, from first principles. This is written apart from the estimator's array model on
 * purpose: a wrong sign in either shows as a failed test.
 *
 * @param power summed over the paths
 * @param amplitude the most that the paths can add up to
 */
record Field(List<Wavefront> wavefronts, int sources, double power, double amplitude) {
    private static final double LIGHT_METRES_PER_NS = 0.299792458;
    private static final int EDGES_PER_SYMBOL = 8;

    /** With a distance, the paths are spherical waves from that far; without, plane waves. */
    static Field of(Scene scene, OptionalDouble distanceMetres, Bench bench, Unit unit) {
        record Arrival(int source, int slot) {}
        double symbolNs = 1e9 / bench.numerology().spacingHz();
        List<String> sources =
                scene.paths().stream().map(ScenePath::source).distinct().toList();
        Map<Arrival, List<ScenePath>> groups = scene.paths().stream()
                .collect(Collectors.groupingBy(
                        path -> new Arrival(sources.indexOf(path.source()), (int)
                                (Circle.wrap(path.delayNs(), symbolNs) / symbolNs * EDGES_PER_SYMBOL)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Position> antennas = antennas(bench.geometry());
        List<Wavefront> wavefronts = new ArrayList<>();
        groups.forEach((arrival, paths) -> {
            ComplexMatrix atElements =
                    new ComplexMatrix(antennas.size(), bench.band().subcarriers());
            IntStream.range(0, antennas.size()).parallel().forEach(element -> {
                Complex gain = unit.elementGain(element);
                for (ScenePath path : paths) {
                    double delayNs = path.delayNs()
                            - leadMetres(antennas.get(element), path, distanceMetres) / LIGHT_METRES_PER_NS;
                    Complex amplitude = gain.multiply(Unit.polar(Math.sqrt(path.power()), path.phaseDeg()));
                    addDelayed(amplitude, delayNs, bench.band(), atElements.re(element), atElements.im(element));
                }
            });
            ScenePath strongest = Collections.max(paths, Comparator.comparingDouble(ScenePath::powerDb));
            wavefronts.add(new Wavefront(arrival.source(), Circle.wrap(strongest.delayNs(), symbolNs), atElements));
        });
        double amplitude = scene.paths().stream()
                .mapToDouble(path -> Math.sqrt(path.power()))
                .sum();
        return new Field(wavefronts, sources.size(), scene.power(), amplitude);
    }

    /** Adds {@code amplitude · exp(-j2πf·delay)} at every subcarrier. */
    static void addDelayed(Complex amplitude, double delayNs, Band band, double[] re, double[] im) {
        Complex first = amplitude.multiply(Unit.polar(1, -360e-9 * band.frequencyHz(0) * delayNs));
        Complex step = Unit.polar(1, -360e-9 * band.spacingHz() * delayNs);
        double waveRe = first.getReal();
        double waveIm = first.getImaginary();
        for (int i = 0; i < re.length; i++) {
            re[i] += waveRe;
            im[i] += waveIm;
            double nextRe = waveRe * step.getReal() - waveIm * step.getImaginary();
            waveIm = waveRe * step.getImaginary() + waveIm * step.getReal();
            waveRe = nextRe;
        }
    }

    /** How much sooner a wave reaches an antenna than the origin. */
    private static double leadMetres(Position antenna, ScenePath path, OptionalDouble distanceMetres) {
        double azimuth = Math.toRadians(path.azimuthDeg());
        double zenith = Math.toRadians(path.zenithDeg());
        double x = Math.sin(zenith) * Math.cos(azimuth);
        double y = Math.sin(zenith) * Math.sin(azimuth);
        double z = Math.cos(zenith);
        if (distanceMetres.isEmpty()) {
            return x * antenna.xMetres() + y * antenna.yMetres() + z * antenna.zMetres();
        }
        double d = distanceMetres.getAsDouble();
        return d
                - Math.hypot(
                        Math.hypot(d * x - antenna.xMetres(), d * y - antenna.yMetres()), d * z - antenna.zMetres());
    }

    private static List<Position> antennas(Geometry geometry) {
        List<Position> antennas = new ArrayList<>();
        if (geometry instanceof Cylinder cylinder) {
            for (int ring = 0; ring < cylinder.rings(); ring++) {
                for (int m = 0; m < cylinder.elementsPerRing(); m++) {
                    Complex spoke = Unit.polar(cylinder.radiusMetres(), 360.0 * m / cylinder.elementsPerRing());
                    antennas.add(
                            new Position(spoke.getReal(), spoke.getImaginary(), -ring * cylinder.ringSpacingMetres()));
                }
            }
        } else {
            antennas.addAll(geometry.positions());
        }
        antennas.add(new Position(0, 0, 0));
        return antennas;
    }
}
