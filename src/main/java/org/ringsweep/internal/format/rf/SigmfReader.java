package org.ringsweep.internal.format.rf;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.format.text.Spelling;

/** Reads any stretch of a SigMF recording. It keeps no file open, and may be used from several threads. */
public final class SigmfReader {
    public static final String META = ".sigmf-meta";
    public static final String DATA = ".sigmf-data";

    private static final int MAX_CHANNELS = 65_536;
    private static final int CHUNK_BYTES = 1 << 18;

    /**
     * A capture segment. The last runs to the end of the data.
     *
     * @param comment that of an annotation which starts with the segment, or empty
     */
    public record Capture(
            long start, long count, OptionalDouble frequencyHz, OptionalLong globalIndex, String comment) {}

    private final Path metaFile;
    private final Path dataFile;
    private final JsonNode global;
    private final SigmfType type;
    private final int channels;
    private final List<Capture> captures = new ArrayList<>();

    /** From the first sample of each segment to the header bytes that lie before it in all. */
    private final TreeMap<Long, Long> skippedBytes = new TreeMap<>(Map.of(0L, 0L));

    private final long sampleBytesInFile;

    /** Opens a recording by either of its files, or by their common name. */
    public SigmfReader(Path file) {
        String base = String.valueOf(file.getFileName()).replaceFirst("\\.sigmf-(meta|data)$", "");
        this.metaFile = file.resolveSibling(base + META);
        JsonNode meta = Json.read(metaFile);
        this.global = meta.path("global");
        String typeName = global.path("core:datatype").asText();
        this.type = SigmfType.named(typeName)
                .orElseThrow(() ->
                        problem("core:datatype must be a SigMF type such as cf32_le, not " + Spelling.quote(typeName)));
        this.channels =
                (int) whole(global, "core:num_channels", 1, MAX_CHANNELS).orElse(1);
        this.dataFile = dataFile(base);
        List<JsonNode> segments = meta.path("captures").valueStream().toList();
        long size = dataSize();
        long[] starts = starts(segments, size);
        this.sampleBytesInFile = size
                - skippedBytes.lastEntry().getValue()
                - whole(global, "core:trailing_bytes", 0, size).orElse(0);
        describe(segments, starts, meta.path("annotations"));
    }

    public Path file() {
        return metaFile;
    }

    public int channels() {
        return channels;
    }

    public boolean isComplex() {
        return type.complex();
    }

    public OptionalDouble sampleRateHz() {
        return number(global, "core:sample_rate");
    }

    /** The whole samples on each channel. */
    public long samples() {
        return sampleBytesInFile / stride();
    }

    /** At least one for a recording that has samples. */
    public List<Capture> captures() {
        return Collections.unmodifiableList(captures);
    }

    /** Refuses data that ends within a sample, or that differs from its {@code core:sha512}. */
    public void checkIntact() {
        if (sampleBytesInFile % stride() != 0) {
            throw FileProblem.of(
                    dataFile, "ends within a sample: it is cut short, or core:datatype or core:num_channels is wrong");
        }
        JsonNode stated = global.path("core:sha512");
        if (stated.isTextual() && !stated.textValue().equalsIgnoreCase(Checksums.of(dataFile, "SHA-512"))) {
            throw FileProblem.of(dataFile, "does not match its core:sha512: it is cut short or changed");
        }
    }

    /** Gives [channel][I, Q, I, Q, ...]. Q is zero for a real type. */
    public float[][] read(long start, int count) {
        if (start < 0 || count < 0 || start + count > samples()) {
            throw FileProblem.of(
                    dataFile, "is cut short: it has " + samples() + " samples, and " + (start + count) + " are needed");
        }
        ComplexArray.checkSize(dataFile.toString(), 1, (double) channels * count);
        float[][] iq = new float[channels][2 * count];
        try (RandomAccessFile data = new RandomAccessFile(dataFile.toFile(), "r")) {
            int done = 0;
            while (done < count) {
                long first = start + done;
                long segmentEnd = Objects.requireNonNullElse(skippedBytes.higherKey(first), samples());
                int length =
                        (int) Math.min(Math.min(count - done, segmentEnd - first), Math.max(1, CHUNK_BYTES / stride()));
                byte[] bytes = new byte[length * stride()];
                data.seek(first * stride() + skippedBytes.floorEntry(first).getValue());
                data.readFully(bytes);
                separate(type.decode(bytes), iq, done, length);
                done += length;
            }
        } catch (IOException e) {
            throw FileProblem.reading(dataFile, e);
        }
        return iq;
    }

