package org.ringsweep.internal.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.cli.Main;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;

/** Plans on a bench so small that a point takes milliseconds. */
public final class Plans {
    public static final String BENCH = """
            [array]
            rings = 3
            elements_per_ring = 8
            radius_m = 0.004
            ring_spacing_m = 0.005
            [band]
            center_hz = 28e9
            subcarriers = 12
            spacing_hz = 100e6
            [combiner]
            wiring = "per-ring"
            beams = 2
            [receiver]
            frames = 2
            reference = "antenna"
            [calibration]
            align = "injection"
            [mock]
            impairments = "typical"
            """;

    /** Six angles and two calibrations, which pass. The table {@code [mock]} is left open. */
    public static final String TURNTABLE = """
            [axes]
            turntable_deg = { from = 0, to = 300, step = 60 }
            [calibration]
            every_points = 4
            [expected]
            azimuth_deg = 20
            zenith_deg = 80
            delay_ns = 3
            [limits]
            azimuth_bias_deg = 0.5
            azimuth_worst_deg = 1
            delay_rms_ns = 0.02
            [mock]
            snr_db = 20
            """;

    private Plans() {}

    /** Writes {@code plan.toml}, and {@code bench.toml} unless there is one. */
    public static Path write(Path folder, String... lines) {
        if (!Files.exists(folder.resolve("bench.toml"))) {
            AtomicFile.create(folder.resolve("bench.toml"), BENCH);
        }
        AtomicFile.replace(folder.resolve("plan.toml"), "bench = 'bench.toml'\n" + String.join("\n", lines));
        return folder.resolve("plan.toml");
    }

    public static Outcome rehearse(Path plan, Path out, String... flags) {
        return Cli.run(Stream.concat(Stream.of("campaign", plan, "--mock", "--out", out), Stream.of(flags))
                .toArray());
    }

    /** The command line of a process of its own. */
    static List<String> process(Path plan, Path out) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "campaign",
                plan.toString(),
                "--mock",
                "--out",
                out.toString(),
                "--resume");
    }
}
