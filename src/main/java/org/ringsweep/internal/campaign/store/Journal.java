package org.ringsweep.internal.campaign.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.text.Json;

/**
 * A line of JSON for each point, only ever appended to and synced each time. A line carries its own checksum, so one
 * that is torn or damaged costs only its point, which is then measured again.
 */
public final class Journal {
    private static final Pattern LINE =
            Pattern.compile("\\{\"crc32\":\"([0-9a-f]{8})\",\"record\":(.*)}\r?", Pattern.DOTALL);
    private static final int LONGEST_LINE = 64 << 20;

    private final Path file;

    /** By point number, where its line starts and how long it is: all that is kept in memory. */
    private final long[] starts;

    private final int[] lengths;
    private final List<Integer> damagedLines = new ArrayList<>();
    private int count;
    private boolean endsWithinALine;

    /** Reads the journal of a campaign of so many points. The file need not exist. */
    public Journal(Path file, int points) {
        this.file = file;
        this.starts = new long[points + 1];
        this.lengths = new int[points + 1];
        if (Files.exists(file)) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
                scan(in);
            } catch (IOException e) {
                throw FileProblem.reading(file, e);
            }
        }
    }

    public synchronized int count() {
        return count;
    }

    public synchronized boolean has(int point) {
        return lengths[point] > 0;
    }

    public boolean isComplete() {
        return count() == starts.length - 1;
    }

    /** Counted from 1. */
    public List<Integer> damagedLines() {
        return List.copyOf(damagedLines);
    }

    /** In the order of their numbers, each read from disk when its turn comes. */
    public Stream<PointRecord> points() {
        return IntStream.range(1, starts.length).filter(this::has).mapToObj(this::read);
    }

    /** Streams are used in place of channels, which an interrupt would close in the middle of a line. */
    public synchronized void append(PointRecord record) {
        if (has(record.number())) {
            throw new IllegalStateException("point " + record.number() + " is in the journal already");
        }
        String json = Json.line(record);
        byte[] line =
                ("{\"crc32\":\"" + checksum(json) + "\",\"record\":" + json + "}\n").getBytes(StandardCharsets.UTF_8);
        try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
            if (endsWithinALine) {
                out.write('\n');
            }
            long start = Files.size(file);
            endsWithinALine = true;
            out.write(line);
            out.getFD().sync();
            endsWithinALine = false;
            if (start == 0) {
                AtomicFile.syncFolder(file.toAbsolutePath().resolveSibling("."));
            }
            enter(record.number(), start, line.length - 1);
        } catch (IOException e) {
            throw FileProblem.writing(file, e);
        }
    }

    private synchronized PointRecord read(int point) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            byte[] line = new byte[lengths[point]];
            in.seek(starts[point]);
            in.readFully(line);
            return parse(new String(line, StandardCharsets.UTF_8))
                    .orElseThrow(() -> FileProblem.of(file, "changed while it was being read"));
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    private void scan(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        long start = 0;
        long position = 0;
        int number = 1;
        for (int next = in.read(); next >= 0; next = in.read()) {
            position++;
            if (next == '\n') {
                index(line, start, number++);
                line.reset();
                start = position;
            } else if (line.size() < LONGEST_LINE) {
                line.write(next);
            }
        }
        endsWithinALine = line.size() > 0;
        index(line, start, number);
    }

    private void index(ByteArrayOutputStream line, long start, int number) {
        if (line.size() == 0) {
            return;
        }
        int point = parse(line.toString(StandardCharsets.UTF_8))
                .map(PointRecord::number)
                .orElse(0);
        if (point < 1 || point >= starts.length || has(point)) {
            damagedLines.add(number);
        } else {
            enter(point, start, line.size());
        }
    }

    private synchronized void enter(int point, long start, int length) {
        starts[point] = start;
        lengths[point] = length;
        count++;
    }

    private Optional<PointRecord> parse(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches() || !parts.group(1).equals(checksum(parts.group(2)))) {
            return Optional.empty();
        }
        return Optional.of(
                Json.convert(Json.parse(parts.group(2), file.toString()), PointRecord.class, file.toString()));
    }

    private static String checksum(String json) {
        CRC32 crc = new CRC32();
        crc.update(json.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
