package org.ringsweep.internal.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.format.text.PositionsFile;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.waveform.Numerology;

/** Reads bench files. */
public final class BenchFile {
    static final int VERSION = 1;

    private static final int MOST_ELEMENTS = 16_384;
    private static final int MOST_SUBCARRIERS = 16_384;
    private static final int MOST_SYMBOL_SAMPLES = 1 << 16;
    private static final int MOST_FRAMES = 1024;
    private static final double LOWEST_HZ = 1e6;
    private static final double HIGHEST_HZ = 1e12;
    private static final double WIDEST_WAVELENGTHS = 1000;

    /** Frames by default: the paper's 20, and fewer where many subcarriers give the same gain against noise. */
    private static final int USUAL_FRAMES = 20;

    private static final int FEWEST_USUAL_FRAMES = 4;
    private static final int USUAL_CELLS = 1280;

    private BenchFile() {}

    public static Bench read(Path file) {
        String text = TextFile.read(file);
        return parse(text, file.toString(), file.resolveSibling(""));
    }

    /** The paper's array, which is the built-in mock bench. */
    public static Bench builtIn() {
        return parse(BenchTemplate.PAPER.text(), "the built-in bench");
    }

    /** Paths in the text are relative to the working folder. */
    public static Bench parse(String text, String name) {
        return parse(text, name, Path.of(""));
    }

    private static Bench parse(String text, String name, Path folder) {
        TomlTable root = TomlTable.parse(text, name, folder);
        if (root.integer("version", 1, Integer.MAX_VALUE, VERSION) > VERSION) {
            throw root.problem("version", "is of a later Ringsweep. Upgrade to read this file.");
        }
        if (root.has("axes") || root.has("bench")) {
            throw root.problem("is a campaign's plan, not a bench. Run it with `ringsweep campaign`.");
        }
        root.allow(
                "version", "array", "band", "combiner", "receiver", "source", "calibration", "mock", "board", "radio");
        TomlTable array = root.table("array");
        Band band = band(root.table("band"));
        Geometry geometry = geometry(array, band);
        Combiner combiner = CombinerSection.read(root.table("combiner"), geometry, band);
        Source source = source(root.table("source"));
        Receiver receiver = receiver(root.table("receiver"), band, combiner);
        DeviceSettings devices = DeviceSettings.read(root);
        TomlTable mock = root.table("mock").allow("impairments", "unit", "clock_offset_ppm", "shifter_table", "faults");
        OptionalInt statedMode = root.table("combiner").has("highest_mode")
                ? OptionalInt.of(combiner.highestMode())
                : OptionalInt.empty();
        Bench.Origin origin =
                new Bench.Origin(name, text, array.optionalPath("positions").orElse(null), statedMode);
        return new Bench(
                origin,
                geometry,
                band,
                combiner,
                receiver,
                Numerology.of(band, receiver.sampleRateHz()),
                source,
                calibration(root.table("calibration"), devices),
                mock(mock, source),
                devices,
                Faults.read(mock.table("faults")));
    }

    private static Band band(TomlTable table) {
        table.allow("center_hz", "subcarriers", "spacing_hz");
        double centerHz = table.number("center_hz", LOWEST_HZ, HIGHEST_HZ);
        int subcarriers = table.integer("subcarriers", 1, MOST_SUBCARRIERS);
        double spacingHz = subcarriers == 1
                ? table.number("spacing_hz", 1, HIGHEST_HZ, 0)
                : table.number("spacing_hz", 1, HIGHEST_HZ);
        Band band = new Band(centerHz, subcarriers, spacingHz);
        if (band.frequencyHz(0) <= 0) {
            throw table.problem(
                    "spacing_hz",
                    "makes the band " + Text.quantity(band.widthHz(), "Hz")
                            + " wide, which reaches below 0 Hz. It is the step between subcarriers, not the bandwidth.");
        }
        return band;
    }

    private static Geometry geometry(TomlTable table, Band band) {
        table.allow("rings", "elements_per_ring", "radius_m", "ring_spacing_m", "positions");
        Geometry geometry = table.has("positions") ? listed(table) : cylinder(table);
        if (geometry.elements() > MOST_ELEMENTS) {
            throw table.problem("has " + geometry.elements() + " elements; the limit is " + MOST_ELEMENTS + ".");
        }
        double wavelengths = extentMetres(geometry.positions()) * band.topHz() / Band.LIGHT_METRES_PER_SECOND;
        if (wavelengths > WIDEST_WAVELENGTHS) {
            throw table.problem(Text.format(
                    "is %.0f wavelengths across; the limit is %.0f. Are its lengths in metres?",
                    wavelengths, WIDEST_WAVELENGTHS));
        }
        return geometry;
    }

    private static Geometry listed(TomlTable table) {
        if (table.keys().size() > 1) {
            throw table.problem("positions", "lists the elements, so leave out the keys that describe rings.");
        }
        return PositionsFile.read(table.path("positions"));
    }

