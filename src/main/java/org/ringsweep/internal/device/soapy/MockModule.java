package org.ringsweep.internal.device.soapy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.support.Version;

/** The SoapySDR module in native/ that serves the mock's samples. It is built when it is first needed. */
public final class MockModule {
    /** As in {@code driver=ringsweep}. */
    public static final String DRIVER = "ringsweep";

    private static final String TARGET = "ringsweep-soapy";
    private static final int LOG_LINES_SHOWN = 8;
    private static final Duration LONGEST_BUILD = Duration.ofMinutes(3);

    private MockModule() {}

    static synchronized void load(String radio) {
        String error = SoapyLibrary.take(SoapyLibrary.loadModule(build(radio).toString()));
        if (!error.isEmpty() && !error.endsWith("already loaded")) {
            throw new DeviceException(radio, "the mock's SoapySDR module does not load: " + error);
        }
    }

    /** Returns the module's file, up to date. */
    public static Path build(String radio) {
        Path code = codeLocation();
        String home = System.getProperty("ringsweep.home");
        Path script = (home == null ? code.resolve("../..") : Path.of(home))
                .resolve("native/build")
                .normalize();
        if (!Files.isRegularFile(script)) {
            throw new DeviceException(
                    radio,
                    "the mock's SoapySDR module was not found. Build it with native/build in Ringsweep's sources,"
                            + " and put its folder in SOAPY_SDR_PLUGIN_PATH.");
        }
        // An installed archive may be read-only.
        Path folder = Files.isDirectory(code)
                ? code.resolveSibling("native")
                : Path.of(System.getProperty("user.home"), ".cache", "ringsweep", "native-" + Version.NUMBER);
        try {
            run(new ProcessBuilder("bash", script.toString(), folder.toString(), TARGET), radio);
        } catch (IOException e) {
            throw new DeviceException(radio, "the mock's SoapySDR module cannot be built: " + e.getMessage(), e);
        }
        return folder.resolve("modules/lib" + TARGET + ".so");
    }

    private static void run(ProcessBuilder builder, String radio) throws IOException {
        Path log = Files.createTempFile("ringsweep-native", ".log");
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            if (!process.waitFor(LONGEST_BUILD.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
                List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
                throw new DeviceException(
                        radio,
                        "the mock's SoapySDR module cannot be built:\n"
                                + String.join(
                                        "\n",
                                        lines.subList(Math.max(0, lines.size() - LOG_LINES_SHOWN), lines.size())));
            }
        } catch (InterruptedException e) {
            throw Waits.cancelled();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
            Files.deleteIfExists(log);
        }
    }

    private static Path codeLocation() {
        try {
            return Path.of(MockModule.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
