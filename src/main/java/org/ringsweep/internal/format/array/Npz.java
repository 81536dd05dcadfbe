package org.ringsweep.internal.format.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;

/** NumPy's {@code .npz}: a ZIP archive with a {@code .npy} file for each variable. */
final class Npz {
    private static final String SUFFIX = ".npy";

    private Npz() {}

    static Optional<ComplexArray> open(Path file, Variable.Wanted wanted) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Map<String, NpyHeader> headers = new LinkedHashMap<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                if (name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        headers.put(
                                name.substring(0, name.length() - SUFFIX.length()),
                                NpyHeader.read(in, file.toString()));
                    }
                }
            }
            List<Variable> all = headers.entrySet().stream()
                    .map(entry -> new Variable(
                            entry.getKey(),
                            entry.getValue().shape(),
                            entry.getValue().kind()))
                    .toList();
            return wanted.among(file, all).map(chosen -> {
                ZipEntry entry = zip.getEntry(chosen.name() + SUFFIX);
                NpyHeader header = Objects.requireNonNull(headers.get(chosen.name()));
                return new NpyArray(file, chosen.source(file), header, entry.getSize(), () -> openEntry(file, entry));
            });
        } catch (ZipException | IllegalArgumentException e) {
            throw new InputException(file + ": the archive is cut short or damaged; copy or save it again", e);
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    /** {@link ZipFile} leaves the CRC unchecked, so this stream checks it on being asked for a byte past the end. */
    @SuppressWarnings("InputStreamSlowMultibyteRead") // CheckedInputStream has the bulk read
    private static InputStream openEntry(Path file, ZipEntry entry) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read() throws IOException {
                int next = super.read();
                if (next < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("it is damaged: the values do not match their checksum");
                }
                return next;
            }

            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
