package org.ringsweep.internal.format.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.text.TextFile;

/**
 * The {@code SHA256SUMS} of a folder, as {@code sha256sum -c} reads it. Hidden files are left out. A subfolder with a
 * list of its own is covered by that list, so that no file is hashed twice.
 */
public final class Checksums {
    public static final String FILE_NAME = "SHA256SUMS";

    private static final Pattern ENTRY = Pattern.compile("([0-9a-f]{64}) [ *]([^\\x00]+)");
    private static final int MAX_LIST_BYTES = 256 << 20;

    /**
     * What a check found.
     *
     * @param faults a sentence for each listed file that is changed or gone
     * @param unlisted files that no list covers
     */
    public record Verification(int intact, List<String> faults, List<String> unlisted) {}

    private Checksums() {}

    public static void write(Path folder) {
        StringBuilder list = new StringBuilder();
        for (String name : covered(folder)) {
            list.append(of(folder.resolve(name))).append("  ").append(name).append('\n');
        }
        AtomicFile.replace(folder.resolve(FILE_NAME), list.toString());
    }

    /** Checks every list in and below a folder. The folder itself need not have one. */
    public static Verification verify(Path folder) {
        List<String> faults = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();
        return new Verification(verify(folder, "", faults, unlisted), faults, unlisted);
    }

    /** The SHA-256 of a file in hexadecimal. */
    public static String of(Path file) {
        return of(file, "SHA-256");
    }

    public static String ofText(String text) {
        return HexFormat.of().formatHex(digest("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static String of(Path file, String algorithm) {
        try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), digest(algorithm))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
    }

    private static int verify(Path folder, String prefix, List<String> faults, List<String> unlisted) {
        Map<String, String> listed = readList(folder, prefix, faults);
        int intact = 0;
        for (Map.Entry<String, String> entry : listed.entrySet()) {
            Path file = folder.resolve(entry.getKey());
            if (!Files.isRegularFile(file)) {
                faults.add(prefix + entry.getKey() + " is missing");
            } else if (!of(file).equals(entry.getValue())) {
                faults.add(prefix + entry.getKey() + " has changed");
            } else {
                intact++;
            }
        }
        for (String name : covered(folder)) {
            if (name.endsWith("/" + FILE_NAME)) {
                String below = name.substring(0, name.length() - FILE_NAME.length());
                intact += verify(folder.resolve(below), prefix + below, faults, unlisted);
            } else if (!listed.containsKey(name)) {
                unlisted.add(prefix + name);
            }
        }
        return intact;
    }

    private static Map<String, String> readList(Path folder, String prefix, List<String> faults) {
        Map<String, String> listed = new LinkedHashMap<>();
        Path list = folder.resolve(FILE_NAME);
        List<String> lines =
                Files.exists(list) ? TextFile.read(list, MAX_LIST_BYTES).lines().toList() : List.of();
        for (int i = 0; i < lines.size(); i++) {
            Matcher entry = ENTRY.matcher(lines.get(i));
            if (entry.matches()
                    && folder.resolve(entry.group(2))
                            .toAbsolutePath()
                            .normalize()
                            .startsWith(folder.toAbsolutePath().normalize())) {
                listed.put(entry.group(2), entry.group(1));
            } else {
                faults.add(prefix + FILE_NAME + " is damaged in line " + (i + 1));
            }
        }
        return listed;
    }

    private static List<String> covered(Path folder) {
        List<String> names = new ArrayList<>();
        for (Path child : Folders.list(folder)) {
            String name = String.valueOf(child.getFileName());
            if (Files.isRegularFile(child.resolve(FILE_NAME))) {
                names.add(name + "/" + FILE_NAME);
            } else if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                covered(child).forEach(below -> names.add(name + "/" + below));
            } else if (Files.isRegularFile(child) && !name.equals(FILE_NAME) && !name.contains("\n")) {
                names.add(name);
            }
        }
        return names;
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has " + algorithm, e);
        }
    }
}
