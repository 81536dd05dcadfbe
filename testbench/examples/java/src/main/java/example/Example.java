package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.Ringsweep;
import org.ringsweep.Sounder;

/** Calibrates a mock bench, records a scene on it, and estimates the recording again. */
public final class Example {
    private Example() {}

    public static void main(String[] args) throws IOException {
        Path work = Files.createTempDirectory(Path.of("target"), "run");
        Path recording = work.resolve("recording");

        // With hardware, this line becomes Ringsweep.open(bench), and play() goes.
        try (Sounder sounder = Ringsweep.openMock(Path.of("../bench.toml"), 1)) {
            sounder.calibrate(work.resolve("calibration.json")).forEach(System.err::println);
            sounder.play(Path.of("../scene.csv"), 10);
            print("Measured", sounder.record(recording));
        }
        print("The strongest alone", Ringsweep.estimator().withPaths(1).estimate(recording));
    }

    private static void print(String title, Result result) {
        System.out.println(title + (result.mock() ? " (MOCK):" : ":"));
        for (PathEstimate path : result.paths()) {
            System.out.printf(
                    Locale.ROOT,
                    "  azimuth %.0f deg, zenith %.0f deg, delay %.1f ns%n",
                    path.azimuthDeg(),
                    path.zenithDeg(),
                    path.delayNs());
        }
        result.warnings().forEach(warning -> System.out.println("  Warning: " + warning));
    }
}
