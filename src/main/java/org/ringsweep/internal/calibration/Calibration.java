package org.ringsweep.internal.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Antenna;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.bench.AntennaDigest;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.CalibrationSetup;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.bench.Receiver;
import org.ringsweep.internal.bench.ShifterTable;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.Corrections;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * The measured errors of one unit.
 *
 * @param created in ISO 8601
 * @param settings those of the bench that the errors depend on, by their keys
 * @param uncertaintyDeg of a shifter's phase, from how well two separate measurements of it agree
 */
public record Calibration(
        String created,
        Map<String, String> settings,
        Sweep.Hardware hardware,
        double uncertaintyDeg,
        Corrections corrections,
        List<String> warnings) {

    /** Absent for isotropic elements. The gains are what is left once the patterns are taken out, so they depend on those. */
    private static final String ELEMENTS = "[element]";

    /** Absent for those of the bench. */
    private static final String FREQUENCIES = "the list of frequencies";

    private static final String WIRING = "[combiner] wiring";

    /** Whether it was made from files of elements' responses. Each element is then a chain of its own, with one shifter. */
    public boolean isOfFiles() {
        return hardware.all().isEmpty();
    }

    /** Refuses a bench, or devices, other than those that were calibrated. */
    public void check(Bench bench, int bits, Sweep.Hardware present) {
        if (isOfFiles()) {
            throw bench.problem(
                    "the calibration was made from files, and says nothing of this bench's shifters and chains. Run `ringsweep calibrate` without --from.");
        }
        if (!hardware.equals(present)) {
            throw bench.problem("the calibration is of other devices: " + firstDifference(hardware, present)
                    + ". Calibrate this bench.");
        }
        checkSettings(bench, settings.keySet().stream(), settingsOf(bench, bits, present));
        checkSizes(
                bench,
                bench.band(),
                bench.combiner().shifters(),
                bench.combiner().chains());
    }

    /** The same for a user's files, as far as their bench and their own band can tell. */
    void checkForFiles(Bench bench, Band band) {
        Map<String, String> now = arrayAndBand(bench, band);
        if (!isOfFiles()) {
            now.put(WIRING, wiring(bench.combiner()));
        }
        checkSettings(bench, now.keySet().stream(), now);
        int elements = bench.geometry().elements();
        checkSizes(
                bench,
                band,
                isOfFiles() ? elements : bench.combiner().shifters(),
                isOfFiles() ? elements : bench.combiner().chains());
    }

    private void checkSettings(Bench bench, Stream<String> keys, Map<String, String> now) {
        Stream.concat(keys, Stream.of(ELEMENTS, FREQUENCIES)).sorted().forEach(key -> {
            String then = settings.getOrDefault(key, "unset");
            if (!then.equals(now.getOrDefault(key, "unset"))) {
                throw bench.problem(Text.format(
                        "the calibration is of another bench: %s was %s and is now %s. Calibrate this bench.",
                        key, Spelling.quote(then), Spelling.quote(now.getOrDefault(key, "unset"))));
            }
        });
    }

    private void checkSizes(Bench bench, Band band, int shifters, int chains) {
        boolean fits = corrections.shifterGains().size() == shifters
                && corrections.chainResponses().size() == chains
                && corrections.chainResponses().stream().allMatch(chain -> chain.size() == band.subcarriers());
        if (!fits) {
            throw bench.problem(
                    "the calibration does not hold a gain for each of its shifters, chains and subcarriers. Calibrate this bench.");
        }
    }

    /** Numbers are written to ten digits, so that the text is the same under every JDK. */
    static Map<String, String> arrayAndBand(Bench bench, Band band) {
        Map<String, String> settings = new TreeMap<>();
        Antenna antenna = bench.array().antenna();
        settings.put("[array]", antenna.placed() ? array(bench.geometry()) : "no geometry");
        AntennaDigest.of(antenna).ifPresent(elements -> settings.put(ELEMENTS, elements));
        settings.put("[band] center_hz", number(bench.band().centerHz()));
        settings.put("[band] subcarriers", String.valueOf(bench.band().subcarriers()));
        settings.put("[band] spacing_hz", number(bench.band().spacingHz()));
        if (!band.equals(bench.band())) {
            settings.put(
                    FREQUENCIES,
                    AntennaDigest.of(Arrays.stream(band.frequenciesHz()).map(Math::rint)));
        }
        return settings;
    }

    private static String wiring(Combiner combiner) {
        return Text.kebab(combiner.wiring()) + " to " + Text.count(combiner.chains(), "chain");
    }

    static Map<String, String> settingsOf(Bench bench, int bits, Sweep.Hardware hardware) {
        Map<String, String> settings = arrayAndBand(bench, bench.band());
        Combiner combiner = bench.combiner();
        settings.put(WIRING, wiring(combiner));
        settings.put("[combiner] phase_bits", String.valueOf(bits));
        settings.put("[combiner] shifter_phase", combiner.lagging() ? "lag" : "lead");
        settings.put("[combiner] shifter_table", table(combiner.measuredTable(), bench.band()));
        Receiver receiver = bench.receiver();
        settings.put("[receiver] reference", Text.kebab(receiver.reference()));
        settings.put("[receiver] sample_rate_hz", number(bench.numerology().sampleRateHz()));
        settings.put("[receiver] if_hz", number(receiver.ifHz().orElse(0)) + (receiver.inverted() ? " inverted" : ""));
        CalibrationSetup known = bench.calibration();
        String place = known.align() != CalibrationSetup.Align.SOURCE
                ? ""
                : Text.format(
                        " at %.3f, %.3f, %.4f m, %.4f ns",
                        known.first().azimuthDeg(),
                        known.first().zenithDeg(),
                        known.distanceMetres().orElse(0),
                        known.delayNs());
        settings.put("[calibration] align", Text.kebab(known.align()) + place);
        if (hardware.anyMock()) {
            settings.put(
                    "[mock]",
                    Text.kebab(bench.mock().impairments()) + ", unit "
                            + bench.mock().unit());
        }
        return settings;
    }

    private static String array(Geometry geometry) {
        if (geometry instanceof Cylinder c) {
            return Text.format(
                    "%d x %d, %s m, %s m",
                    c.rings(), c.elementsPerRing(), number(c.radiusMetres()), number(c.ringSpacingMetres()));
        }
        return "positions "
                + AntennaDigest.of(geometry.positions().stream()
                        .flatMapToDouble(p -> DoubleStream.of(p.xMetres(), p.yMetres(), p.zMetres())));
    }

    private static String table(@Nullable ShifterTable table, Band band) {
        if (table == null) {
            return "none";
        }
        ComplexMatrix states = table.over(band);
        return "table "
                + AntennaDigest.of(IntStream.range(0, states.rows())
                        .boxed()
                        .flatMapToDouble(state -> DoubleStream.of(states.re(state)[0], states.im(state)[0])));
    }

    private static String number(double value) {
        return new BigDecimal(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String firstDifference(Sweep.Hardware then, Sweep.Hardware now) {
        List<Identity> before = then.all();
        List<Identity> after = now.all();
        if (before.size() != after.size()) {
            return "it had " + before.size() + " and there are " + after.size();
        }
        int at = IntStream.range(0, before.size())
                .filter(i -> !before.get(i).equals(after.get(i)))
                .findFirst()
                .orElse(0);
        return name(before.get(at)) + " stood where " + name(after.get(at)) + " is now";
    }

    private static String name(Identity identity) {
        return Spelling.quote(identity.model() + " " + identity.serial());
    }
}
