package org.ringsweep.internal.format.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** NumPy's {@code .npy} files. Writing is atomic, and refuses a file that exists. */
public final class Npy {
    private static final String CODE_TYPE = "<u2";

    private Npy() {}

    /** A complex array in single or double precision, in either order and either byte order. */
    public static ComplexArray open(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            NpyHeader header = NpyHeader.read(in, file.toString());
            if (header.kind() != Variable.Kind.COMPLEX) {
                throw NpyArray.refusal(file.toString(), header);
            }
            return new NpyArray(file, file.toString(), header, Files.size(file), () -> Files.newInputStream(file));
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    /** Writes complex128 of the shape {@code [frameShape..., frame]}, where the rows of the matrix are the frames. */
    public static void writeFrames(Path file, ComplexMatrix frames, int... frameShape) {
        if (IntStream.of(frameShape).reduce(1, Math::multiplyExact) != frames.columns()) {
            throw new IllegalArgumentException("the shape does not hold a frame");
        }
        int[] shape = IntStream.concat(IntStream.of(frameShape), IntStream.of(frames.rows()))
                .toArray();
        AtomicFile.create(file, out -> {
            NpyHeader.write(out, "<c16", shape);
            ByteBuffer values = ByteBuffer.allocate(frames.rows() * 2 * Double.BYTES);
            values.order(ByteOrder.LITTLE_ENDIAN);
            for (int column = 0; column < frames.columns(); column++) {
                values.clear();
                for (int frame = 0; frame < frames.rows(); frame++) {
                    values.putDouble(frames.re(frame)[column]).putDouble(frames.im(frame)[column]);
                }
                out.write(values.array());
            }
        });
    }

    /** Writes rows of equal length as uint16. */
    public static void writeCodes(Path file, int[][] codes) {
        int columns = codes.length == 0 ? 0 : codes[0].length;
        AtomicFile.create(file, out -> {
            NpyHeader.write(out, CODE_TYPE, codes.length, columns);
            for (int[] row : codes) {
                if (row.length != columns || IntStream.of(row).anyMatch(code -> code != (char) code)) {
                    throw new IllegalArgumentException("rows must be of one length, with values from 0 to 65535");
                }
                ByteBuffer values = ByteBuffer.allocate(columns * Character.BYTES);
                values.order(ByteOrder.LITTLE_ENDIAN);
                IntStream.of(row).forEach(code -> values.putChar((char) code));
                out.write(values.array());
            }
        });
    }

    public static int[][] readCodes(Path file) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            NpyHeader header = NpyHeader.read(in, file.toString());
            if (!header.type().equals(CODE_TYPE)
                    || header.fortranOrder()
                    || header.shape().length != 2
                    || header.values() == 0
                    || header.values() > ComplexArray.MAX_VALUES) {
                throw FileProblem.of(file, "not a table of codes (uint16, two axes, C order)");
            }
            header.checkFileSize(Files.size(file), Character.BYTES, file.toString());
            int[][] codes = new int[header.shape()[0]][header.shape()[1]];
            for (int[] row : codes) {
                ByteBuffer values = NpyHeader.next(in, row.length * Character.BYTES);
                Arrays.setAll(row, i -> values.getChar(i * Character.BYTES));
            }
            return codes;
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }
}