    private void separate(float[] numbers, float[][] iq, int offset, int length) {
        int width = type.numbersPerSample();
        for (int c = 0; c < channels; c++) {
            float[] channel = iq[c];
            for (int n = 0; n < length; n++) {
                int from = width * (n * channels + c);
                channel[2 * (offset + n)] = numbers[from];
                channel[2 * (offset + n) + 1] = width == 2 ? numbers[from + 1] : 0;
            }
        }
    }

    private int stride() {
        return channels * type.sampleBytes();
    }

    private Path dataFile(String base) {
        if (global.path("core:metadata_only").asBoolean()) {
            throw problem("is marked core:metadata_only, and has no samples");
        }
        return neighbour(metaFile, global.path("core:dataset").asText(base + DATA), "core:dataset");
    }

    /** A file that metadata names, which the specification keeps to the same folder. */
    static Path neighbour(Path file, String name, String key) {
        try {
            if (name.matches("[^/\\\\\\p{Cc}]{1,255}")) {
                return file.resolveSibling(name);
            }
        } catch (InvalidPathException e) {
            // Refused below, like a name that leaves the folder.
        }
        throw FileProblem.of(file, key + " must name a file in the same folder, not " + Spelling.quote(name));
    }

    private long dataSize() {
        try {
            return Files.size(dataFile);
        } catch (IOException e) {
            throw FileProblem.reading(dataFile, e);
        }
    }

    /** Stated indices start at {@code core:offset}, though some recorders start them at 0 all the same. */
    private long[] starts(List<JsonNode> segments, long size) {
        long offset = whole(global, "core:offset", 0, Long.MAX_VALUE).orElse(0);
        long[] stated = segments.stream()
                .mapToLong(segment ->
                        whole(segment, "core:sample_start", 0, Long.MAX_VALUE).orElse(0))
                .toArray();
        long origin = stated.length > 0 && stated[0] >= offset ? offset : 0;
        long[] starts = Arrays.stream(stated).map(start -> start - origin).toArray();
        long skipped = 0;
        for (int i = 0; i < starts.length; i++) {
            if (i > 0 && starts[i] < starts[i - 1]) {
                throw problem("its captures are not in the order of core:sample_start");
            }
            skipped += whole(segments.get(i), "core:header_bytes", 0, size).orElse(0);
            skippedBytes.put(starts[i], skipped);
        }
        return starts;
    }

    private void describe(List<JsonNode> segments, long[] starts, JsonNode annotations) {
        if (sampleBytesInFile < 0 || (starts.length > 0 && starts[starts.length - 1] > samples())) {
            throw FileProblem.of(dataFile, "is cut short: its metadata describes samples beyond its end");
        }
        Map<Long, String> comments = new HashMap<>();
        annotations.forEach(note -> comments.putIfAbsent(
                note.path("core:sample_start").asLong(),
                note.path("core:comment").asText()));
        for (int i = 0; i < starts.length; i++) {
            JsonNode segment = segments.get(i);
            captures.add(new Capture(
                    starts[i],
                    (i + 1 < starts.length ? starts[i + 1] : samples()) - starts[i],
                    number(segment, "core:frequency"),
                    whole(segment, "core:global_index", 0, Long.MAX_VALUE),
                    comments.getOrDefault(segment.path("core:sample_start").asLong(), "")));
        }
        if (captures.isEmpty() && samples() > 0) {
            captures.add(new Capture(0, samples(), OptionalDouble.empty(), OptionalLong.empty(), ""));
        }
    }

    private OptionalLong whole(JsonNode owner, String key, long min, long max) {
        JsonNode value = owner.path(key);
        if (value.isMissingNode()) {
            return OptionalLong.empty();
        }
        if (!value.canConvertToExactIntegral()
                || !value.canConvertToLong()
                || value.longValue() < min
                || value.longValue() > max) {
            throw problem(key + " must be a whole number from " + min + " to " + max + ", not "
                    + Spelling.quote(value.toString()));
        }
        return OptionalLong.of(value.longValue());
    }

    private OptionalDouble number(JsonNode owner, String key) {
        JsonNode value = owner.path(key);
        if (value.isMissingNode() || value.isNull()) {
            return OptionalDouble.empty();
        }
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw problem(key + " must be a number, not " + Spelling.quote(value.toString()));
        }
        return OptionalDouble.of(value.doubleValue());
    }

    private InputException problem(String text) {
        return FileProblem.of(metaFile, text);
    }
}
