package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.testing.Outcome;

/** The Python package, its notebook and the MATLAB functions, on the classes under test. */
class ScriptingTest {
    @TempDir
    Path folder;

    private void run(String... command) throws IOException {
        // These runs are too short for the optimising compiler to pay.
        Path launcher = Files.writeString(
                folder.resolve("ringsweep"),
                "#!/bin/sh\nexec \"$TEST_JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 " + Main.class.getName()
                        + " \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "RINGSWEEP",
                        launcher.toString(),
                        "TEST_JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "CLASSPATH",
                        System.getProperty("java.class.path"),
                        "PYTHONPATH",
                        Path.of("src/main/python").toAbsolutePath().toString(),
                        "PYTHONDONTWRITEBYTECODE",
                        "1",
                        "MPLBACKEND",
                        "Agg",
                        "FOLDER",
                        folder.toString()));
        Outcome.of(builder).succeeded();
    }

    @Test
    void thePythonPackagePassesItsTests() throws IOException {
        run(Outcome.PYTHON, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--tb=short", "src/test/python/package");
    }

    @Test
    void theNotebookRunsAndHoldsWhatItClaims() throws IOException {
        run(Outcome.PYTHON, "testbench/run_notebook.py");
    }

    @Test
    void theMatlabFunctionsWorkInOctave() throws IOException {
        run(
                "octave-cli",
                "--norc",
                "--no-history",
                "--quiet",
                "--path",
                "src/main/matlab",
                "src/test/matlab/check_package.m");
    }
}
