package org.ringsweep.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.ModeEnergy;
import org.ringsweep.internal.support.Text;

/** Warnings about benches that work, but not as well as their owner may think. */
public final class BenchAdvice {
    private static final double TOLERABLE_ALIASING = 0.01;
    private static final double TOLERABLE_KEPT_ENERGY = 0.8;

    /** Rings meant to be half a wavelength apart are seldom typed exactly. */
    private static final double SPACING_SLACK = 1.02;

    /** The smallest pair in use is a quarter of a wavelength apart. A tenth is a slip of a digit or a prefix. */
    private static final double SMALLEST_WAVELENGTHS = 0.1;

    private static final int FINE_BITS = 6;
    private static final int FEWEST_TO_SHOW_A_MIRROR = 8;

    private BenchAdvice() {}

    /**
     * For data that has been through the Q-DFT, with modes up to the given one.
     *
     * @param takenForIdeal whether the method takes each mode to hold only itself
     */
    public static List<String> onModes(Bench bench, int highestMode, boolean takenForIdeal) {
        if (!(bench.geometry() instanceof Cylinder cylinder)) {
            return List.of();
        }
        ModeEnergy energy = ModeEnergy.of(bench.manifold(), cylinder, bench.band());
        List<String> warnings = new ArrayList<>();
        double aliased = 1 - energy.keptBy(cylinder.elementsPerRing() - highestMode - 1);
        if (takenForIdeal && energy.unfolded() && aliased > TOLERABLE_ALIASING) {
            warnings.add(Text.format(
                    "Modes alias: with elements_per_ring = %d, %.0f %% of a horizontal path's energy folds into them. "
                            + "t-ml models this, the tensor methods do not. %d elements, or a smaller radius_m, would avoid it.",
                    cylinder.elementsPerRing(),
                    100 * aliased,
                    energy.modeKeeping(1 - TOLERABLE_ALIASING) + highestMode + 1));
        }
        double kept = energy.keptBy(highestMode);
        int enough = Math.min((cylinder.elementsPerRing() - 1) / 2, energy.modeKeeping(0.99));
        if (kept < TOLERABLE_KEPT_ENERGY && enough > highestMode) {
            warnings.add(Text.format(
                    "highest_mode = %d keeps only %.0f %% of a horizontal path's energy; %s.",
                    highestMode,
                    100 * kept,
                    // In the full wiring modes are hardware, and the devices that are named would then be too few.
                    bench.combiner().wiring() == Wiring.FULL && !bench.devices().isEmpty()
                            ? "each further mode needs a chain and shifters of its own on every ring, or else the wiring \"per-ring\""
                            : Text.format("%d would keep %.0f %%", enough, 100 * energy.keptBy(enough))));
        }
        return warnings;
    }

    public static List<String> onAntenna(Bench bench) {
        return Stream.of(bench.array().warnings(), onRingSpacing(bench), onSize(bench))
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> onSize(Bench bench) {
        Vector3 centre = bench.geometry().centroid();
        double wavelengths = 2
                * bench.geometry().points().stream()
                        .mapToDouble(point -> point.plus(-1, centre).length())
                        .max()
                        .orElse(0)
                * bench.band().centerHz()
                / Band.LIGHT_METRES_PER_SECOND;
        return !bench.array().antenna().placed() || wavelengths == 0 || wavelengths >= SMALLEST_WAVELENGTHS
                ? List.of()
                : List.of(Text.format(
                        "At center_hz = %s the array is only %.2g wavelengths across, and can hardly tell directions. Check the units: frequencies are in hertz (28e9 for 28 GHz), and lengths in metres.",
                        Text.quantity(bench.band().centerHz(), "Hz"), wavelengths));
    }

    private static List<String> onRingSpacing(Bench bench) {
        if (!(bench.geometry() instanceof Cylinder cylinder) || cylinder.rings() == 1) {
            return List.of();
        }
        double wavelengthMetres = Band.LIGHT_METRES_PER_SECOND / bench.band().centerHz();
        double spacing = cylinder.ringSpacingMetres() / wavelengthMetres;
        if (spacing <= 0.5 * SPACING_SLACK) {
            return List.of();
        }
        // Two zeniths give the same phase from ring to ring when their cosines differ by λ/h.
        double clearDeg = Math.toDegrees(Math.acos(Math.max(0, 1 / spacing - 1)));
        String where =
                spacing >= 1 ? "everywhere" : Text.format("outside %.0f to %.0f degrees", clearDeg, 180 - clearDeg);
        return List.of(Text.format(
                "ring_spacing_m is %.2f wavelengths, so from ring to ring zenith is ambiguous %s. At most %.4g m avoids it.",
                spacing, where, wavelengthMetres / 2));
    }

    /** For a file of modes, which are taken to be exact since it does not say what weights made them. */
    public static List<String> onExactModes(Bench bench) {
        if (bench.combiner().phaseBits() >= FINE_BITS && bench.combiner().measuredTable() == null) {
            return List.of();
        }
        return List.of(
                "The file's modes are taken to be exact, but this bench's shifters make them only roughly, which biases the paths "
                        + "beyond their deviations. If the file was exported from a recording, give its --weights.");
    }

    /**
     * A plane wave's direction is that at the middle of the array. From an origin elsewhere, a source lies in another one,
     * by more than its deviation even where it is too far for its curvature to show.
     */
    public static Optional<String> onParallax(Bench bench, List<PathEstimate> paths) {
        OptionalDouble distance = bench.calibration().distanceMetres();
        double parallaxDeg =
                Math.toDegrees(bench.geometry().centroid().length() / distance.orElse(Double.POSITIVE_INFINITY));
        boolean matters = paths.stream()
                .filter(path -> path.distanceM() == null)
                .flatMap(path ->
                        Stream.concat(Stream.ofNullable(path.zenithStdDeg()), Stream.ofNullable(path.azimuthStdDeg())))
                .anyMatch(std -> parallaxDeg > 2 * std);
        return matters && bench.array().antenna().placed()
                ? Optional.of(Text.format(
                        "A path with no distance has its direction from the array's centre, which is not the origin. For a source at %s, as in"
                                + " [calibration], the two differ by up to %.2f degrees. Set [array] origin = \"centre\", and measure places from there.",
                        Text.quantity(distance.orElseThrow(), "m"), parallaxDeg))
                : Optional.empty();
    }

    /** All that bears on a sweep of this bench, with any method. */
    public static List<String> onSweep(Bench bench) {
        return Stream.concat(
                        onAntenna(bench).stream(),
                        onModes(bench, bench.combiner().highestMode(), /* takenForIdeal= */ true).stream())
                .toList();
    }

    /** A reference on the wrong channel looks the same. So does a mirrored spectrum, but for a sounding signal of several tones. */
    public static String onBackwardShifters(Bench bench) {
        List<String> first = new ArrayList<>();
        if (bench.hasReference()) {
            first.add("that the reference is on the last channel");
        }
        if (bench.receiver().ifHz().isPresent()
                && bench.devices().oscillator() == null
                && (bench.source().signal() != Source.Signal.SOUNDING
                        || bench.band().subcarriers() < FEWEST_TO_SHOW_A_MIRROR
                        || bench.numerology().isStepped())) {
            first.add("that [receiver] inverted is true just if the converter's oscillator is above the band");
        }
        return "the shifters turn the phase the other way than the bench says, which would mirror every angle. "
                + (first.isEmpty() ? "Set" : "Check " + String.join(", and ", first) + ". If so, set")
                + " [combiner] shifter_phase = \"" + (bench.combiner().lagging() ? "lead" : "lag") + "\".";
    }
}
