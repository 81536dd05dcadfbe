package org.ringsweep.internal.format.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ringsweep.InputException;
import org.ringsweep.internal.format.FileProblem;
import org.slf4j.LoggerFactory;

/** The one place that decodes users' text. */
public final class TextFile {
    public static final int MAX_BYTES = 16 << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;
    private static final int SNIFFED_BYTES = 256;

    private static final Pattern QUOTED_NON_ASCII = Pattern.compile("[^#!\"']*+[\"'][\\p{ASCII}&&[^#]]*+\\P{ASCII}");

    private TextFile() {}

    /** The text without a byte-order mark, and with LF ending its lines. */
    public static String read(Path file) {
        return read(file, MAX_BYTES);
    }

    public static String read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            // The size spares reading a huge file; the count catches a pipe, which has none.
            if (Files.size(file) <= maxBytes) {
                byte[] bytes = in.readNBytes(maxBytes + 1);
                if (bytes.length <= maxBytes) {
                    return decode(bytes, file.toString());
                }
            }
            throw FileProblem.of(file, "larger than the limit of " + (maxBytes >> 20) + " MiB for such a file");
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    static String decode(byte[] bytes, String source) {
        String text = characters(bytes, source);
        if (text.startsWith("PK\3\4")) {
            throw new InputException(source + ": a workbook or archive, not text; save it as plain text or CSV");
        }
        if (text.indexOf(0) >= 0) {
            throw new InputException(source + ": not a text file (it holds zero bytes)");
        }
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        int end = text.length() - (text.endsWith(String.valueOf(DOS_END_OF_FILE)) ? 1 : 0);
        return text.substring(start, end)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static String characters(byte[] bytes, String source) {
        Optional<Charset> wide = wideCharset(bytes);
        if (wide.isPresent()) {
            return new String(bytes, wide.get());
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return legacy(new String(bytes, WINDOWS), source);
        }
    }

    /** Keys and numbers are ASCII, which the legacy code pages share, so only names depend on which is assumed. */
    private static String legacy(String text, String source) {
        if (text.indexOf(0) < 0) {
            text.lines()
                    .filter(line -> QUOTED_NON_ASCII.matcher(line).lookingAt())
                    .findFirst()
                    .ifPresent(line -> LoggerFactory.getLogger(TextFile.class)
                            .warn(
                                    "{} is not UTF-8, and is read as Windows-1252. If {} is garbled, save the file as UTF-8",
                                    source,
                                    Spelling.quote(line)));
        }
        return text;
    }

    private static Optional<Charset> wideCharset(byte[] bytes) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (head.equals("fffe0000") || head.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (head.startsWith("fffe") || head.startsWith("feff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows by the zero half of its ASCII characters.
        int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[1] - zeros[0]) > pairs / 2) {
            return Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
