package org.ringsweep.internal.chamber.manifold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Antenna;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Survey;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.chamber.Aspect;
import org.ringsweep.internal.report.ManifoldPage;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** Responses are made here from a formula of their own, and tables are held against it between the samples. */
class ManifoldFitTest {
    private static final Band TONE = new Band(28e9, 1, 0);
    private static final Band WIDE = new Band(28e9, 32, 62.5e6);
    private static final Cylinder RINGS = new Cylinder(2, 8, 0.007, 0.005, true);

    private final SplittableRandom random = new SplittableRandom(1);

    /** Elements that face outward with a cardioid, each with a phase of its own. The source is at a distance, or far. */
    private static ComplexMatrix heard(Band band, Vector3 u, double distanceM, double delayNs) {
        ComplexMatrix heard = new ComplexMatrix(RINGS.elements(), band.subcarriers());
        for (int e = 0; e < heard.rows(); e++) {
            Vector3 place = RINGS.points().get(e);
            Vector3 toSource = u.times(distanceM).plus(-1, place);
            double gain = (1.2 + toSource.unit().dot(Vector3.toward(RINGS.bearingRadians(e), Math.PI / 2)))
                    * distanceM
                    / toSource.length();
            for (int f = 0; f < band.subcarriers(); f++) {
                heard.setPolar(
                        e,
                        f,
                        gain,
                        0.7 * e * e
                                + Band.wavenumber(band.frequencyHz(f)) * (distanceM - toSource.length())
                                - 2e-9 * Math.PI * band.offsetHz(f) * delayNs);
            }
        }
        return heard;
    }

    private static ComplexMatrix far(Band band, Aspect aspect) {
        return heard(band, aspect.direction(), 1e5, 0);
    }

    private static List<Aspect> grid(int fromZenith, int toZenith, Double distanceM) {
        return IntStream.iterate(fromZenith, zenith -> zenith <= toZenith, zenith -> zenith + 15)
                .boxed()
                .flatMap(zenith ->
                        IntStream.range(0, 24).mapToObj(step -> new Aspect(15 * step, zenith, null, distanceM)))
                .toList();
    }

    /** With noise 50 dB down. */
    private FittedManifold fit(
            Band band, Geometry geometry, List<Aspect> aspects, Function<Aspect, ComplexMatrix> responses) {
        List<ComplexMatrix> all = aspects.stream().map(responses).toList();
        for (ComplexMatrix one : all) {
            double deviation = 0.003 * Math.abs(Double.isNaN(one.energy(0, 0)) ? 0 : Math.sqrt(one.energy(0, 0)));
            IntStream.range(0, one.rows() * one.columns())
                    .forEach(i -> one.add(
                            i / one.columns(),
                            i % one.columns(),
                            deviation * random.nextGaussian(),
                            deviation * random.nextGaussian()));
        }
        return ManifoldFit.of(
                new Soundings("test", band, geometry, aspects, all::get, OptionalDouble.empty(), 0.01),
                Progress.SILENT);
    }

    /** The worst share, in decibels, that no gain explains, at the top of the band. */
    private double missDb(FittedManifold fitted, Band band, double fromZenith, double toZenith) {
        ArrayManifold manifold = ArrayManifold.of(
                new Antenna(fitted.geometry(), true, new Elements.Embedded(fitted.table()), null), band);
        return IntStream.range(0, 40)
                .mapToObj(i -> new Aspect(
                        random.nextDouble(360), fromZenith + random.nextDouble() * (toZenith - fromZenith), null, null))
                .mapToDouble(aspect -> {
                    ComplexMatrix truth = far(band, aspect).transpose().rows(band.subcarriers() - 1, 1);
                    ComplexMatrix table = manifold.toward(aspect.direction(), band.topHz());
                    return 10 * Math.log10(1 - truth.timesAdjoint(table).energy() / truth.energy() / table.energy());
                })
                .max()
                .orElseThrow();
    }

