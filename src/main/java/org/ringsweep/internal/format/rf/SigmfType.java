package org.ringsweep.internal.format.rf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A SigMF datatype such as {@code ci16_le}. Integers are read with full scale at 1, and unsigned ones centred. */
record SigmfType(boolean complex, char kind, int bits, ByteOrder order) {
    private static final Pattern NAME =
            Pattern.compile("([cr])(?:(f32|f64|[iu]32|[iu]16)_(le|be)|([iu]8)(?:_le|_be)?)");

    static Optional<SigmfType> named(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String number = Objects.requireNonNullElse(parts.group(2), parts.group(4));
        return Optional.of(new SigmfType(
                parts.group(1).equals("c"),
                number.charAt(0),
                Integer.parseInt(number.substring(1)),
                "be".equals(parts.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    int numbersPerSample() {
        return complex ? 2 : 1;
    }

    int sampleBytes() {
        return numbersPerSample() * bits / Byte.SIZE;
    }

    float[] decode(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
        float[] numbers = new float[bytes.length / (bits / Byte.SIZE)];
        if (kind == 'f' && bits == Float.SIZE) {
            buffer.asFloatBuffer().get(numbers);
        } else {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = (float) (kind == 'f' ? buffer.getDouble() : nextInteger(buffer));
            }
        }
        return numbers;
    }

    private double nextInteger(ByteBuffer buffer) {
        long signed = bits == Byte.SIZE ? buffer.get() : bits == Short.SIZE ? buffer.getShort() : buffer.getInt();
        long half = 1L << (bits - 1);
        return (kind == 'i' ? signed : (signed & (2 * half - 1)) - (half - 0.5)) / half;
    }
}