    private static Cylinder cylinder(TomlTable table) {
        int rings = table.integer("rings", 1, 256);
        int elements = table.integer("elements_per_ring", 1, 1024);
        double radius = table.number("radius_m", elements == 1 ? 0 : 1e-6, 1e3);
        double spacing =
                rings == 1 ? table.number("ring_spacing_m", 0, 1e3, 0) : table.number("ring_spacing_m", 1e-6, 1e3);
        return new Cylinder(rings, elements, radius, spacing);
    }

    private static double extentMetres(List<Position> positions) {
        return Stream.<ToDoubleFunction<Position>>of(Position::xMetres, Position::yMetres, Position::zMetres)
                .map(axis -> positions.stream().mapToDouble(axis).summaryStatistics())
                .mapToDouble(along -> along.getMax() - along.getMin())
                .max()
                .orElseThrow();
    }

    private static Receiver receiver(TomlTable table, Band band, Combiner combiner) {
        table.allow("frames", "reference", "sample_rate_hz", "if_hz", "inverted");
        int usualFrames = Math.max(FEWEST_USUAL_FRAMES, Math.min(USUAL_FRAMES, USUAL_CELLS / band.subcarriers()));
        OptionalDouble rateHz = sampleRate(table, band);
        boolean stepped = Numerology.of(band, rateHz).isStepped();
        Receiver.Reference usual =
                combiner.wiring() == Wiring.FULL ? Receiver.Reference.NONE : Receiver.Reference.ANTENNA;
        Receiver.Reference reference = table.choice("reference", stepped ? Receiver.Reference.CABLE : usual);
        if (stepped && reference != Receiver.Reference.CABLE) {
            throw table.problem(
                    "reference",
                    "must be \"cable\": the band is wider than the radio, and only a cabled reference can join its pieces.");
        }
        OptionalDouble ifHz = table.optionalNumber("if_hz", 1, HIGHEST_HZ);
        boolean inverted = table.bool("inverted", false);
        if (inverted && ifHz.isEmpty()) {
            throw table.problem("inverted", "describes a frequency converter, so give its if_hz too.");
        }
        if (ifHz.orElse(Double.MAX_VALUE) <= band.widthHz() / 2) {
            throw table.problem(
                    "if_hz", "must be above half the bandwidth, " + Text.quantity(band.widthHz() / 2, "Hz") + ".");
        }
        return new Receiver(table.integer("frames", 1, MOST_FRAMES, usualFrames), reference, rateHz, ifHz, inverted);
    }

    private static OptionalDouble sampleRate(TomlTable table, Band band) {
        OptionalDouble rateHz = table.optionalNumber("sample_rate_hz", 1, HIGHEST_HZ);
        if (rateHz.isPresent() && band.spacingHz() > 0) {
            double multiple = rateHz.getAsDouble() / band.spacingHz();
            double nearest =
                    Math.max(Numerology.FEWEST_SYMBOL_SAMPLES, Math.min(MOST_SYMBOL_SAMPLES, Math.rint(multiple)));
            if (Math.abs(multiple - nearest) > 1e-9 * nearest) {
                throw table.problem(
                        "sample_rate_hz",
                        Text.format(
                                "must be a whole multiple of spacing_hz, from %d to %d times. The nearest is %.0f.",
                                Numerology.FEWEST_SYMBOL_SAMPLES, MOST_SYMBOL_SAMPLES, nearest * band.spacingHz()));
            }
        }
        return rateHz;
    }

    private static Source source(TomlTable table) {
        table.allow("clock", "transmit");
        return new Source(table.choice("clock", Source.Clock.SHARED), table.bool("transmit", false));
    }

    private static CalibrationSetup calibration(TomlTable table, DeviceSettings devices) {
        table.allow("azimuth_deg", "zenith_deg", "distance_m", "delay_ns", "align");
        OptionalDouble distance = table.optionalNumber("distance_m", 1e-3, 1e6);
        double flightNs = distance.orElse(0) / Band.LIGHT_METRES_PER_SECOND * 1e9;
        // With real devices only the user knows whether the switch is wired; aligning on the scene would be ruinous.
        CalibrationSetup.Align usual =
                devices.isEmpty() ? CalibrationSetup.Align.INJECTION : CalibrationSetup.Align.NONE;
        return new CalibrationSetup(
                table.number("azimuth_deg", -360, 360, 0),
                table.number("zenith_deg", 0, 180, 90),
                distance,
                table.number("delay_ns", 0, 1e9, flightNs),
                table.choice("align", usual));
    }

    private static MockSettings mock(TomlTable table, Source source) {
        double usualPpm = source.clock() == Source.Clock.FREE ? 5 : 0;
        return new MockSettings(
                table.choice("impairments", MockSettings.Impairments.NONE),
                table.integer("unit", 1, Integer.MAX_VALUE, 1),
                table.number("clock_offset_ppm", -100, 100, usualPpm),
                table.optionalPath("shifter_table").map(ShifterTable::read).orElse(null));
    }
}