    private ComplexMatrix withAnyGain(ComplexMatrix responses) {
        Complex gain = Phasors.unit(random.nextDouble(7)).multiply(Math.pow(10, random.nextDouble(-1, 1)));
        IntStream.range(0, responses.rows()).forEach(e -> Phasors.scale(responses, e, gain));
        return responses;
    }

    @Test
    void scatteredDirectionsWithUnknownGainsGapsAndNoGeometry() {
        List<Aspect> aspects = Stream.generate(() -> new Aspect(
                        random.nextDouble(360), Math.toDegrees(Math.acos(random.nextDouble(-0.6, 0.6))), null, null))
                .limit(250)
                .toList();

        FittedManifold fitted = fit(TONE, null, aspects, aspect -> {
            ComplexMatrix responses = withAnyGain(far(TONE, aspect));
            responses.scaleRow(1 + random.nextInt(15), Double.NaN);
            return responses;
        });

        assertThat(fitted.gains()).isEqualTo(Gains.UNKNOWN);
        assertThat(missDb(fitted, TONE, 60, 120)).isLessThan(-30);
    }

    @Test
    void aSingleCutStaysOneAndKeepsItsLevels() {
        FittedManifold fitted = fit(TONE, RINGS, grid(90, 90, null), aspect -> far(TONE, aspect));

        assertThat(fitted.table().zenithsDeg()).containsExactly(90);
        assertThat(fitted.gains()).isEqualTo(Gains.COHERENT);
        assertThat(missDb(fitted, TONE, 90, 90)).isLessThan(-40);
        assertThat(fitted.doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNearSourceGivesTheFarField(boolean placed) {
        Function<Aspect, ComplexMatrix> near = aspect -> heard(TONE, aspect.direction(), 0.08, 0);

        assertThat(missDb(fit(TONE, placed ? RINGS : null, grid(60, 120, 0.08), near), TONE, 70, 110))
                .isLessThan(-35);
        assertThat(missDb(fit(TONE, placed ? RINGS : null, grid(60, 120, null), near), TONE, 70, 110))
                .isGreaterThan(-27);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEchoIsGatedOutWhetherOrNotTheTimingHolds(boolean steady) {
        FittedManifold fitted = fit(WIDE, RINGS, grid(90, 90, null), aspect -> {
            double delayNs = steady ? 3 : random.nextDouble(16);
            return heard(WIDE, aspect.direction(), 1e5, delayNs)
                    .addScaled(
                            0.3,
                            heard(
                                    WIDE,
                                    new Aspect(aspect.azimuthDeg() + 70, 60, null, null).direction(),
                                    1e5,
                                    delayNs + 2.7));
        });

        assertThat(fitted.gate().echo().orElseThrow().laterNs()).isCloseTo(2.7, within(0.3));
        assertThat(fitted.gate().echo().orElseThrow().powerDb()).isCloseTo(-10.5, within(2.0));
        assertThat(missDb(fitted, WIDE, 90, 90)).isLessThan(-35);
    }

    @Test
    void anElementWithALongCableAndSubcarriersThatAreMissing() {
        FittedManifold fitted = fit(WIDE, RINGS, grid(90, 90, null), aspect -> {
            ComplexMatrix responses = heard(WIDE, aspect.direction(), 1e5, 3);
            responses
                    .rows(5, 1)
                    .paste(0, heard(WIDE, aspect.direction(), 1e5, 3.6).rows(5, 1), 0, 32);
            IntStream.range(0, 16).forEach(e -> responses.set(e, 16, Double.NaN, Double.NaN));
            return responses;
        });

        ComplexMatrix table = ArrayManifold.of(
                        new Antenna(RINGS, true, new Elements.Embedded(fitted.table()), null), WIDE)
                .steer(Wave.plane(Vector3.Y), WIDE.frequencyHz(3), WIDE.frequencyHz(4));
        Complex turn = Phasors.at(table, 1, 5)
                .divide(Phasors.at(table, 0, 5))
                .divide(Phasors.at(table, 1, 13).divide(Phasors.at(table, 0, 13)));
        assertThat(-turn.getArgument() / (2e-9 * Math.PI * WIDE.spacingHz())).isCloseTo(0.6, within(0.02));
        assertThat(fitted.odd()).isEmpty();
    }

    @Test
    void weakAndSwappedElementsAreNamedAndAStrayDirectionIsLeftOut() {
        FittedManifold fitted = fit(TONE, RINGS, grid(60, 120, null), aspect -> {
            boolean slipped = aspect.azimuthDeg() == 45 && aspect.zenithDeg() == 90;
            ComplexMatrix responses = far(TONE, slipped ? new Aspect(100, 90, null, null) : aspect)
                    .select(new int[] {0, 1, 10, 3, 4, 5, 6, 7, 8, 9, 2, 11, 12, 13, 14, 15});
            responses.scaleRow(6, 0.4);
            return responses;
        });

        assertThat(fitted.odd()).extracting(OddElements.Odd::element).containsExactly(2, 6, 10);
        assertThat(String.join(" ", fitted.doubts()))
                .contains(
                        "ring 0 element 6 is 8 dB weaker",
                        "cables were swapped",
                        "Left out: 1 direction",
                        "azimuth 45.0, zenith 90.0");
    }

    @ParameterizedTest
    @CsvSource({
        "'5 6 13 14',0.05,'is 26 dB weaker, so probably dead'",
        "'4 5 6',0.316,is 10 dB weaker",
        "'0 1 2 3 8 9 10 11',0.316,'is 10 dB weaker, so faulty or cross-polarised'"
    })
    void elementsThatFailTogetherAreNamedForTheirLevel(String faulty, double gain, String how) {
        List<Integer> elements =
                Stream.of(faulty.split(" ")).map(Integer::valueOf).toList();
        FittedManifold fitted = fit(TONE, RINGS, grid(90, 90, null), aspect -> {
            ComplexMatrix responses = far(TONE, aspect);
            elements.forEach(element -> responses.scaleRow(element, gain));
            return responses;
        });

        assertThat(fitted.odd())
                .isEqualTo(
                        elements.stream().map(e -> new OddElements.Odd(e, how)).toList());
        assertThat(ManifoldPage.of("unit", fitted))
                .contains(
                        "<strong>CHECK",
                        elements.size() + " elements differ from the rest",
                        "within the -20 dB",
                        "This fit: -");
    }

    /** Scatter that differs from sample to sample cannot be predicted: 0.2 in each part is 14 dB below the mean element. */
    @ParameterizedTest
    @CsvSource({"0, pass, GOOD, within", "0.2, fail, POOR, above"})
    void theVerdictFollowsTheErrorOfDirectionsThatWereLeftOut(double scatter, String style, String word, String side) {
        FittedManifold fitted = fit(TONE, RINGS, grid(90, 90, null), aspect -> {
            ComplexMatrix responses = far(TONE, aspect);
            IntStream.range(0, responses.rows())
                    .forEach(
                            e -> responses.add(e, 0, scatter * random.nextGaussian(), scatter * random.nextGaussian()));
            return responses;
        });

        assertThat(ManifoldPage.of("unit", fitted))
                .contains("class=\"" + style + "\"", "<strong>" + word, side + " the -20 dB");
    }

    @Test
    void aHoleInTheSamplesIsMarked() {
        List<Aspect> aspects = grid(30, 150, null).stream()
                .filter(aspect -> aspect.direction().dot(Vector3.X) < 0.7)
                .toList();

        Survey survey = fit(TONE, RINGS, aspects, aspect -> far(TONE, aspect)).survey();

        assertThat(survey.covers(Vector3.X)).isFalse();
        assertThat(survey.covers(Vector3.Y)).isTrue();
    }

    @Test
    void theErrorThatIsStatedIsThatOfNewSamples() {
        FittedManifold fitted = fit(TONE, RINGS, grid(60, 120, null), aspect -> {
            ComplexMatrix responses = far(TONE, aspect);
            double deviation = Math.sqrt(0.01 * responses.energy() / 16 / 2);
            IntStream.range(0, 16)
                    .forEach(e ->
                            responses.add(e, 0, deviation * random.nextGaussian(), deviation * random.nextGaussian()));
            return responses;
        });

        assertThat(10 * Math.log10(fitted.survey().error())).isBetween(-20.5, -18.0);
        assertThat(missDb(fitted, TONE, 70, 110)).as("the noise is smoothed").isLessThan(-22);
    }

    @Test
    void responsesInAnotherOrderThanTheirDirectionsAreRefused() {
        assertThatThrownBy(() -> fit(
                        TONE,
                        RINGS,
                        grid(60, 120, null),
                        aspect ->
                                far(TONE, new Aspect(random.nextDouble(360), random.nextDouble(60, 120), null, null))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("each response has its own direction");
    }

    @Test
    void finelySampledCutsAreTriedOnEachOther() {
        List<Aspect> cuts = IntStream.range(0, 360)
                .mapToObj(i -> new Aspect(i / 3 * 3, 70 + 20 * (i % 3), null, null))
                .toList();
        List<Vector3> directions = cuts.stream().map(Aspect::direction).toList();

        assertThat(Math.toDegrees(
                        Region.of(directions, new Neighbours(directions)).gap()))
                .isBetween(15.0, 20.0);
    }

    @Test
    void aCutThroughThePoleIsRefusedWithItsMend() {
        List<Aspect> aspects = grid(0, 60, null).stream()
                .filter(aspect -> aspect.azimuthDeg() % 180 == 0)
                .toList();

        assertThatThrownBy(() -> fit(TONE, RINGS, aspects, aspect -> far(TONE, aspect)))
                .hasMessageContaining("so that the cut is level");
    }

    /** A few directions anywhere, the poles and repeats among them, with any slants, gaps and silence. */
    @Property(tries = 100, seed = "1")
    void anySoundingsGiveAFiniteTableOrAMessage(@ForAll long seed, @ForAll boolean placed) {
        SplittableRandom dice = new SplittableRandom(seed);
        Band band = new Band(28e9, 1 + dice.nextInt(9), 1e8);
        double stepDeg = List.of(0.004, 0.3, 10.0, 30.0).get(dice.nextInt(4));
        int zeniths = 1 + dice.nextInt(4);
        int firstZenith = 90 * dice.nextInt(2);
        int slants = 1 + dice.nextInt(3);
        double gaps = dice.nextBoolean() ? 0 : dice.nextDouble();
        List<Aspect> aspects = IntStream.range(0, 1 + dice.nextInt(60))
                .mapToObj(i -> new Aspect(
                        stepDeg * dice.nextInt(8),
                        firstZenith + stepDeg * dice.nextInt(zeniths),
                        45.0 * dice.nextInt(slants),
                        seed % 3 == 0 ? 0.5 : null))
                .toList();
        try {
            FittedManifold fitted = fit(band, placed ? RINGS : null, aspects, aspect -> {
                ComplexMatrix responses = far(band, aspect).scale(Math.min(1, dice.nextInt(10)));
                IntStream.range(0, 16)
                        .filter(e -> dice.nextDouble() < gaps)
                        .forEach(e -> responses.set(e, dice.nextInt(band.subcarriers()), Double.NaN, Double.NaN));
                return responses;
            });
            assertThat(fitted.table().meanGain()).isCloseTo(1, within(1e-3));
            assertThat(fitted.survey().error()).isBetween(0.0, 0.25);
            assertThat(ManifoldPage.of("any", fitted)).doesNotContain("NaN");
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("test: ");
        }
    }
}
