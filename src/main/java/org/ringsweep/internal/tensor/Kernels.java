package org.ringsweep.internal.tensor;

/**
 * The inner loops. The plain and the vector form round alike, bit for bit, so a result never depends on which ran.
 * For that they add in a fixed order and use no fused multiply-add, which is also very slow where a CPU lacks it.
 *
 * <p>The single-precision loops work on <em>packs</em>: the real parts of {@link #LANES} numbers, then their imaginary
 * parts. Offsets into arrays of packs count packs.
 */
public interface Kernels {
    int DOUBLE_LANES = 8;
    int LANES = 16;
    int PACK = 2 * LANES;

    /** Sets the columns [from, to) of {@code left · right}. */
    void multiply(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product, int from, int to);

    /**
     * Partial inner products of two rows with two rows, in the order (i0, j0), (i0, j1), (i1, j0), (i1, j1). Each
     * fills {@link #DOUBLE_LANES} real and as many imaginary sums: lane l takes the columns l, l + 8, ... of all whole
     * groups of eight.
     */
    void inner(ComplexMatrix left, int i0, int i1, ComplexMatrix right, int j0, int j1, double[] sums);

    /**
     * {@code out[outAt] = taper[taperAt] · Σ_n values[n] · steering[n]} in every lane, over all packs of steering.
     *
     * @param values complex scalars, real and imaginary parts in turn, from the index {@code valuesAt} on
     */
    void beam(float[] values, int valuesAt, float[] steering, float[] taper, int taperAt, float[] out, int outAt);

    /**
     * One pass of a decimation-in-frequency transform of {@code size} packs, between packs {@code half} apart.
     *
     * @param twiddles cosine and sine of 2πi / size, for i below size / 2
     */
    void butterflies(float[] packs, int size, int half, float[] twiddles);

    /** Adds the squared magnitudes of {@code size} packs to {@code power}, from the index {@code powerAt} on. */
    void addPower(float[] packs, int size, float[] power, int powerAt);
}
