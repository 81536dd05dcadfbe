package org.ringsweep.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.format.Python;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;

class SamePathsTest {
    private static final String TENSOR = """
            rng = np.random.default_rng(2)
            ring, element, subcarrier = np.indices((4, 12, 12))
            f, bearing = 28e9 + (subcarrier - 5.5) * 100e6, 2 * np.pi * element / 12
            h = 0.05 * (rng.normal(size=f.shape) + 1j * rng.normal(size=f.shape))
            for azimuth, zenith, delay, gain in ((40, 80, 2e-9, 1), (200, 110, 6e-9, 0.5j)):
                a, z = np.radians([azimuth, zenith])
                lead = (0.006 * np.sin(z) * np.cos(a - bearing) - 0.005 * ring * np.cos(z)) / 299792458
                h += gain * np.exp(2j * np.pi * f * (lead - delay))
            np.save('h.npy', h[..., None])
            top = {'core:datatype': 'cf64_le', 'core:version': '1.2.0', 'core:num_channels': 48}
            json.dump({'global': top, 'captures': [], 'annotations': []}, open('centre.sigmf-meta', 'w'))
            h[..., 6].tofile('centre.sigmf-data')
            np.save('centre.npy', h[..., 6])
            """;

    @TempDir
    Path folder;

    private List<PathEstimate> paths(Path bench, String form) {
        List<String> words = List.of(form.split(" "));
        return Cli.result(Stream.concat(
                                Stream.of("estimate", folder.resolve(words.get(0)), "--bench", bench),
                                words.stream().skip(1))
                        .toArray())
                .paths();
    }

    /** Single precision rounds the values, so the last digits may differ. */
    private static void assertSame(List<PathEstimate> found, List<PathEstimate> expected, String form) {
        assertThat(found)
                .as(form)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> a == null || b == null ? a == b : Math.abs(a - b) < 1e-4, Double.class)
                .isEqualTo(expected);
    }

    @Test
    void oneTensorGivesTheSamePathsInEveryForm() {
        Python.run(folder, TENSOR);
        SavedForms.write(folder);
        Path bench = Benches.write(folder.resolve("bench.toml"), Benches.SMALL);
        List<PathEstimate> expected = paths(bench, "h.npy");
        assertThat(expected).extracting(path -> Math.round(path.azimuthDeg())).containsExactly(40L, 200L);
        for (String form : List.of(
                "fortran.npy",
                "big-endian.npy",
                "single.npy",
                "single-big-fortran.npy",
                "version3.npy",
                "one-frame.npy",
                "reordered.npy --axes frame,element,ring,subcarrier",
                "flat.npy --axes element,subcarrier,frame --space element",
                "stored.npz",
                "several.npz --variable H",
                "plain.mat",
                "several.mat --variable H",
                "struct.mat",
                "v73.mat",
                "several-v73.mat --variable H",
                "struct-v73.mat --variable run.H",
                "vna",
                "vna --parameter S21")) {
            assertSame(paths(bench, form), expected, form);
        }
        Path narrow = Benches.write(
                folder.resolve("narrow.toml"),
                Benches.SMALL.replace("subcarriers = 12", "subcarriers = 1").replace("28e9", "28.05e9"));
        assertSame(paths(narrow, "centre.sigmf-meta"), paths(narrow, "centre.npy"), "SigMF");
    }
}
