package org.ringsweep.internal.tensor;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A vector that crosses a call which is not inlined gets boxed, so each loop is written
 * out in full. Each has one simple loop, which keeps the JIT compiler's time short.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> DOUBLES = atMost(DoubleVector.SPECIES_512);
    private static final VectorSpecies<Double> INNER = atMost(DoubleVector.SPECIES_256);
    private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
    private static final int WIDTH = DOUBLES.length();

    /** Their sums and factors just fit the 16 registers of AVX2. */
    private static final int TILE_ROWS = 3;

    /** With this many rows, a strip of the right factor stays in the first-level cache. */
    private static final int DEPTH = 128;

    private static final int STRIPS = 16;
    private static final ThreadLocal<double[]> PACKED =
            ThreadLocal.withInitial(() -> new double[2 * STRIPS * WIDTH * DEPTH]);

    private static VectorSpecies<Double> atMost(VectorSpecies<Double> widest) {
        return DoubleVector.SPECIES_PREFERRED.length() > widest.length() ? widest : DoubleVector.SPECIES_PREFERRED;
    }

    /** The right factor is first copied into contiguous strips, each one vector wide. That doubles the speed. */
    @Override
    public void addProduct(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum, int from, int to) {
        double[] packed = PACKED.get();
        int end = to - (to - from) % WIDTH;
        for (int column = from; column < end; column += STRIPS * WIDTH) {
            int strips = Math.min(STRIPS, (end - column) / WIDTH);
            for (int first = 0; first < left.columns(); first += DEPTH) {
                int depth = Math.min(DEPTH, left.columns() - first);
                for (int k = 0; k < depth; k++) {
                    pack(right.re(first + k), column, strips, depth, packed, 2 * k * WIDTH);
                    pack(right.im(first + k), column, strips, depth, packed, (2 * k + 1) * WIDTH);
                }
                for (int i = 0; i < left.rows(); i += TILE_ROWS) {
                    for (int strip = 0; strip < strips; strip++) {
                        addTile(left, i, first, depth, packed, 2 * strip * depth * WIDTH, sum, column + strip * WIDTH);
                    }
                }
            }
        }
        if (end < to) {
            KernelChoice.PLAIN.addProduct(left, right, sum, end, to);
        }
    }

    private static void pack(double[] row, int column, int strips, int depth, double[] packed, int at) {
        for (int strip = 0; strip < strips; strip++) {
            DoubleVector.fromArray(DOUBLES, row, column + strip * WIDTH)
                    .intoArray(packed, at + 2 * strip * depth * WIDTH);
        }
    }

    /** Past the last row, a tile repeats that row. */
    private static void addTile(
            ComplexMatrix left, int i0, int first, int depth, double[] packed, int at, ComplexMatrix sum, int j) {
        int i1 = Math.min(i0 + 1, left.rows() - 1);
        int i2 = Math.min(i0 + 2, left.rows() - 1);
        double[] a0Re = left.re(i0);
        double[] a0Im = left.im(i0);
        double[] a1Re = left.re(i1);
        double[] a1Im = left.im(i1);
        double[] a2Re = left.re(i2);
        double[] a2Im = left.im(i2);
        DoubleVector re0 = DoubleVector.fromArray(DOUBLES, sum.re(i0), j);
        DoubleVector im0 = DoubleVector.fromArray(DOUBLES, sum.im(i0), j);
        DoubleVector re1 = DoubleVector.fromArray(DOUBLES, sum.re(i1), j);
        DoubleVector im1 = DoubleVector.fromArray(DOUBLES, sum.im(i1), j);
        DoubleVector re2 = DoubleVector.fromArray(DOUBLES, sum.re(i2), j);
        DoubleVector im2 = DoubleVector.fromArray(DOUBLES, sum.im(i2), j);
        int offset = at - 2 * WIDTH * first;
        for (int k = first; k < first + depth; k++) {
            DoubleVector bRe = DoubleVector.fromArray(DOUBLES, packed, offset + 2 * WIDTH * k);
            DoubleVector bIm = DoubleVector.fromArray(DOUBLES, packed, offset + 2 * WIDTH * k + WIDTH);
            DoubleVector negated = bIm.neg();
            DoubleVector c = DoubleVector.broadcast(DOUBLES, a0Re[k]);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, a0Im[k]);
            re0 = d.fma(negated, c.fma(bRe, re0));
            im0 = d.fma(bRe, c.fma(bIm, im0));
            c = DoubleVector.broadcast(DOUBLES, a1Re[k]);
            d = DoubleVector.broadcast(DOUBLES, a1Im[k]);
            re1 = d.fma(negated, c.fma(bRe, re1));
            im1 = d.fma(bRe, c.fma(bIm, im1));
            c = DoubleVector.broadcast(DOUBLES, a2Re[k]);
            d = DoubleVector.broadcast(DOUBLES, a2Im[k]);
            re2 = d.fma(negated, c.fma(bRe, re2));
            im2 = d.fma(bRe, c.fma(bIm, im2));
        }
        re0.intoArray(sum.re(i0), j);
        im0.intoArray(sum.im(i0), j);
        re1.intoArray(sum.re(i1), j);
        im1.intoArray(sum.im(i1), j);
        re2.intoArray(sum.re(i2), j);
        im2.intoArray(sum.im(i2), j);
    }

    @Override
    public void inner(ComplexMatrix left, int i, ComplexMatrix right, int j0, int j1, double[] sums) {
        for (int lane = 0; lane < DOUBLE_LANES; lane += INNER.length()) {
            innerOfLanes(left.re(i), left.im(i), right, j0, j1, lane, sums);
        }
    }

    private static void innerOfLanes(
            double[] aRe, double[] aIm, ComplexMatrix right, int j0, int j1, int lane, double[] sums) {
        double[] b0Re = right.re(j0);
        double[] b0Im = right.im(j0);
        double[] b1Re = right.re(j1);
        double[] b1Im = right.im(j1);
        DoubleVector reRe0 = DoubleVector.zero(INNER);
        DoubleVector imIm0 = reRe0;
        DoubleVector imRe0 = reRe0;
        DoubleVector reIm0 = reRe0;
        DoubleVector reRe1 = reRe0;
        DoubleVector imIm1 = reRe0;
        DoubleVector imRe1 = reRe0;
        DoubleVector reIm1 = reRe0;
        int end = aRe.length / DOUBLE_LANES * DOUBLE_LANES;
        for (int n = lane; n < end; n += DOUBLE_LANES) {
            DoubleVector re = DoubleVector.fromArray(INNER, aRe, n);
            DoubleVector im = DoubleVector.fromArray(INNER, aIm, n);
            DoubleVector c = DoubleVector.fromArray(INNER, b0Re, n);
            DoubleVector d = DoubleVector.fromArray(INNER, b0Im, n);
            reRe0 = re.fma(c, reRe0);
            imIm0 = im.fma(d, imIm0);
            imRe0 = im.fma(c, imRe0);
            reIm0 = re.fma(d, reIm0);
            c = DoubleVector.fromArray(INNER, b1Re, n);
            d = DoubleVector.fromArray(INNER, b1Im, n);
            reRe1 = re.fma(c, reRe1);
            imIm1 = im.fma(d, imIm1);
            imRe1 = im.fma(c, imRe1);
            reIm1 = re.fma(d, reIm1);
        }
        reRe0.add(imIm0).intoArray(sums, lane);
        imRe0.sub(reIm0).intoArray(sums, DOUBLE_LANES + lane);
        reRe1.add(imIm1).intoArray(sums, 2 * DOUBLE_LANES + lane);
        imRe1.sub(reIm1).intoArray(sums, 3 * DOUBLE_LANES + lane);
    }

    @Override
    public void beam(
            float[] values, int valuesAt, float[] steering, float[] taper, int taperAt, float[] out, int outAt) {
        for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
            beamOfLanes(values, valuesAt, steering, lane, taper, taperAt * PACK + lane, out, outAt * PACK + lane);
        }
    }

    private static void beamOfLanes(
            float[] values, int valuesAt, float[] steering, int lane, float[] taper, int from, float[] out, int to) {
        FloatVector reRe = FloatVector.zero(FLOATS);
        FloatVector imIm = reRe;
        FloatVector reIm = reRe;
        FloatVector imRe = reRe;
        int count = steering.length / PACK;
        for (int n = 0; n < count; n++) {
            FloatVector a = FloatVector.broadcast(FLOATS, values[valuesAt + 2 * n]);
            FloatVector b = FloatVector.broadcast(FLOATS, values[valuesAt + 2 * n + 1]);
            FloatVector c = FloatVector.fromArray(FLOATS, steering, n * PACK + lane);
            FloatVector d = FloatVector.fromArray(FLOATS, steering, n * PACK + LANES + lane);
            reRe = c.fma(a, reRe);
            imIm = d.fma(b, imIm);
            reIm = c.fma(b, reIm);
            imRe = d.fma(a, imRe);
        }
        FloatVector re = reRe.sub(imIm);
        FloatVector im = reIm.add(imRe);
        FloatVector c = FloatVector.fromArray(FLOATS, taper, from);
        FloatVector d = FloatVector.fromArray(FLOATS, taper, from + LANES);
        re.mul(c).sub(im.mul(d)).intoArray(out, to);
        re.mul(d).add(im.mul(c)).intoArray(out, to + LANES);
    }

    @Override
    public void butterflies(float[] packs, int size, int quarter, float[] twiddles) {
        for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
            butterfliesOfLanes(packs, size, quarter, twiddles, lane);
        }
    }

    private static void butterfliesOfLanes(float[] packs, int size, int quarter, float[] twiddles, int lane) {
        int apart = quarter * PACK;
        int stride = size / quarter / 2;
        for (int n = 0; n < size / 4; n++) {
            int place = n & (quarter - 1);
            int twiddle = place * stride;
            int at = (4 * n - 3 * place) * PACK + lane;
            FloatVector re = FloatVector.fromArray(FLOATS, packs, at);
            FloatVector im = FloatVector.fromArray(FLOATS, packs, at + LANES);
            FloatVector otherRe = FloatVector.fromArray(FLOATS, packs, at + 2 * apart);
            FloatVector otherIm = FloatVector.fromArray(FLOATS, packs, at + 2 * apart + LANES);
            FloatVector evenRe = re.add(otherRe);
            FloatVector evenIm = im.add(otherIm);
            FloatVector aRe = re.sub(otherRe);
            FloatVector aIm = im.sub(otherIm);
            re = FloatVector.fromArray(FLOATS, packs, at + apart);
            im = FloatVector.fromArray(FLOATS, packs, at + apart + LANES);
            otherRe = FloatVector.fromArray(FLOATS, packs, at + 3 * apart);
            otherIm = FloatVector.fromArray(FLOATS, packs, at + 3 * apart + LANES);
            FloatVector oddRe = re.add(otherRe);
            FloatVector oddIm = im.add(otherIm);
            FloatVector bRe = re.sub(otherRe);
            FloatVector bIm = im.sub(otherIm);
            evenRe.add(oddRe).intoArray(packs, at);
            evenIm.add(oddIm).intoArray(packs, at + LANES);
            re = evenRe.sub(oddRe);
            im = evenIm.sub(oddIm);
            FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * twiddle]);
            FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * twiddle + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(packs, at + apart);
            re.mul(sin).add(im.mul(cos)).intoArray(packs, at + apart + LANES);
            re = aRe.sub(bIm);
            im = aIm.add(bRe);
            cos = FloatVector.broadcast(FLOATS, twiddles[twiddle]);
            sin = FloatVector.broadcast(FLOATS, twiddles[twiddle + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(packs, at + 2 * apart);
            re.mul(sin).add(im.mul(cos)).intoArray(packs, at + 2 * apart + LANES);
            re = aRe.add(bIm);
            im = aIm.sub(bRe);
            cos = FloatVector.broadcast(FLOATS, twiddles[3 * twiddle]);
            sin = FloatVector.broadcast(FLOATS, twiddles[3 * twiddle + 1]);
            re.mul(cos).sub(im.mul(sin)).intoArray(packs, at + 3 * apart);
            re.mul(sin).add(im.mul(cos)).intoArray(packs, at + 3 * apart + LANES);
        }
    }

    @Override
    public void sumsAndDifferences(float[] packs, int size) {
        for (int n = 0; n < size * LANES; n += FLOATS.length()) {
            int at = 2 * n - (n & (PACK - 1));
            FloatVector one = FloatVector.fromArray(FLOATS, packs, at);
            FloatVector other = FloatVector.fromArray(FLOATS, packs, at + PACK);
            one.add(other).intoArray(packs, at);
            one.sub(other).intoArray(packs, at + PACK);
        }
    }

    @Override
    public void addPower(float[] packs, int size, float[] power, int powerAt) {
        for (int n = 0; n < size * LANES; n += FLOATS.length()) {
            int at = 2 * n - (n & (LANES - 1));
            FloatVector re = FloatVector.fromArray(FLOATS, packs, at);
            FloatVector im = FloatVector.fromArray(FLOATS, packs, at + LANES);
            FloatVector.fromArray(FLOATS, power, powerAt + n)
                    .add(re.mul(re).add(im.mul(im)))
                    .intoArray(power, powerAt + n);
        }
    }
}
