package org.ringsweep.internal.format.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.tensor.ComplexMatrix;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a MAT file of level 5. A name such as {@code a.b} makes a struct with that one field. */
public final class MatWriter {
    /** A variable of this format holds under 2 GiB. */
    private static final long MAX_VALUES = (1L << 27) - 1024;

    private final Path file;
    private final MatFile content = Mat5.newMatFile();

    public MatWriter(Path file) {
        this.file = file;
    }

    /** A complex array of the shape {@code [frameShape..., frame]}, where the rows of the matrix are the frames. */
    public MatWriter frames(String name, ComplexMatrix frames, int... frameShape) {
        if ((long) frames.rows() * frames.columns() > MAX_VALUES) {
            throw FileProblem.of(file, "a .mat variable holds at most " + MAX_VALUES + " values; write .npy");
        }
        Matrix matrix = Mat5.newComplex(IntStream.concat(IntStream.of(frameShape), IntStream.of(frames.rows()))
                .toArray());
        for (int column = 0; column < frames.columns(); column++) {
            int first = columnMajor(column, frameShape);
            for (int frame = 0; frame < frames.rows(); frame++) {
                matrix.setDouble(first + frame * frames.columns(), frames.re(frame)[column]);
                matrix.setImaginaryDouble(first + frame * frames.columns(), frames.im(frame)[column]);
            }
        }
        return add(name, matrix);
    }

    public MatWriter table(String name, List<double[]> rows) {
        Matrix matrix = Mat5.newMatrix(rows.size(), rows.get(0).length);
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).length; column++) {
                matrix.setDouble(row, column, rows.get(row)[column]);
            }
        }
        return add(name, matrix);
    }

    /** Refuses a file that exists. Measured values hardly compress, so they are not. */
    public void write() {
        AtomicFile.create(file, out -> {
            try (content;
                    Sink sink = Sinks.wrapNonSeeking(new Unclosed(out))) {
                Mat5.newWriter(sink)
                        .setDeflateLevel(java.util.zip.Deflater.NO_COMPRESSION)
                        .writeMat(content);
            }
        });
    }

    private MatWriter add(String name, Array value) {
        int dot = name.indexOf('.');
        content.addArray(
                dot < 0 ? name : name.substring(0, dot),
                dot < 0 ? value : Mat5.newStruct().set(name.substring(dot + 1), value));
        return this;
    }

    private static int columnMajor(int rowMajor, int[] shape) {
        int index = 0;
        int rest = rowMajor;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            index = index * shape[axis] + rest % shape[axis];
            rest /= shape[axis];
        }
        return index;
    }

    /** The library closes its stream, and the file must stay open to be synced. */
    private static final class Unclosed extends java.io.BufferedOutputStream {
        Unclosed(OutputStream out) {
            super(out);
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
