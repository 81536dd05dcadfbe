package org.ringsweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringsweep.PathEstimate;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.chamber.Aspect;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.Method;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.input.ResponsesByDirection;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.testing.Benches;
import org.ringsweep.testing.Cli;
import org.ringsweep.testing.Outcome;
import org.ringsweep.testing.SharedData;

class ManifoldCommandTest {
    @TempDir
    Path folder;

    private Outcome manifold(Path responses, Path directions, Path bench, String out) {
        return Cli.run(
                "manifold", responses, "--directions", directions, "--bench", bench, "--out", folder.resolve(out));
    }

    @Test
    void aMeasuredPanelIsEstimatedOnDirectionsThatItWasNotFittedTo() throws IOException {
        Path data = SharedData.path("panel-60ghz");
        manifold(data.resolve("train.npy"), data.resolve("train.csv"), data.resolve("bench.toml"), "panel.npz")
                .succeeded();
        Bench bench = BenchFile.read(Benches.write(
                folder.resolve("bench.toml"),
                "[array]",
                "manifold = 'panel.npz'",
                "[band]",
                "center_hz = 60.48e9",
                "subcarriers = 1"));
        ComplexMatrix responses = Npy.open(data.resolve("test.npy")).toFrames(0, 1);
        List<Aspect> truths = ResponsesByDirection.aspects(data.resolve("test.csv"), null);

        List<PathEstimate> found = IntStream.range(0, truths.size())
                .parallel()
                .mapToObj(d -> Method.T_ML
                        .estimate(
                                new Observation(
                                        bench.manifold(), bench.band(), new Weights.Direct(), responses.rows(d, 1)),
                                OptionalInt.empty())
                        .paths()
                        .get(0))
                .toList();

        // A path with no direction is as wrong as can be.
        IntPredicate lost =
                d -> found.get(d).azimuthDeg() == null || found.get(d).zenithDeg() == null;
        double[] errors = IntStream.range(0, truths.size())
                .mapToDouble(d -> lost.test(d)
                        ? 180
                        : Math.toDegrees(Math.acos(new Aspect(
                                        found.get(d).azimuthDeg(), found.get(d).zenithDeg(), null, null)
                                .direction()
                                .dot(truths.get(d).direction()))))
                .sorted()
                .toArray();
        double[] deviations = IntStream.range(0, truths.size())
                .mapToDouble(d -> lost.test(d)
                        ? Double.POSITIVE_INFINITY
                        : Math.max(
                                Math.abs(Circle.difference(
                                                found.get(d).azimuthDeg(),
                                                truths.get(d).azimuthDeg(),
                                                360))
                                        / found.get(d).azimuthStdDeg(),
                                Math.abs(found.get(d).zenithDeg()
                                                - truths.get(d).zenithDeg())
                                        / found.get(d).zenithStdDeg()))
                .sorted()
                .toArray();
        assertThat(errors[300]).isLessThan(0.45);
        assertThat(errors[540]).isLessThan(1.1);
        assertThat(deviations[570]).isLessThan(3);
        assertThat(deviations[300])
                .as("the larger of two normal variables has the median 1.05")
                .isGreaterThan(0.8);
        assertThat(folder.resolve("panel.html")).content().contains("Element patterns", "<polyline");
    }

    @Test
    void twoMeasuredEarsTellDirectionsByTheirFrequencyResponses() throws IOException {
        Path data = SharedData.path("two-ears");
        Path file = Benches.write(
                folder.resolve("bench.toml"),
                "[array]",
                "manifold = 'ears.npz'",
                Files.readString(data.resolve("bench.toml")));
        manifold(data.resolve("train.npy"), data.resolve("train.csv"), file, "ears.npz")
                .succeeded();
        Bench bench = BenchFile.read(file);
        ComplexMatrix responses = Npy.open(data.resolve("test.npy")).toFrames(0, 1, 2);
        List<Aspect> truths = ResponsesByDirection.aspects(data.resolve("test.csv"), null);

        long within = IntStream.range(0, truths.size())
                .filter(d -> {
                    Observation observation =
                            new Observation(bench.manifold(), bench.band(), new Weights.Direct(), responses.rows(d, 1));
                    double azimuthDeg = Method.T_ML
                            .estimate(observation, OptionalInt.empty())
                            .paths()
                            .get(0)
                            .azimuthDeg();
                    return Math.abs(Circle.difference(azimuthDeg, truths.get(d).azimuthDeg(), 360)) <= 6;
                })
                .count();

        assertThat(truths).hasSize(60);
        assertThat(within).isGreaterThanOrEqualTo(58);
        // The table misses these responses by -23 dB.
        assertThat(10 * Math.log10(bench.manifold().error())).isBetween(-29.0, -20.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6|azimuth_deg,zenith_deg|m.npz|expected the shape [5 directions as in d.csv",
                "5|azimuth_deg,theta|m.npz|no column zenith_deg or elevation_deg",
                "5|azimuth_deg,zenith_deg|m.mat|end the name with .npz",
                "5|azimuth_deg,zenith_deg|m.npz|has a signal from only 0 directions"
            })
    void badInputIsNamedAndWritesNothing(int directions, String header, String out, String message) {
        Npy.writeFrames(folder.resolve("r.npy"), new ComplexMatrix(1, 4 * directions), directions, 4);
        Benches.write(folder.resolve("d.csv"), header, "0,90", "10,90", "20,90", "30,90", "40,90");
        Benches.write(folder.resolve("b.toml"), "[band]", "center_hz = 28e9", "subcarriers = 1");

        Outcome outcome = manifold(folder.resolve("r.npy"), folder.resolve("d.csv"), folder.resolve("b.toml"), out);

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
        assertThat(folder.resolve(out)).doesNotExist();
    }
}
