package org.ringsweep.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.campaign.Plans;
import org.ringsweep.internal.format.Python;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;

class ResponseExportTest {
    /** The documented model, in NumPy: how much of the first frame's power one path explains. */
    private static final String FIT = """
            import scipy.io
            mat = scipy.io.loadmat('h.mat')
            h, weights = np.load('h.npy'), np.load('h-weights.npy')
            assert np.array_equal(mat['H'], h) and np.array_equal(mat['combiner']['weights'][0, 0], weights)
            f = mat['frequency_hz'].ravel()
            azimuth, zenith = np.radians([200, 70])
            u = np.array([np.sin(zenith) * np.cos(azimuth), np.sin(zenith) * np.sin(azimuth), np.cos(zenith)])
            signal = np.exp(2j * np.pi * np.outer(mat['positions_m'] @ u / 299792458 - 3e-9, f))
            powers = np.linspace(-1, 1, len(f)) ** np.arange(weights.shape[2])[:, None]
            model = np.einsum('req,qs,es->rs', weights, powers, signal).ravel()
            frame = h[..., 0].ravel()
            print(h.shape[:-1], abs(np.vdot(model, frame)) ** 2 / np.vdot(model, model).real / np.vdot(frame, frame).real > 0.99)
            """;

    @TempDir
    Path folder;

    private Path campaign(String bench, String calibration) {
        AtomicFile.create(folder.resolve("bench.toml"), bench);
        Path out = folder.resolve("out");
        Plans.rehearse(
                        Plans.write(
                                folder,
                                calibration,
                                "[expected]",
                                "azimuth_deg = 200",
                                "zenith_deg = 70",
                                "delay_ns = 3",
                                "[mock]",
                                "snr_db = 40"),
                        out)
                .succeeded();
        Cli.run("export", out.resolve("points/000001"), "--out", folder.resolve("h.npy"))
                .succeeded();
        Cli.run("export", out.resolve("points/000001"), "--out", folder.resolve("h.mat"))
                .succeeded();
        return out;
    }

    @Test
    void modesAreExportedInTheShapeThatEstimateReads() {
        Path out = campaign(Benches.SMALL + "[combiner]\nhighest_mode = 5\nphase_bits = 12", "");
        assertThat(Python.run(folder, FIT)).isEqualTo("(4, 11, 12) True");
        Cli.run("export", out, "--out", folder.resolve("all"), "--format", "mat")
                .succeeded();
        PathEstimate path = Cli.result(
                        "estimate", folder.resolve("all/000001.mat"), "--bench", folder.resolve("bench.toml"))
                .paths()
                .get(0);
        assertThat(path.azimuthDeg()).isCloseTo(200, within(0.05));
        assertThat(Cli.run("export", out.resolve("points/000001"), "--out", folder.resolve("h.npy"))
                        .exitCode())
                .isEqualTo(2);
    }

    @Test
    void theWeightsOfACalibratedTwoChannelBenchExplainItsRows() {
        campaign(Plans.BENCH.replace("per-ring", "summed").replace("beams = 2", ""), "[calibration]\nevery_points = 1");
        assertThat(Python.run(folder, FIT)).endsWith(", 12) True");
    }
}
