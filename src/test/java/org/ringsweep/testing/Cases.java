package org.ringsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ringsweep.Estimator;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.Ringsweep;
import org.ringsweep.internal.format.text.TextFile;

/** Scenes of testbench/baseline, or a folder like theirs, scored against their truth. */
public record Cases(List<Scored> paths, int others, List<Result> results) {
    /** A true path, by the columns of truth.csv, with the estimate nearest to it in angle. */
    public record Scored(Map<String, Double> truth, PathEstimate found) {
        /** Estimate minus truth; NaN where either has none. */
        public double error(String column) {
            double error = value(column) - truth.getOrDefault(column, Double.NaN);
            return column.endsWith("_deg") ? Math.IEEEremainder(error, column.startsWith("slant") ? 180 : 360) : error;
        }

        private double value(String column) {
            return switch (column) {
                case "azimuth_deg" -> orNaN(found.azimuthDeg());
                case "zenith_deg" -> orNaN(found.zenithDeg());
                case "delay_ns" -> orNaN(found.delayNs());
                case "per_metre" -> 1 / orNaN(found.distanceM());
                default -> orNaN(found.slantDeg());
            };
        }

        double deviation(String column) {
            return switch (column) {
                case "azimuth_deg" -> orNaN(found.azimuthStdDeg());
                case "zenith_deg" -> orNaN(found.zenithStdDeg());
                case "delay_ns" -> orNaN(found.delayStdNs());
                case "per_metre" -> orNaN(found.distanceStdM()) * Math.pow(value(column), 2);
                default -> orNaN(found.slantStdDeg());
            };
        }

        public double angleDeg() {
            double worst = Math.max(Math.abs(error("azimuth_deg")), Math.abs(error("zenith_deg")));
            return Double.isNaN(worst) ? 180 : worst;
        }

        private static double orNaN(Double value) {
            return value == null ? Double.NaN : value;
        }
    }

    public static Cases of(String kind, int scenes, Path folder) {
        Outcome.of(Outcome.PYTHON, "testbench/baseline/cases.py", kind, "" + scenes, folder.toString())
                .succeeded();
        return in(folder);
    }

    public static Cases in(Path folder) {
        Estimator estimator = Ringsweep.estimator().withBench(folder.resolve("bench.toml"));
        List<String[]> rows = TextFile.read(folder.resolve("truth.csv"))
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        Map<String, Result> results = new LinkedHashMap<>();
        List<Scored> paths = new ArrayList<>();
        for (String[] row : rows.subList(1, rows.size())) {
            Map<String, Double> truth = new HashMap<>();
            IntStream.range(1, row.length)
                    .filter(i -> !row[i].isEmpty())
                    .forEach(i -> truth.put(rows.get(0)[i], Double.parseDouble(row[i])));
            paths.add(
                    results
                            .computeIfAbsent(row[0], name -> estimator.estimate(folder.resolve(name + ".npy")))
                            .paths()
                            .stream()
                            .map(found -> new Scored(truth, found))
                            .min(Comparator.comparingDouble(Scored::angleDeg))
                            .orElseThrow());
        }
        int reported = results.values().stream()
                .mapToInt(result -> result.paths().size())
                .sum();
        return new Cases(
                paths,
                reported - (int) paths.stream().map(Scored::found).distinct().count(),
                List.copyOf(results.values()));
    }

    public double worstDeg() {
        return paths.stream().mapToDouble(Scored::angleDeg).max().orElseThrow();
    }

    public double rms(String column) {
        return rms(path -> path.error(column));
    }

    /** NaN, which passes no check, if any path lacks the quantity. */
    private double rms(ToDoubleFunction<Scored> value) {
        return Math.sqrt(
                paths.stream().mapToDouble(value).map(x -> x * x).average().orElseThrow());
    }

    public void assertHonest(String... columns) {
        for (String column : columns) {
            assertThat(rms(path -> path.error(column) / path.deviation(column)))
                    .as("%s over its deviation", column)
                    .isBetween(0.75, 1.3);
        }
    }

    public void assertAtTheBound(String... columns) {
        for (String column : columns) {
            assertThat(rms(path -> path.error(column) / path.truth.get(column + "_bound")))
                    .as("%s over its bound", column)
                    .isBetween(0.75, 1.2);
        }
    }
}
