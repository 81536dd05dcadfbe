package org.ringsweep.internal.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.array.MemoryArray;

class WireTest {
    private static Wire reading(byte[] bytes) {
        return new Wire(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream());
    }

    @Property(seed = "1", tries = 30)
    void messagesComeBackAsTheyWereSent(
            @ForAll String text, @ForAll @IntRange(max = 200) int rows, @ForAll @IntRange(max = 200) int columns)
            throws IOException {
        double[] re = new SplittableRandom(rows).doubles((long) rows * columns).toArray();
        double[] im = new SplittableRandom(columns).doubles(re.length).toArray();
        String sent = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Wire out = new Wire(InputStream.nullInputStream(), bytes);
        out.send(Message.empty().put("text", sent).array("h", MemoryArray.of(re, im, rows, columns)));
        out.send(Message.empty().put("last", true));

        Wire in = reading(bytes.toByteArray());
        Message first = in.receive().orElseThrow();
        assertThat(first.fields().path("text").asText()).isEqualTo(sent);
        assertThat(first.arrays().get("h")).usingRecursiveComparison().isEqualTo(MemoryArray.of(re, im, rows, columns));
        assertThat(in.receive().orElseThrow().fields().path("last").asBoolean()).isTrue();
        assertThat(in.receive()).isEmpty();
    }

    @Test
    void anArrayPastTheLimitIsRefusedAndPassedOver() throws IOException {
        long bytes = 16L * 20_000 * 20_000;
        InputStream zeros = new InputStream() {
            private long left = bytes;

            @Override
            public int read() {
                return left-- > 0 ? 0 : -1;
            }

            @Override
            public int read(byte[] to, int from, int length) {
                return left > 0 ? (int) skip(length) : -1;
            }

            @Override
            public long skip(long count) {
                long skipped = Math.max(0, Math.min(count, left));
                left -= skipped;
                return skipped;
            }
        };
        Wire wire = new Wire(
                new SequenceInputStream(Collections.enumeration(
                        List.of(text("{\"arrays\": {\"h\": [20000, 20000]}}\n"), zeros, text("{}\n")))),
                OutputStream.nullOutputStream());
        assertThatThrownBy(wire::receive)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than the limit");
        assertThat(wire.receive()).isPresent();
    }

    private static InputStream text(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }
}
