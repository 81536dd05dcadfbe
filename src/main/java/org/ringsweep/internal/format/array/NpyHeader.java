package org.ringsweep.internal.format.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;

/**
 * What precedes the values in a {@code .npy} file, as {@code numpy.lib.format} defines it.
 *
 * @param type such as {@code <c16}; empty for a structured type
 * @param length the bytes before the first value
 */
record NpyHeader(String type, boolean fortranOrder, int[] shape, int length) {
    static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

    private static final int LONGEST = 65_535;
    private static final int ALIGNMENT = 64;
    private static final int MAX_AXES = 64;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    static NpyHeader read(InputStream in, String source) throws IOException {
        if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
            throw new InputException(source + ": not a NumPy array; save it with numpy.save");
        }
        int version = next(in, 2).get();
        if (version < 1 || version > 3) {
            throw new InputException(source + ": version " + version + " of the .npy format is unknown");
        }
        int textBytes = version == 1
                ? Short.toUnsignedInt(next(in, 2).getShort())
                : next(in, 4).getInt();
        if (textBytes < 0 || textBytes > LONGEST) {
            throw new InputException(source + ": its .npy header is damaged");
        }
        String text = StandardCharsets.ISO_8859_1.decode(next(in, textBytes)).toString();
        Matcher type = TYPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new InputException(source + ": its .npy header is damaged");
        }
        return new NpyHeader(
                Objects.requireNonNullElse(type.group(1), ""),
                order.group(1).equals("True"),
                lengths(shape.group(1), source),
                MAGIC.length + 2 + (version == 1 ? 2 : 4) + textBytes);
    }

    /** Version 1, in C order. */
    static void write(OutputStream out, String type, int... shape) throws IOException {
        String lengths = IntStream.of(shape).mapToObj(length -> length + ",").collect(Collectors.joining(" "));
        String text = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + lengths + "), }";
        text += " ".repeat(Math.floorMod(-(MAGIC.length + 4 + text.length() + 1), ALIGNMENT)) + "\n";
        out.write(MAGIC);
        out.write(new byte[] {1, 0, (byte) text.length(), (byte) (text.length() >> 8)});
        out.write(text.getBytes(StandardCharsets.US_ASCII));
    }

    /** The next bytes of a stream, little-endian. */
    static ByteBuffer next(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    Variable.Kind kind() {
        if (type.matches("[<>]c(8|16)")) {
            return Variable.Kind.COMPLEX;
        }
        return type.matches(".?[fiub]\\d+") ? Variable.Kind.REAL : Variable.Kind.OTHER;
    }

    double values() {
        return IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    void checkFileSize(long fileBytes, int valueBytes, String source) {
        double expected = length + values() * valueBytes;
        if (fileBytes != expected) {
            throw new InputException(Text.format(
                    "%s: %s: the shape %s needs %.0f bytes, and it has %d",
                    source,
                    fileBytes < expected ? "it is cut short" : "more follows the array; save one array in a file",
                    Arrays.toString(shape),
                    expected,
                    fileBytes));
        }
    }

    private static int[] lengths(String tuple, String source) {
        List<String> lengths =
                DIGITS.matcher(tuple).results().map(match -> match.group()).toList();
        if (lengths.size() > MAX_AXES || lengths.stream().anyMatch(length -> length.length() > 9)) {
            throw new InputException(source + ": the shape " + Spelling.quote(tuple) + " is past the limit of "
                    + ComplexArray.MAX_VALUES + " values");
        }
        return lengths.stream().mapToInt(Integer::parseInt).toArray();
    }
}
