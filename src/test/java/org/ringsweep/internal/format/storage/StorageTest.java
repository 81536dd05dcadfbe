package org.ringsweep.internal.format.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.Python;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.format.text.Json;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.testing.Outcome;

class StorageTest {
    private static final Json.Format FORMAT = new Json.Format("ringsweep-test", 2);

    record Stored(
            double delayNs, List<String> names, @Nullable Double stdNs) {}

    @TempDir
    Path folder;

    @Test
    void createNeverReplacesAndAFailedWriteLeavesNothing() throws IOException {
        Path file = folder.resolve("a");
        AtomicFile.create(file, "first");
        assertThatThrownBy(() -> AtomicFile.create(file, "second")).hasMessageContaining("never overwritten");
        assertThatThrownBy(() -> AtomicFile.replace(file, out -> {
                    out.write(new byte[1 << 17]);
                    throw new IOException("No space left on device");
                }))
                .hasMessage(file + ": cannot be written: No space left on device");
        assertThat(file).hasContent("first");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    void anInterruptedThreadCanStillSave() {
        Thread.currentThread().interrupt();
        AtomicFile.replace(folder.resolve("a"), "saved");
        assertThat(Thread.interrupted()).isTrue();
        assertThat(folder.resolve("a")).hasContent("saved");
    }

    @Test
    void checksumsFindChangedMissingAndAddedFilesBelowTheFolder() throws IOException {
        Path point = Files.createDirectories(folder.resolve("points/1"));
        Files.writeString(point.resolve("iq"), "samples");
        Files.writeString(folder.resolve("a b"), "text");
        Checksums.write(point);
        Checksums.write(folder);
        Outcome.of(new ProcessBuilder("sha256sum", "-c", "SHA256SUMS").directory(folder.toFile()))
                .succeeded();
        assertThat(Checksums.verify(folder)).isEqualTo(new Checksums.Verification(3, List.of(), List.of()));

        Files.writeString(point.resolve("iq"), "Samples");
        Files.move(folder.resolve("a b"), folder.resolve("c"));
        assertThat(Checksums.verify(folder))
                .isEqualTo(new Checksums.Verification(
                        1, List.of("a b is missing", "points/1/iq has changed"), List.of("c")));
    }

    @Test
    void aStoredRecordComesBack() {
        Stored stored = new Stored(0.1, List.of("a"), null);
        assertThat(Json.line(FORMAT.stamp(stored)))
                .isEqualTo(
                        "{\"format\":\"ringsweep-test\",\"version\":2,\"delay_ns\":0.1,\"names\":[\"a\"],\"std_ns\":null}");
        AtomicFile.create(folder.resolve("a"), Json.pretty(FORMAT.stamp(stored)));
        assertThat(FORMAT.read(folder.resolve("a"), Stored.class)).isEqualTo(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'version':3}                               | version 3 of ringsweep-test is newer
            'v':1}                                     | not a ringsweep-test file
            'version':1,'delay_ns':1}                  | "names" is missing
            'version':1,'names':[]}                    | "delay_ns" is missing
            'version':1,'delay_ns':1,'names':[null]}   | "names/0" is missing
            'version':1,'delay_ns':1,'na               | cut JSON in line 1
            """)
    void damagedJsonIsRefused(String rest, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("a"), ("{'format':'ringsweep-test'," + rest).replace('\'', '"'));
        assertThatThrownBy(() -> FORMAT.read(file, Stored.class))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void numpyReadsOurArraysAndWeReadThemBack() {
        ComplexMatrix frames = new ComplexMatrix(2, 6);
        frames.set(1, 5, 1.5, -2);
        frames.set(0, 1, 3, 4);
        Npy.writeFrames(folder.resolve("h.npy"), frames, 2, 3);
        int[][] codes = {{0, 65535, 7}, {1, 2, 3}};
        Npy.writeCodes(folder.resolve("c.npy"), codes);
        assertThat(Python.run(
                        folder, "h = np.load('h.npy'); print(h.shape, h[1,2,1], h[0,1,0], np.load('c.npy').tolist())"))
                .isEqualTo("(2, 3, 2) (1.5-2j) (3+4j) [[0, 65535, 7], [1, 2, 3]]");
        assertThat(Npy.readCodes(folder.resolve("c.npy"))).isDeepEqualTo(codes);
        assertThat(Npy.open(folder.resolve("h.npy")).toFrames(2, 0, 1))
                .usingRecursiveComparison()
                .isEqualTo(frames);
    }
}
