package org.ringsweep.internal.format.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.text.Spelling;
import us.hebi.matlab.mat.types.Sink;

/** An array of numbers in NumPy's format, in a file of its own or in an archive. */
final class NpyArray implements ComplexArray {
    private static final int CHUNK_VALUES = 1 << 13;

    /** Opens the bytes anew. */
    @FunctionalInterface
    interface Bytes {
        InputStream open() throws IOException;
    }

    private final Path file;
    private final String source;
    private final NpyHeader header;
    private final Bytes bytes;
    private final char kind;
    private final int valueBytes;

    NpyArray(Path file, String source, NpyHeader header, long size, Bytes bytes) {
        if (!header.type().matches("[<>|](c8|c16|f4|f8|[iu][1248])")) {
            throw refusal(source, header);
        }
        this.file = file;
        this.source = source;
        this.header = header;
        this.bytes = bytes;
        this.kind = header.type().charAt(1);
        this.valueBytes = Integer.parseInt(header.type().substring(2));
        header.checkFileSize(size, valueBytes, source);
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public int[] shape() {
        return header.shape().clone();
    }

    @Override
    public boolean firstAxisFastest() {
        return header.fortranOrder();
    }

    @Override
    public void stream(Sink sink) {
        ByteOrder order = header.type().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        try (InputStream in = bytes.open()) {
            NpyHeader.next(in, header.length());
            for (long left = (long) header.values(); left > 0; left -= CHUNK_VALUES) {
                ByteBuffer chunk = NpyHeader.next(in, (int) Math.min(left, CHUNK_VALUES) * valueBytes)
                        .order(order);
                while (chunk.hasRemaining()) {
                    sink.accept(next(chunk), kind == 'c' ? next(chunk) : 0);
                }
            }
            // An archive checks its CRC on reaching the end.
            if (in.read() >= 0) {
                throw new InputException(source + ": more follows the array than its size allows");
            }
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    private double next(ByteBuffer chunk) {
        if (kind == 'c' || kind == 'f') {
            return valueBytes == (kind == 'c' ? 2 : 1) * Float.BYTES ? chunk.getFloat() : chunk.getDouble();
        }
        long whole = switch (valueBytes) {
            case 1 -> chunk.get();
            case 2 -> chunk.getShort();
            case 4 -> chunk.getInt();
            default -> chunk.getLong();
        };
        return (double) (kind == 'u' ? whole & (-1L >>> (Long.SIZE - Byte.SIZE * valueBytes)) : whole);
    }

    static InputException refusal(String source, NpyHeader header) {
        return new InputException(source + ": " + refusal(header));
    }

    private static String refusal(NpyHeader header) {
        String type = header.type();
        if (header.kind() == Variable.Kind.REAL) {
            return "holds real numbers only (type " + type + "), and phase is needed; save complex values, I + 1j*Q";
        }
        String kind = type.isEmpty()
                ? "records"
                : type.endsWith("O") ? "pickled Python objects" : "the type " + Spelling.quote(type);
        return "holds " + kind + "; save an array of complex64 or complex128";
    }
}
