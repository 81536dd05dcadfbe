package org.ringsweep.testing;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The programs of native/, built when a test first needs them. */
public final class NativeBuild {
    private static final Path FOLDER = Path.of("target/native").toAbsolutePath();
    private static final Set<String> BUILT = new HashSet<>();

    private NativeBuild() {}

    /** Builds a target, and returns a file of the build folder. */
    public static synchronized String file(String target, String relative) {
        if (!BUILT.contains(target)) {
            Outcome.of("native/build", FOLDER.toString(), target).succeeded();
            BUILT.add(target);
        }
        return FOLDER.resolve(relative).toString();
    }
}
