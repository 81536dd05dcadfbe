package org.ringsweep.internal.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.support.Text;

/** Warnings about benches that work, but not as well as their owner may think. */
public final class BenchAdvice {
    private static final double TOLERABLE_ALIASING = 0.01;
    private static final double TOLERABLE_KEPT_ENERGY = 0.8;

    /** Rings meant to be half a wavelength apart are seldom typed exactly. */
    private static final double SPACING_SLACK = 1.02;

    private static final int FINE_BITS = 6;

    private BenchAdvice() {}

    /** For data that has been through the Q-DFT, with modes up to the given one. */
    public static List<String> onModes(Bench bench, int highestMode) {
        if (!(bench.geometry() instanceof Cylinder cylinder)) {
            return List.of();
        }
        ModeEnergy energy = ModeEnergy.of(cylinder, bench.band());
        List<String> warnings = new ArrayList<>();
        double aliased = 1 - energy.keptBy(cylinder.elementsPerRing() - highestMode - 1);
        if (aliased > TOLERABLE_ALIASING) {
            warnings.add(Text.format(
                    "Modes alias: with elements_per_ring = %d, %.0f %% of a horizontal path's energy folds into them. "
                            + "t-ml models this, the tensor methods do not. %d elements, or a smaller radius_m, would avoid it.",
                    cylinder.elementsPerRing(),
                    100 * aliased,
                    energy.modeKeeping(1 - TOLERABLE_ALIASING) + highestMode + 1));
        }
        double kept = energy.keptBy(highestMode);
        if (kept < TOLERABLE_KEPT_ENERGY) {
            warnings.add(Text.format(
                    "highest_mode = %d keeps only %.0f %% of a horizontal path's energy; %d would keep 99 %%.",
                    highestMode, 100 * kept, energy.modeKeeping(0.99)));
        }
        return warnings;
    }

    public static List<String> onGeometry(Bench bench) {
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
                        + "beyond their deviations. If the file was exported from a recording, estimate the recording.");
    }

    /** All that bears on a sweep of this bench. */
    public static List<String> onSweep(Bench bench) {
        return Stream.concat(
                        onGeometry(bench).stream(),
                        onModes(bench, bench.combiner().highestMode()).stream())
                .toList();
    }
}
