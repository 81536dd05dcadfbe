package org.ringsweep.internal.worker;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.array.MemoryArray;
import org.ringsweep.internal.format.text.Json;

/**
 * Messages over two streams. Each is a line of JSON, whose {@code arrays} gives names and shapes, and then the values of those
 * arrays, as little-endian complex doubles in the order of C. Both ends are of one release, so it has no version.
 */
public final class Wire {
    private static final String ARRAYS = "arrays";
    private static final int LONGEST_LINE = 64 << 20;
    private static final int VALUE_BYTES = 2 * Double.BYTES;

    private final InputStream in;
    private final OutputStream out;
    private final ByteBuffer chunk = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    public Wire(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    /**
     * Empty once the other end has gone.
     *
     * @throws InputException if an array is too large. It has been passed over, so the next message can be read.
     * @throws IOException if what came is no message
     */
    public Optional<Message> receive() throws IOException {
        Optional<String> line = line();
        if (line.isEmpty()) {
            return Optional.empty();
        }
        ObjectNode fields = header(line.get());
        Map<String, int[]> shapes = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> array : fields.path(ARRAYS).properties()) {
            shapes.put(array.getKey(), shape(array.getValue()));
        }
        double values = shapes.values().stream().mapToDouble(Wire::size).sum();
        try {
            ComplexArray.checkSize("array", 1, values);
        } catch (InputException tooLarge) {
            in.skipNBytes((long) (VALUE_BYTES * values));
            throw tooLarge;
        }
        Map<String, ComplexArray> arrays = new LinkedHashMap<>();
        for (Map.Entry<String, int[]> array : shapes.entrySet()) {
            arrays.put(array.getKey(), values(array.getValue()));
        }
        return Optional.of(new Message(fields, arrays));
    }

    public void send(Message message) {
        ObjectNode fields = message.fields().deepCopy();
        ObjectNode shapes = fields.putObject(ARRAYS);
        message.arrays().forEach((name, array) -> shapes.putPOJO(name, array.shape()));
        byte[] line = (Json.line(fields) + "\n").getBytes(StandardCharsets.UTF_8);
        write(line, line.length);
        chunk.clear();
        for (ComplexArray array : message.arrays().values()) {
            array.stream((real, imaginary) -> {
                if (!chunk.putDouble(real).putDouble(imaginary).hasRemaining()) {
                    write(chunk.array(), chunk.position());
                    chunk.clear();
                }
            });
        }
        write(chunk.array(), chunk.position());
    }

    private void write(byte[] bytes, int length) {
        try {
            out.write(bytes, 0, length);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<String> line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return Optional.empty();
            }
            if (line.size() == LONGEST_LINE) {
                throw new IOException("a request is too long");
            }
            line.write(next);
        }
        return Optional.of(line.toString(StandardCharsets.UTF_8));
    }

    private static ObjectNode header(String line) throws IOException {
        try {
            if (Json.parse(line, "a request") instanceof ObjectNode fields) {
                return fields;
            }
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
        throw new IOException("a request is no JSON object");
    }

    private static int[] shape(JsonNode lengths) throws IOException {
        if (!lengths.isArray() || !lengths.valueStream().allMatch(length -> length.isInt() && length.intValue() >= 0)) {
            throw new IOException("an array has no shape");
        }
        return lengths.valueStream().mapToInt(JsonNode::intValue).toArray();
    }

    private static double size(int[] shape) {
        return IntStream.of(shape).asDoubleStream().reduce(1, (one, other) -> one * other);
    }

    private ComplexArray values(int[] shape) throws IOException {
        double[] parts = new double[2 * (int) size(shape)];
        DoubleBuffer view = chunk.clear().asDoubleBuffer();
        for (int done = 0; done < parts.length; done += view.capacity()) {
            int count = Math.min(parts.length - done, view.capacity());
            if (in.readNBytes(chunk.array(), 0, count * Double.BYTES) < count * Double.BYTES) {
                throw new EOFException("an array is cut short");
            }
            view.get(0, parts, done, count);
        }
        return new MemoryArray(parts, shape);
    }
}
