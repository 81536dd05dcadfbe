package org.ringsweep.internal.tensor;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The plain and the vector kernels at the sizes of an estimate. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    @Param({"plain", "vector"})
    public String form;

    private final ComplexMatrix left = RandomMatrices.gaussian(20, 20, 1);
    private final ComplexMatrix right = RandomMatrices.gaussian(20, 500, 2);
    private final ComplexMatrix product = new ComplexMatrix(20, 500);
    private final double[] sums = new double[4 * Kernels.DOUBLE_LANES];
    private final float[] packs = new float[64 * Kernels.PACK];
    private final float[] twiddles = new float[128];
    private Kernels kernels;

    @Setup
    public void choose() {
        kernels = form.equals("plain") ? KernelChoice.PLAIN : KernelChoice.forWork(Long.MAX_VALUE / 2);
    }

    /** 1.6 MFLOP. */
    @Benchmark
    public ComplexMatrix multiply() {
        kernels.addProduct(left, right, product, 0, right.columns());
        return product;
    }

    /** 8 kFLOP. */
    @Benchmark
    public double[] inner() {
        kernels.inner(right, 0, right, 2, 3, sums);
        return sums;
    }

    /** 9 kFLOP. */
    @Benchmark
    public float[] butterflies() {
        kernels.butterflies(packs, 64, 4, twiddles);
        return packs;
    }
}
