package org.ringsweep.internal.input;

import java.nio.file.Path;
import org.ringsweep.testing.Outcome;

/** One tensor in every form, written by NumPy, SciPy and h5py. */
public final class SavedForms {
    private SavedForms() {}

    public static void write(Path folder) {
        String script =
                Path.of("src/test/python/save_forms.py").toAbsolutePath().toString();
        Outcome.of(new ProcessBuilder(Outcome.PYTHON, script).directory(folder.toFile()))
                .succeeded();
    }
}
