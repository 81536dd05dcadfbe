package org.ringsweep.internal.bench;

import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.Objects;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.ListedPositions;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.text.PositionsFile;
import org.ringsweep.internal.support.Text;

/** Writes a bench with every default spelt out and without its devices, so that it reads the same in any release. */
public final class BenchText {
    private static final String POSITIONS = "positions.csv";
    private static final String SHIFTERS = "shifter-table";
    private static final String MOCK_SHIFTERS = "mock-shifter-table";

    private final StringBuilder text = new StringBuilder();
    private final boolean selfContained;

    private BenchText(Bench bench, boolean selfContained) {
        this.selfContained = selfContained;
        put("version", BenchFile.VERSION);
        array(bench);
        band(bench.band());
        combiner(bench.combiner());
        receiver(bench.receiver());
        table("source")
                .put("clock", bench.source().clock())
                .put("transmit", bench.source().transmit());
        calibration(bench.calibration());
        mock(bench.mock());
    }

    /** Other files are named by their absolute paths. */
    public static String of(Bench bench) {
        return new BenchText(bench, false).text.toString();
    }

    /** Writes the bench file and, beside it, every file that it names. */
    public static void writeSelfContained(Bench bench, Path file) {
        if (bench.geometry() instanceof ListedPositions listed) {
            PositionsFile.write(file.resolveSibling(POSITIONS), listed);
        }
        if (bench.combiner().measuredTable() != null) {
            bench.combiner().measuredTable().write(file.resolveSibling(SHIFTERS), bench.band());
        }
        if (bench.mock().shifterTable() != null) {
            bench.mock().shifterTable().write(file.resolveSibling(MOCK_SHIFTERS), bench.band());
        }
        AtomicFile.create(file, new BenchText(bench, true).text.toString());
    }

    private void array(Bench bench) {
        table("array");
        if (bench.geometry() instanceof Cylinder cylinder) {
            put("rings", cylinder.rings()).put("elements_per_ring", cylinder.elementsPerRing());
            put("radius_m", cylinder.radiusMetres()).put("ring_spacing_m", cylinder.ringSpacingMetres());
        } else {
            file("positions", POSITIONS, Objects.requireNonNull(bench.origin().positionsFile()));
        }
    }

    private void band(Band band) {
        table("band").put("center_hz", band.centerHz()).put("subcarriers", band.subcarriers());
        if (band.spacingHz() > 0) {
            put("spacing_hz", band.spacingHz());
        }
    }

    private void combiner(Combiner combiner) {
        table("combiner").put("wiring", combiner.wiring());
        if (combiner.wiring() == Wiring.CODEBOOK) {
            put("chains", combiner.chains());
        } else {
            put("highest_mode", combiner.highestMode());
        }
        put("beams", combiner.beams()).put("phase_bits", combiner.phaseBits());
        put("shifter_phase", combiner.lagging() ? CombinerSection.ShifterPhase.LAG : CombinerSection.ShifterPhase.LEAD);
        if (combiner.measuredTable() != null) {
            file("shifter_table", SHIFTERS, combiner.measuredTable().folder());
        }
    }

    private void receiver(Receiver receiver) {
        table("receiver").put("frames", receiver.frames()).put("reference", receiver.reference());
        receiver.sampleRateHz().ifPresent(hz -> put("sample_rate_hz", hz));
        receiver.ifHz().ifPresent(hz -> put("if_hz", hz).put("inverted", receiver.inverted()));
    }

    private void calibration(CalibrationSetup setup) {
        table("calibration").put("azimuth_deg", setup.azimuthDeg()).put("zenith_deg", setup.zenithDeg());
        setup.distanceMetres().ifPresent(metres -> put("distance_m", metres));
        put("delay_ns", setup.delayNs()).put("align", setup.align());
    }

    private void mock(MockSettings mock) {
        table("mock")
                .put("impairments", mock.impairments())
                .put("unit", mock.unit())
                .put("clock_offset_ppm", mock.clockOffsetPpm());
        if (mock.shifterTable() != null) {
            file("shifter_table", MOCK_SHIFTERS, mock.shifterTable().folder());
        }
    }

    private void file(String key, String localName, Path original) {
        // A JSON string is a TOML string too.
        put(
                key,
                TextNode.valueOf(
                        selfContained ? localName : original.toAbsolutePath().toString()));
    }

    private BenchText table(String name) {
        text.append("\n[").append(name).append("]\n");
        return this;
    }

    private BenchText put(String key, Object value) {
        Object shown = value instanceof Enum<?> choice ? TextNode.valueOf(Text.kebab(choice)) : value;
        text.append(key).append(" = ").append(shown).append('\n');
        return this;
    }
}
