package org.ringsweep.internal.tensor;

/**
 * The inner loops. The plain and the vector form add in the same order and round alike, bit for bit, so a result never
 * depends on which ran.
 *
 * <p>The single-precision loops work on <em>packs</em>: the real parts of {@link #LANES} numbers, then their imaginary
 * parts. Offsets into arrays of packs count packs.
 */
public interface Kernels {
    int DOUBLE_LANES = 4;
    int LANES = 16;
    int PACK = 2 * LANES;

    /** Adds {@code left · right} to the columns [from, to) of a sum. */
    void addProduct(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum, int from, int to);

    /**
     * Partial inner products of one row with two others. Each fills {@link #DOUBLE_LANES} real and as many imaginary sums: lane l
     * takes the columns l, l + 4, ... of all whole groups of four.
     */
    void inner(ComplexMatrix left, int i, ComplexMatrix right, int j0, int j1, double[] sums);

    /**
     * {@code out[outAt] = taper[taperAt] · Σ_n values[n] · steering[n]} in every lane, over all packs of steering.
     *
     * @param values complex scalars, real and imaginary parts in turn, from the index {@code valuesAt} on
     */
    void beam(float[] values, int valuesAt, float[] steering, float[] taper, int taperAt, float[] out, int outAt);

    /**
     * One radix-4 pass of a decimation-in-frequency transform of {@code size} packs, between packs {@code quarter} apart. It leaves
     * them in the order of two radix-2 passes.
     *
     * @param twiddles cosine and sine of 2πi / size, for i below size
     */
    void butterflies(float[] packs, int size, int quarter, float[] twiddles);

    /** The last pass of radix 2, between neighbouring packs. */
    void sumsAndDifferences(float[] packs, int size);

    /** Adds the squared magnitudes of {@code size} packs to {@code power}, from the index {@code powerAt} on. */
    void addPower(float[] packs, int size, float[] power, int powerAt);
}
