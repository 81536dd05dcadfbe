package org.ringsweep.internal.format.array;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Reads a complex array in a MAT file of level 5, as MATLAB's {@code save} and SciPy's {@code savemat} write it. */
final class Mat5Input {
    static final int HEADER_BYTES = 128;

    private static final int TAG_BYTES = 8;
    private static final int COMPRESSED_TAG = 15;
    private static final Set<MatlabType> NOT_NUMERIC = EnumSet.of(
            MatlabType.Cell,
            MatlabType.Structure,
            MatlabType.Object,
            MatlabType.Character,
            MatlabType.Sparse,
            MatlabType.Function,
            MatlabType.Opaque);

    /** Where a top-level variable lies in the file. */
    private record Element(long start, boolean compressed) {}

    private final Path file;
    private final Variable variable;

    private Mat5Input(Path file, Variable variable) {
        this.file = file;
        this.variable = variable;
    }

    static Optional<ComplexArray> open(Path file, Variable.Wanted wanted) {
        return Foreign.reading(file, () -> {
            elements(file);
            List<Variable> all = new ArrayList<>();
            read(file, header -> {
                all.add(new Variable(
                        header.getName(), header.getDimensions(), kind(header.getType(), header.isComplex())));
                return false;
            });
            // A struct can only be listed by loading it, so that is the last resort.
            if (wanted.name()
                    .map(name -> name.contains("."))
                    .orElse(all.stream().noneMatch(v -> v.kind() == Variable.Kind.COMPLEX))) {
                MatFile structs = read(file, header -> header.getType() == MatlabType.Structure);
                structs.getEntries().forEach(entry -> listFields(entry.getName(), entry.getValue(), all));
            }
            return wanted.among(file, all)
                    .map(chosen -> new MatArray(file, chosen, new Mat5Input(file, chosen)::stream));
        });
    }

    private void stream(ComplexArray.Sink sink) {
        Foreign.reading(file, () -> {
            Matrix matrix = load();
            int values = (int) variable.values();
            for (int i = 0; i < values; i++) {
                sink.accept(matrix.getDouble(i), matrix.isComplex() ? matrix.getImaginaryDouble(i) : 0);
            }
            return matrix;
        });
    }

    private Matrix load() throws IOException {
        List<String> path = List.of(variable.name().split("\\.", -1));
        List<String> names = new ArrayList<>();
        Array array = read(file, header -> {
                    names.add(header.getName());
                    return header.getName().equals(path.get(0));
                })
                .getArray(0);
        checkChecksum(elements(file).get(names.indexOf(path.get(0))));
        for (String field : path.subList(1, path.size())) {
            array = ((Struct) array).get(field);
        }
        return (Matrix) array;
    }

    private static void listFields(String name, Array array, List<Variable> all) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            for (String field : struct.getFieldNames()) {
                Array value = struct.get(field);
                boolean complex = value instanceof Matrix matrix && matrix.isComplex();
                all.add(new Variable(name + "." + field, value.getDimensions(), kind(value.getType(), complex)));
                listFields(name + "." + field, value, all);
            }
        }
    }

    private static Variable.Kind kind(MatlabType type, boolean complex) {
        return NOT_NUMERIC.contains(type) ? Variable.Kind.OTHER : complex ? Variable.Kind.COMPLEX : Variable.Kind.REAL;
    }

    private static MatFile read(Path file, Mat5Reader.EntryFilter filter) throws IOException {
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            return Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setBufferAllocator(new Heap(file))
                    .setEntryFilter(filter)
                    .readMat();
        }
    }

    /** Walks the top-level tags, since the library takes a cut for the end of the file. */
    private static List<Element> elements(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(HEADER_BYTES - 2);
            IntUnaryOperator ordered = in.read() == 'I' ? Integer::reverseBytes : IntUnaryOperator.identity();
            List<Element> elements = new ArrayList<>();
            long at = HEADER_BYTES;
            while (at < in.length()) {
                in.seek(at);
                elements.add(new Element(at + TAG_BYTES, ordered.applyAsInt(in.readInt()) == COMPRESSED_TAG));
                at += TAG_BYTES + Integer.toUnsignedLong(ordered.applyAsInt(in.readInt()));
            }
            if (at > in.length()) {
                throw new EOFException();
            }
            return elements;
        }
    }

    /** The library stops before the checksum that ends a compressed variable, and so would pass spoilt values. */
    private void checkChecksum(Element element) throws IOException {
        if (element.compressed()) {
            try (FileChannel channel = FileChannel.open(file);
                    InputStream in = new InflaterInputStream(
                            new BufferedInputStream(Channels.newInputStream(channel.position(element.start()))))) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    /** Holds each buffer to the limits, and leaves freeing to the garbage collector. */
    private record Heap(Path file) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            ComplexArray.checkSize(file.toString(), 1, (double) bytes / Double.BYTES);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
