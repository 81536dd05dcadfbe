package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ringsweep.internal.estimate.Benches.FIVE;
import static org.ringsweep.internal.estimate.Benches.PAPER;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.estimate.bound.Bound;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.testing.Outcome;

class BoundTest {
    private static final double NOISE = 3;

    /** A close coherent pair, whose bound depends on the phase between them, and a path of another source. */
    private static final Scene CROWDED =
            scene(path(40, 70, 3, 0, "a"), path(46, 75, 3.21, -4, "a"), path(200, 120, 3.1, -2, "b"));

    private static List<Bound> bounds(Synthesis bench, Scene scene, int frames) {
        return Bound.of(ArrayManifold.isotropic(bench.geometry()), bench.band(), bench.weights(), scene, frames, NOISE);
    }

    private static double[] flat(List<Bound> bounds) {
        return bounds.stream()
                .flatMapToDouble(b -> DoubleStream.of(b.azimuthStdDeg(), b.zenithStdDeg(), b.delayStdNs()))
                .toArray();
    }

    static Stream<Synthesis> benches() {
        return Stream.of(
                Synthesis.paper(4, 40, 12, 20),
                new Synthesis(PAPER.geometry(), new Band(28e9, 6, 2e8), Benches.summed()),
                Benches.listed(20, PAPER.band(), i -> new Position(9 + Math.sin(i), Math.cos(3 * i), 0.1 * i)));
    }

    @ParameterizedTest
    @MethodSource("benches")
    void matchesFiniteDifferencesOfTheSignal(Synthesis bench) {
        ComplexMatrix symbols = Synthesis.symbols(CROWDED, 2, new SplittableRandom(1));
        List<ComplexMatrix> slopes = new ArrayList<>();
        for (int p = 0; p < 9; p++) {
            double step = p % 3 == 2 ? 1e-7 : 1e-5;
            slopes.add(signal(bench, nudged(p, step), symbols)
                    .addScaled(-1, signal(bench, nudged(p, -step), symbols))
                    .scale(0.5 / step));
        }
        // The real and imaginary part of every symbol are unknown too.
        for (int i = 0; i < 12; i++) {
            ComplexMatrix unit = new ComplexMatrix(3, 2);
            unit.set(i / 4, i / 2 % 2, i % 2, 1 - i % 2);
            slopes.add(signal(bench, CROWDED, unit));
        }
        ComplexMatrix gram = ComplexMatrix.stack(slopes).gram();
        DMatrixRMaj inverse = new DMatrixRMaj(
                IntStream.range(0, gram.rows()).mapToObj(gram::re).toArray(double[][]::new));
        CommonOps_DDRM.invert(inverse);
        double[] actual = flat(Bound.of(
                ArrayManifold.isotropic(bench.geometry()), bench.band(), bench.weights(), CROWDED, symbols, NOISE));
        for (int p = 0; p < 9; p++) {
            assertThat(actual[p]).isCloseTo(Math.sqrt(NOISE / 2 * inverse.get(p, p)), withinPercentage(0.01));
        }
    }

    private static Scene nudged(int parameter, double step) {
        List<ScenePath> paths = new ArrayList<>(CROWDED.paths());
        ScenePath p = paths.get(parameter / 3);
        double[] by = new double[3];
        by[parameter % 3] = step;
        paths.set(
                parameter / 3,
                new ScenePath(
                        p.azimuthDeg() + by[0],
                        p.zenithDeg() + by[1],
                        p.delayNs() + by[2],
                        p.powerDb(),
                        p.phaseDeg(),
                        p.source()));
        return new Scene(paths);
    }

    private static ComplexMatrix signal(Synthesis bench, Scene scene, ComplexMatrix symbols) {
        ComplexMatrix frames =
                bench.observe(scene, symbols, 0, new SplittableRandom(0)).frames();
        ComplexMatrix row = new ComplexMatrix(1, frames.rows() * frames.columns());
        frames.flattenInto(row, 0);
        return row;
    }

    @Test
    void matchesTheNumPyBaseline() {
        String script = """
                import sys, numpy as np
                sys.dont_write_bytecode = True
                sys.path.insert(0, sys.argv[1])
                import model
                az, zen, ns, db, deg, source = np.array([row.split(',') for row in sys.argv[3:]], float).T
                b = model.Bench()
                gains = 10 ** (db / 20) * np.exp(1j * np.radians(deg) - 2j * np.pi * b.f0 * ns * 1e-9)
                s = gains[:, None] * np.exp(2j * np.pi * np.outer(source, np.arange(b.frames)) / b.frames)
                truth = np.c_[np.radians(az), np.radians(zen), ns * 1e-9]
                print(*(model.bound(b, truth, s, float(sys.argv[2])) * [180 / np.pi, 180 / np.pi, 1e9]).ravel())
                """;
        List<String> command = new ArrayList<>(List.of(Outcome.PYTHON, "-c", script, "testbench/baseline", "" + NOISE));
        for (ScenePath p : CROWDED.paths()) {
            command.add(Text.format(
                    "%f,%f,%f,%f,%f,%d",
                    p.azimuthDeg(),
                    p.zenithDeg(),
                    p.delayNs(),
                    p.powerDb(),
                    p.phaseDeg(),
                    p.source().charAt(0) - 'a'));
        }
        String[] expected = Outcome.of(new ProcessBuilder(command))
                .succeeded()
                .out()
                .strip()
                .split(" ");
        double[] actual = flat(bounds(PAPER, CROWDED, 20));
        assertThat(expected).hasSameSizeAs(actual);
        for (int p = 0; p < actual.length; p++) {
            assertThat(actual[p]).isCloseTo(Double.parseDouble(expected[p]), withinPercentage(0.001));
        }
    }

    @Test
    void isInfiniteForWhatABenchCannotTell() {
        Bound line = bounds(Benches.listed(8, Benches.ONE_TONE, i -> new Position(0, 0, 0.5 * i)), FIVE, 10)
                .get(0);
        assertThat(line.azimuthStdDeg()).isInfinite();
        assertThat(line.zenithStdDeg()).isFinite();
        Synthesis tooFew = Benches.listed(3, Benches.ONE_TONE, i -> new Position(0.3 * i, 0.2 * i * i, 0));
        assertThat(bounds(tooFew, FIVE, 1)).allMatch(bound -> bound.azimuthStdDeg() > 90);
        assertThat(line.delayStdNs()).isInfinite();
        assertThat(bounds(Synthesis.paper(10, 40, 0, 20), FIVE, 10).get(0).azimuthStdDeg())
                .isInfinite();
    }
}
