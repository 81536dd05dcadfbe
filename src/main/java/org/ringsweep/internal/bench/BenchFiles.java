package org.ringsweep.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.antenna.Antenna;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.ListedPositions;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Scattering;
import org.ringsweep.internal.format.pattern.ManifoldFile;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.format.text.PositionsFile;
import org.ringsweep.internal.support.Recent;

/** Writes the files that a bench names, from what is in memory, so that they are those that a sweep was planned with. */
final class BenchFiles {
    static final String POSITIONS = "positions.csv";
    static final String MANIFOLD = "manifold.npz";
    static final String PATTERN = "element.npz";
    static final String COUPLING = "coupling.ts";
    static final String SHIFTERS = "shifter-table";
    static final String MOCK_SHIFTERS = "mock-shifter-table";
    static final String MOCK_MANIFOLD = "mock-manifold.npz";

    /** By what they hold. A table may be larger than a sweep's IQ, and a campaign writes it for every point. */
    private static final Recent<Object, Copy> COPIES = new Recent<>();

    /** The last file that was written of some content. */
    private static final class Copy {
        @Nullable
        Path file;

        String digest = "";
    }

    private BenchFiles() {}

    static void write(Bench bench, Path folder) {
        Antenna antenna = bench.array().antenna();
        double error = bench.manifold().error();
        if (antenna.placed() && antenna.geometry() instanceof ListedPositions listed) {
            PositionsFile.write(
                    folder.resolve(POSITIONS), listed, antenna.elements().mounts());
        }
        if (antenna.elements() instanceof Elements.Embedded embedded) {
            writeTable(embedded.table(), error, folder.resolve(MANIFOLD));
        } else if (antenna.elements() instanceof Elements.Sampled sampled) {
            writeTable(sampled.table(), error, folder.resolve(PATTERN));
        }
        Scattering coupling = antenna.coupling();
        if (coupling != null) {
            linkOrWrite(coupling, folder.resolve(COUPLING), file -> Touchstone.write(file, coupling));
        }
        if (bench.combiner().measuredTable() != null) {
            bench.combiner().measuredTable().write(folder.resolve(SHIFTERS), bench.band());
        }
        if (bench.mock().shifterTable() != null) {
            bench.mock().shifterTable().write(folder.resolve(MOCK_SHIFTERS), bench.band());
        }
        if (bench.mock().manifold() != null) {
            writeTable(bench.mock().manifold().table(), 0, folder.resolve(MOCK_MANIFOLD));
        }
    }

    private static void writeTable(PatternTable table, double error, Path file) {
        linkOrWrite(table, file, to -> ManifoldFile.write(to, table, error));
    }

    /** A hard link to the last copy, if that is intact and the file system allows one. Either way the folder stands alone. */
    private static void linkOrWrite(Object content, Path file, Consumer<Path> writer) {
        Copy last = COPIES.get(content, Copy::new);
        synchronized (last) {
            Path earlier = last.file;
            if (earlier == null
                    || !Files.isReadable(earlier)
                    || !Checksums.of(earlier).equals(last.digest)
                    || !linked(file, earlier)) {
                writer.accept(file);
                last.digest = Checksums.of(file);
            }
            last.file = file.toAbsolutePath();
        }
    }

    private static boolean linked(Path link, Path existing) {
        try {
            Files.createLink(link, existing);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
