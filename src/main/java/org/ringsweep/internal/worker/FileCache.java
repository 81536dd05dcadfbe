package org.ringsweep.internal.worker;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.support.Recent;

/**
 * Benches and calibrations that were read before, since a manifold takes far longer to read than an estimate. Each is kept under a
 * stamp of its files. A request gets a file as it is now, or as it was when an earlier reply named its stamp.
 */
public final class FileCache {
    private final Map<String, SoftReference<Object>> byStamp = new HashMap<>();
    private final Recent<String, List<Path>> namedIn = new Recent<>();
    private final Map<String, String> stamps = new HashMap<>();

    /** Begins a request, which wants the files that have stamps here as they were then. */
    public void begin(Map<String, String> wanted) {
        stamps.clear();
        stamps.putAll(wanted);
        byStamp.values().removeIf(kept -> kept.refersTo(null));
    }

    /** By path, those of the files that this request has used. */
    public Map<String, String> stamps() {
        return Map.copyOf(stamps);
    }

    public Bench bench(Path file) {
        return get(file, Bench.class, BenchFile::read, () -> {
            String text = TextFile.read(file);
            List<Path> named = namedIn.get(
                    file + text,
                    () -> TomlTable.parse(text, file.toString(), file.resolveSibling(""))
                            .namedFiles()
                            .toList());
            return text
                    + named.stream().filter(Files::exists).map(FileCache::state).toList();
        });
    }

    public Calibration calibration(Path file) {
        return get(file, Calibration.class, CalibrationFile::read, () -> state(file));
    }

    private <T> T get(Path file, Class<T> type, Function<Path, T> reader, Supplier<String> state) {
        Supplier<String> now = () -> Checksums.ofText(type.getName() + file + state.get());
        String wanted = stamps.get(file.toString());
        String stamp = wanted != null ? wanted : now.get();
        Object kept = Optional.ofNullable(byStamp.get(stamp))
                .map(SoftReference::get)
                .filter(type::isInstance)
                .orElse(null);
        if (kept == null) {
            if (wanted != null && !wanted.equals(now.get())) {
                throw FileProblem.of(
                        file,
                        "has changed since it was used, and its earlier form is no longer in memory. Estimate or measure again");
            }
            kept = reader.apply(file);
            byStamp.put(stamp, new SoftReference<>(kept));
        }
        stamps.put(file.toString(), stamp);
        return type.cast(kept);
    }

    /** Changes when a file does, or any file in a folder. */
    private static String state(Path path) {
        return (Files.isDirectory(path) ? Folders.list(path).stream() : Stream.of(path))
                .map(file -> {
                    try {
                        BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
                        return file + " " + facts.size() + " " + facts.lastModifiedTime() + " " + facts.fileKey();
                    } catch (IOException unreadable) {
                        return file.toString();
                    }
                })
                .collect(Collectors.joining("\n"));
    }
}
