package org.ringsweep.internal.estimate;

import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.study.Synthesis;

/** Whole estimates of five paths at -5 dB, from the paper's timing size up. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xmx2g"})
public class EstimatorBenchmark {
    /** Rings, subcarriers and frames. */
    @Param({"20x20x20", "20x200x20", "20x20x200", "10x2000x20"})
    public String size;

    private Observation observation;

    @org.openjdk.jmh.annotations.Setup
    public void observe() {
        int[] sizes = Pattern.compile("x")
                .splitAsStream(size)
                .mapToInt(Integer::parseInt)
                .toArray();
        observation = Benches.observe(Synthesis.paper(sizes[0], 40, 12, sizes[1]), Benches.FIVE, sizes[2], -5, 1);
    }

    @Benchmark
    public Estimate maximumLikelihood() {
        return Method.T_ML.estimate(observation, OptionalInt.empty());
    }

    @Benchmark
    public Estimate tensor() {
        return Method.T_CTLS.estimate(observation, OptionalInt.of(5));
    }

    @Benchmark
    public Spectrum spectrum() {
        return Spectrum.of(observation);
    }
}
