package org.ringsweep.internal.format.rf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.internal.format.Python;
import org.ringsweep.internal.support.Text;
import org.ringsweep.testing.SharedData;

class SigmfTest {
    private static final float[][] IQ = {{1, 2, 3, 4}, {5, 6, 7, 8}};

    @TempDir
    Path folder;

    @Test
    void recordingsFollowTheSchemaEvenBeyondItsRanges() {
        try (SigmfWriter writer = new SigmfWriter(folder.resolve("iq"), 2e9, 2, "test")) {
            writer.append(IQ, 28e9, 100, "");
            writer.append(IQ, 1.5e12, -1, "taken again");
        }
        String script = """
                import jsonschema
                jsonschema.validate(json.load(open('iq.sigmf-meta')), json.load(open(sys.argv[1])))
                print(np.fromfile('iq.sigmf-data', '<c8').reshape(-1, 2)[:2].tolist())
                """;
        assertThat(Python.run(folder, script, SharedData.path("sigmf/sigmf-schema.json")))
                .isEqualTo("[[(1+2j), (5+6j)], [(3+4j), (7+8j)]]");
        assertThat(new SigmfReader(folder.resolve("iq")).captures())
                .containsExactly(
                        new SigmfReader.Capture(0, 2, OptionalDouble.of(28e9), OptionalLong.of(100), ""),
                        new SigmfReader.Capture(2, 2, OptionalDouble.empty(), OptionalLong.empty(), "taken again"));
    }

    @Test
    void whatWasFlushedIsReadableBeforeTheEnd() {
        float[][] iq = new float[3][100_000];
        Random random = new Random(1);
        Stream.of(iq)
                .forEach(channel -> IntStream.range(0, channel.length).forEach(i -> channel[i] = random.nextFloat()));
        try (SigmfWriter writer = new SigmfWriter(folder.resolve("iq"), 1e6, 3, "")) {
            writer.append(iq, 1e9, 0, "");
            writer.flush();
            writer.append(iq, 1e9, 0, "");
            SigmfReader reader = new SigmfReader(folder.resolve("iq.sigmf-data"));
            assertThat(reader.captures()).hasSize(1);
            assertThat(reader.read(0, 50_000)).isDeepEqualTo(iq);
        }
        assertThatThrownBy(() -> new SigmfWriter(folder.resolve("iq"), 1e6, 3, ""))
                .hasMessageContaining("never overwritten");
    }

    @ParameterizedTest
    @CsvSource({
        "ci8,40c0,0.5,-0.5",
        "cu8,ff00,0.99609375,-0.99609375",
        "ci16_be,4000c000,0.5,-0.5",
        "ci16_le,004000c0,0.5,-0.5",
        "ci32_le,00000040000000c0,0.5,-0.5",
        "cf32_be,3f000000c0000000,0.5,-2",
        "rf64_be,3fe0000000000000,0.5,0"
    })
    void readsEachTypePastHeaderBytes(String type, String hex, float i, float q) throws IOException {
        Files.write(folder.resolve("x.dat"), HexFormat.of().parseHex("aaaaaa" + hex + "bb" + hex + "cc"));
        Files.writeString(folder.resolve("x.sigmf-meta"), """
                {"global": {"core:datatype": "%s", "core:dataset": "x.dat", "core:trailing_bytes": 1},
                 "captures": [{"core:sample_start": 0, "core:header_bytes": 3}, {"core:sample_start": 1, "core:header_bytes": 1}]}
                """.replace("%s", type));
        SigmfReader reader = new SigmfReader(folder.resolve("x.sigmf-meta"));
        reader.checkIntact();
        assertThat(reader.samples()).isEqualTo(2);
        assertThat(reader.read(0, 2)[0]).containsExactly(i, q, i, q);
    }

    @Test
    void readsTheSigmfLogoAsNumpyDoes() {
        Path data = SharedData.path("sigmf/sigmf_logo.sigmf-data");
        SigmfReader reader = new SigmfReader(data);
        reader.checkIntact();
        float[][] iq = reader.read(200_000, 1);
        assertThat(reader.sampleRateHz()).hasValue(48_000);
        assertThat(Text.format("%d %.0f %.0f", reader.samples(), iq[0][0] * 32768, iq[1][0] * 32768))
                .isEqualTo(Python.run(
                        folder, "x = np.fromfile(sys.argv[1], '<i2').reshape(-1, 2); print(len(x), *x[200000])", data));
    }
}
