package org.ringsweep.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringsweep.internal.estimate.Benches.path;
import static org.ringsweep.internal.estimate.Benches.scene;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.estimate.bound.Bound;
import org.ringsweep.internal.study.Synthesis;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** A fault in some subcarriers, rows or frames costs only those, and is named. */
class FaultKindsTest {
    private static final Band BAND = new Band(28e9, 32, 50e6);
    private static final Synthesis BENCH = new Synthesis(
            new Cylinder(6, 16, 0.9 * Benches.WAVELENGTH, Benches.WAVELENGTH / 2), BAND, new Weights.Direct());
    private static final Scene TWO = scene(path(41, 70, 3, 0, "a"), path(200, 105, 11, -6, "a"));

    /** Gives the value that a frame, row and subcarrier has in place of its own. */
    private interface Fault {
        Complex at(int frame, int row, int subcarrier, Complex value);
    }

    private final SplittableRandom random = new SplittableRandom(1);

    private Complex noise(double amplitude) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).multiply(amplitude / Math.sqrt(2));
    }

    private static Estimate estimate(Synthesis bench, Scene scene, int frames, Fault fault) {
        Observation observation = Benches.observe(bench, scene, frames, 20, 1);
        ComplexMatrix values = observation.frames();
        int count = bench.band().subcarriers();
        for (int t = 0; t < frames; t++) {
            for (int i = 0; i < values.columns(); i++) {
                Phasors.put(values, t, i, fault.at(t, i / count, i % count, Phasors.at(values, t, i)));
            }
        }
        return Method.T_ML.estimate(observation, OptionalInt.empty());
    }

    private static void assertCostsLittle(int frames, Fault fault, Warning.Code code, String named) {
        Estimate sound = estimate(BENCH, TWO, frames, (t, row, f, value) -> value);
        Estimate faulty = estimate(BENCH, TWO, frames, fault);

        assertThat(sound.warnings()).isEmpty();
        assertThat(faulty.warnings()).extracting(Warning::code).containsOnly(code);
        assertThat(faulty.warnings().get(0).text()).contains(named);
        Benches.assertHonest(faulty, TWO, BAND);
        assertThat(faulty.paths().get(0).azimuthStdDeg() / sound.paths().get(0).azimuthStdDeg())
                .isBetween(0.9, 1.35);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 7, 7, 0.3, subcarrier 7 ",
        "8, 7, 7, 0.1, subcarrier 7 ",
        "8, 20, 29, 3, subcarriers 20-29",
        "1, 0, 5, 30, subcarriers 0-5"
    })
    void anotherTransmitter(int frames, int first, int last, double amplitude, String named) {
        ComplexMatrix other = Benches.observe(BENCH, scene(path(300, 80, 0, 0, "b")), 1, 400, 1)
                .frames();
        List<Complex> data = Stream.generate(
                        () -> Phasors.unit(random.nextDouble(7)).multiply(amplitude))
                .limit(frames * 32L)
                .toList();

        assertCostsLittle(
                frames,
                (t, row, f, value) -> f < first || f > last
                        ? value
                        : value.add(data.get(32 * t + f).multiply(Phasors.at(other, 0, 32 * row + f))),
                Warning.Code.INTERFERENCE,
                named);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void deadZeroedNoisyAndReversedElements(int frames) {
        Warning.Code bad = Warning.Code.BAD_ELEMENT;

        assertCostsLittle(
                frames,
                (t, row, f, value) -> row == 9 || row == 40 ? noise(0.1) : value,
                bad,
                "element 9, element 40,");
        assertCostsLittle(
                frames,
                (t, row, f, value) -> row == 9 ? Complex.ZERO : value,
                bad,
                "element 9, for being masked, missing or only zeros");
        assertCostsLittle(frames, (t, row, f, value) -> row == 9 ? value.add(noise(3)) : value, bad, "element 9,");
        assertCostsLittle(frames, (t, row, f, value) -> row == 9 ? value.negate() : value, bad, "element 9,");
        assertCostsLittle(
                frames, (t, row, f, value) -> row / 16 == 2 ? noise(0.1) : value, bad, "from element 32 to element 47");
    }

    @Test
    void swappedCables() {
        ComplexMatrix sound = Benches.observe(BENCH, TWO, 4, 20, 1).frames();

        assertCostsLittle(
                4,
                (t, row, f, value) -> row == 3 || row == 5 ? Phasors.at(sound, t, 32 * (8 - row) + f) : value,
                Warning.Code.BAD_ELEMENT,
                "element 3, element 5,");
    }

    @ParameterizedTest
    @CsvSource({"5, 5, 0.3, frame 5 ", "7, 9, 4, frames 7-9", "0, 0, 0.1, frame 0 "})
    void framesThatComeLate(int first, int last, double lateNs, String named) {
        assertCostsLittle(
                10,
                (t, row, f, value) -> t < first || t > last
                        ? value
                        : value.multiply(Phasors.unit(-2e-9 * Math.PI * BAND.offsetHz(f) * lateNs)),
                Warning.Code.FRAME_JUMP,
                named);
    }

    @Test
    void framesWithAnotherGainOrABurstOfNoise() {
        assertCostsLittle(
                10, (t, row, f, value) -> t == 3 ? value.multiply(10) : value, Warning.Code.FRAME_JUMP, "frame 3 ");
        assertCostsLittle(
                10, (t, row, f, value) -> t == 3 ? value.multiply(0.3) : value, Warning.Code.FRAME_JUMP, "frame 3 ");
        assertCostsLittle(
                10, (t, row, f, value) -> t == 6 ? value.add(noise(5)) : value, Warning.Code.FRAME_JUMP, "frame 6 ");
        assertCostsLittle(10, (t, row, f, value) -> t == 6 ? Complex.ZERO : value, Warning.Code.FRAME_JUMP, "frame 6 ");
    }

    @Test
    void independentSourcesSideBySideAreNoMotion() {
        Scene pair = scene(path(41, 70, 3, 0, "a"), path(50, 70, 3, 0, "b"));
        Estimate estimate = Benches.estimate(BENCH, pair, 20, 20);

        Benches.assertHonest(estimate, pair, BAND);
        assertThat(estimate.warnings()).isEmpty();
    }

    /** Over so many frames, any unevenness of the noise is far more than chance. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void unequalChannelsOfASmallRingAddNoSource(int sources) {
        Synthesis ring =
                new Synthesis(new Cylinder(1, 7, 0.45 * Benches.WAVELENGTH, 1), Benches.ONE_TONE, new Weights.Direct());
        Scene scene = new Scene(
                List.of(path(123, 60, 0, 0, "a"), path(260, 50, 0, -3, "b")).subList(0, sources));

        Benches.assertHonest(
                estimate(ring, scene, 4000, (t, row, f, value) -> value.add(noise(0.3 + 0.04 * row))),
                scene,
                Benches.ONE_TONE);
    }

    /** What the receiver knows of its noise is used where one snapshot could never show it. */
    @Test
    void statedVariancesWeighTheRows() {
        Synthesis bench = new Synthesis(BENCH.geometry(), Benches.ONE_TONE, new Weights.Direct());
        Scene one = scene(path(41, 70, 0, 0, "a"));
        double[] variances = IntStream.range(0, 96)
                .mapToDouble(row -> row % 2 == 0 ? 1 : 100)
                .toArray();
        double squares = 0;
        for (int trial = 0; trial < 100; trial++) {
            Observation plain = Benches.observe(bench, one, 1, 400, trial);
            IntStream.range(0, 96)
                    .forEach(row -> Phasors.put(
                            plain.frames(),
                            0,
                            row,
                            Phasors.at(plain.frames(), 0, row).add(noise(0.03 * Math.sqrt(variances[row])))));
            Observation stated = new Observation(
                    plain.manifold(),
                    plain.band(),
                    plain.weights(),
                    plain.frames(),
                    new Variances(variances, new double[] {1}),
                    1,
                    plain.naming().row());
            double error = Method.T_ML
                            .estimate(stated, OptionalInt.empty())
                            .paths()
                            .get(0)
                            .azimuthDeg()
                    - 41;
            squares +=
                    Math.pow(error / Bound.of(stated, one, 0.03 * 0.03).get(0).azimuthStdDeg(), 2);
        }

        assertThat(Math.sqrt(squares / 100)).isBetween(0.8, 1.2);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3", "8, 0.1", "8, 2"})
    void aTransmitterOverTheWholeBandIsNoRowOfPaths(int frames, double amplitude) {
        ComplexMatrix other = Benches.observe(BENCH, scene(path(300, 80, 0, 0, "b")), 1, 400, 1)
                .frames();
        List<Complex> data = Stream.generate(
                        () -> Phasors.unit(random.nextDouble(7)).multiply(amplitude))
                .limit(frames * 32L)
                .toList();
        Estimate estimate = estimate(
                BENCH,
                TWO,
                frames,
                (t, row, f, value) -> value.add(data.get(32 * t + f).multiply(Phasors.at(other, 0, 32 * row + f))));

        Benches.assertHonest(estimate, TWO, BAND);
        assertThat(estimate.warnings())
                .singleElement()
                .asString()
                .containsPattern("INTERFERENCE.*azimuth (299|300|301), zenith (79|80|81)");
    }

    @Test
    void sourcesThatTakeTurnsAreNoMotion() {
        ComplexMatrix later = Benches.observe(BENCH, scene(path(55, 70, 3, 0, "b")), 20, 20, 2)
                .frames();
        Estimate estimate = estimate(
                BENCH,
                scene(path(41, 70, 3, 0, "a")),
                20,
                (t, row, f, value) -> t < 10 ? value : Phasors.at(later, t, 32 * row + f));

        Benches.assertHonest(estimate, scene(path(41, 70, 3, 0, "a"), path(55, 70, 3, 0, "b")), BAND);
        assertThat(estimate.warnings()).extracting(Warning::code).doesNotContain(Warning.Code.MOTION);
    }

    @Test
    void aPathThatMovesLeavesTheOthersTheirAccuracy() {
        Observation observation = Benches.observe(BENCH, scene(path(200, 105, 11, -6, "a")), 16, 20, 1);
        for (int t = 0; t < 16; t++) {
            observation
                    .frames()
                    .rows(t, 1)
                    .addScaled(
                            1,
                            Benches.observe(BENCH, scene(path(60, 80 + 0.6 * t, 3, 0, "a")), 1, 400, t)
                                    .frames());
        }
        Estimate estimate = Method.T_ML.estimate(observation, OptionalInt.empty());

        Benches.assertFinds(estimate, scene(path(60, 84.5, 3, 0, "a"), path(200, 105, 11, -6, "a")), BAND, 0.2, 0.01);
        assertThat(estimate.paths().get(1).azimuthStdDeg()).isLessThan(0.01);
        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly(Warning.Code.MOTION);
    }
}
