package org.ringsweep.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringsweep.Result;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.format.Python;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;
import org.ringsweep.testing.SharedData;

/** Recordings as another recorder would make them: written by NumPy from the model of the design, not by our mock. */
class SigmfInputTest {
    private static final String RING = """
            [array]
            rings = 2
            elements_per_ring = 5
            radius_m = 0.02
            ring_spacing_m = 0.025
            [band]
            center_hz = 5.8e9
            """;

    private static final String WIDE = RING + "subcarriers = 40\nspacing_hz = 100e3\n";

    /** Defines {@code steer(azimuth, zenith)} and {@code save(name, samples[channel, time], rate)}. */
    private static final String RECORDER = """
            rng = np.random.default_rng(1)
            m = np.arange(10)
            r = np.stack([0.02 * np.cos(2 * np.pi * m / 5), 0.02 * np.sin(2 * np.pi * m / 5), -0.025 * (m // 5)], 1)
            def steer(azimuth, zenith):
                a, z = np.radians([azimuth, zenith])
                return np.exp(2j * np.pi * 5.8e9 / 299792458 * r @ [np.sin(z) * np.cos(a), np.sin(z) * np.sin(a), np.cos(z)])[:, None]
            def noise(*shape):
                return rng.normal(size=shape) + 1j * rng.normal(size=shape)
            def save(name, x, rate, hz=5.8e9):
                (np.ascontiguousarray(x.T).view(float) * 3000).round().astype('<i2').tofile(name + '.sigmf-data')
                top = {'core:datatype': 'ci16_le', 'core:version': '1.2.0', 'core:num_channels': len(x), 'core:sample_rate': rate}
                json.dump({'global': top, 'captures': [{'core:sample_start': 0, 'core:frequency': hz}], 'annotations': []}, open(name + '.sigmf-meta', 'w'))
            """;

    @TempDir
    Path folder;

    private Outcome estimate(String file, Path bench) {
        return Cli.run("estimate", folder.resolve(file), "--bench", bench);
    }

    @Test
    void samplesAreSnapshotsOnABenchOfOneSubcarrier() {
        Path bench = Benches.write(folder.resolve("bench.toml"), RING, "subcarriers = 1");
        Python.run(folder, RECORDER + """
                x = steer(123, 70) * noise(40000) + 0.5 * noise(10, 40000)
                save('all', x, 2.4e6)
                save('few', x[:4], 2.4e6)
                save('if', x[:, :1000], 2.4e6, 433e6)
                for i in m:
                    save(f'ch{i}', x[i:i + 1], 2.4e6)
                json.dump({'collection': {'core:streams': [{'name': f'ch{i}', 'hash': ''} for i in m]}}, open('set.sigmf-collection', 'w'))
                """);
        Result result = Cli.result("estimate", folder.resolve("all.sigmf-meta"), "--bench", bench);
        assertThat(result.paths().get(0).azimuthDeg()).isCloseTo(123, within(0.3));
        assertThat(result.paths().get(0).zenithDeg()).isCloseTo(70, within(0.3));
        assertThat(result.paths().get(0).delayNs()).isNull();
        assertThat(Cli.result("estimate", folder.resolve("if.sigmf-meta"), "--bench", bench)
                        .paths()
                        .get(0)
                        .azimuthStdDeg())
                .as("with a fortieth of the samples")
                .isCloseTo(Math.sqrt(40) * result.paths().get(0).azimuthStdDeg(), withinPercentage(10));
        assertThat(Cli.result("estimate", folder.resolve("set.sigmf-collection"), "--bench", bench)
                        .paths()
                        .get(0)
                        .azimuthDeg())
                .isCloseTo(result.paths().get(0).azimuthDeg(), within(1e-6));
        assertThat(estimate("if.sigmf-data", bench).succeeded().out()).contains("tuned to 433 MHz");
        assertThat(estimate("few.sigmf-meta", bench).err()).contains("10 elements, found 4");
    }

    @Test
    void theSoundingSignalGivesRelativeDelaysDespiteClocksThatAreOff() {
        Path bench = Benches.write(folder.resolve("bench.toml"), WIDE);
        Cli.run("waveform", bench, "--out", folder.resolve("sounding")).succeeded();
        Python.run(folder, RECORDER + """
                rate = json.load(open('sounding.sigmf-meta'))['global']['core:sample_rate']
                frame = np.fromfile('sounding.sigmf-data', '<c8')[:round(2 * rate / 100e3)]
                tones, hz = np.fft.fft(frame) / len(frame), np.fft.fftfreq(len(frame), 1 / rate)
                t = 1.234e-6 + np.arange(8000) / 6.4e6 * (1 + 40e-6)
                sent = lambda delay: np.exp(2j * np.pi * np.outer(t - delay, hz)) @ tones
                x = (steer(123, 70) * sent(0) + 0.5j * steer(300, 100) * sent(900e-9)) * np.exp(2j * np.pi * 232e3 * t)
                save('sounded', x + 0.02 * noise(10, 8000) + 0.1, 6.4e6)
                save('noise', noise(10, 8000), 6.4e6)
                save('carrier', steer(123, 70) * np.exp(2j * np.pi * 310e3 * t) + 0.01 * noise(10, 8000), 6.4e6)
                save('odd-rate', x, 6.35e6)
                """);
        Result result = Cli.result("estimate", folder.resolve("sounded.sigmf-meta"), "--bench", bench);
        assertThat(result.delaysRelative()).isTrue();
        assertThat(result.paths()).hasSize(2);
        Scene scene =
                new Scene(List.of(new ScenePath(123, 70, 0, 0, 0, "1"), new ScenePath(300, 100, 900, -6, 0, "1")));
        org.ringsweep.testing.Errors.of(result, scene, BenchFile.read(bench).band())
                .assertWithin(0.3, 1);
        assertThat(estimate("noise.sigmf-meta", bench).err()).contains("does not show this bench's sounding signal");
        assertThat(estimate("carrier.sigmf-meta", bench).err()).contains("does not show this bench's sounding signal");
        assertThat(estimate("odd-rate.sigmf-meta", bench).err()).contains("a multiple of 100 kHz");
    }

    @Test
    void theSigmfLogoIsReadAndFoundToBeAudio() {
        Outcome outcome = Cli.run(
                "estimate",
                SharedData.path("sigmf/sigmf_logo.sigmf-meta"),
                "--bench",
                Benches.write(folder.resolve("b.toml"), WIDE));
        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains("its 2 channels of 288000 samples hold real numbers only");
    }
}
