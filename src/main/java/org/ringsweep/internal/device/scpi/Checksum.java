package org.ringsweep.internal.device.scpi;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32;

/** The protocol's checksum: zlib's CRC-32 over the codes, each as two bytes with the high one first. */
public final class Checksum {
    private Checksum() {}

    public static long of(List<int[]> states) {
        CRC32 crc = new CRC32();
        for (int[] codes : states) {
            ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length);
            for (int code : codes) {
                bytes.putShort((short) code);
            }
            crc.update(bytes.array());
        }
        return crc.getValue();
    }

    public static long of(int[] codes) {
        return of(List.of(codes));
    }
}
