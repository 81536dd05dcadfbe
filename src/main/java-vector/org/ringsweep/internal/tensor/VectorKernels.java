package org.ringsweep.internal.tensor;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. A vector that crosses a call which is not inlined gets boxed, so each loop is written
 * out in full. Each has one simple loop, which keeps the JIT compiler's time short.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > DOUBLE_LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);

    /** The last vector of a row overlaps the one before it. */
    @Override
    public void multiply(ComplexMatrix left, ComplexMatrix right, ComplexMatrix product, int from, int to) {
        int last = to - DOUBLES.length();
        int i = 0;
        for (; i + 4 <= left.rows(); i += 4) {
            for (int j = from; j < to; j += DOUBLES.length()) {
                multiplyFourRows(left, i, right, Math.min(j, last), product);
            }
        }
        for (; i < left.rows(); i++) {
            for (int j = from; j < to; j += DOUBLES.length()) {
                multiplyRow(left, i, right, Math.min(j, last), product);
            }
        }
    }

    private static void multiplyFourRows(ComplexMatrix left, int i, ComplexMatrix right, int j, ComplexMatrix product) {
        double[] a0Re = left.re(i);
        double[] a0Im = left.im(i);
        double[] a1Re = left.re(i + 1);
        double[] a1Im = left.im(i + 1);
        double[] a2Re = left.re(i + 2);
        double[] a2Im = left.im(i + 2);
        double[] a3Re = left.re(i + 3);
        double[] a3Im = left.im(i + 3);
        double[][] rightRe = right.re();
        double[][] rightIm = right.im();
        DoubleVector re0 = DoubleVector.zero(DOUBLES);
        DoubleVector im0 = re0;
        DoubleVector re1 = re0;
        DoubleVector im1 = re0;
        DoubleVector re2 = re0;
        DoubleVector im2 = re0;
        DoubleVector re3 = re0;
        DoubleVector im3 = re0;
        for (int k = 0; k < a0Re.length; k++) {
            DoubleVector bRe = DoubleVector.fromArray(DOUBLES, rightRe[k], j);
            DoubleVector bIm = DoubleVector.fromArray(DOUBLES, rightIm[k], j);
            DoubleVector c = DoubleVector.broadcast(DOUBLES, a0Re[k]);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, a0Im[k]);
            re0 = re0.add(c.mul(bRe).sub(d.mul(bIm)));
            im0 = im0.add(c.mul(bIm).add(d.mul(bRe)));
            c = DoubleVector.broadcast(DOUBLES, a1Re[k]);
            d = DoubleVector.broadcast(DOUBLES, a1Im[k]);
            re1 = re1.add(c.mul(bRe).sub(d.mul(bIm)));
            im1 = im1.add(c.mul(bIm).add(d.mul(bRe)));
            c = DoubleVector.broadcast(DOUBLES, a2Re[k]);
            d = DoubleVector.broadcast(DOUBLES, a2Im[k]);
            re2 = re2.add(c.mul(bRe).sub(d.mul(bIm)));
            im2 = im2.add(c.mul(bIm).add(d.mul(bRe)));
            c = DoubleVector.broadcast(DOUBLES, a3Re[k]);
            d = DoubleVector.broadcast(DOUBLES, a3Im[k]);
            re3 = re3.add(c.mul(bRe).sub(d.mul(bIm)));
            im3 = im3.add(c.mul(bIm).add(d.mul(bRe)));
        }
        re0.intoArray(product.re(i), j);
        im0.intoArray(product.im(i), j);
        re1.intoArray(product.re(i + 1), j);
        im1.intoArray(product.im(i + 1), j);
        re2.intoArray(product.re(i + 2), j);
        im2.intoArray(product.im(i + 2), j);
        re3.intoArray(product.re(i + 3), j);
        im3.intoArray(product.im(i + 3), j);
    }

    private static void multiplyRow(ComplexMatrix left, int i, ComplexMatrix right, int j, ComplexMatrix product) {
        double[] a0Re = left.re(i);
        double[] a0Im = left.im(i);
        double[][] rightRe = right.re();
        double[][] rightIm = right.im();
        DoubleVector re0 = DoubleVector.zero(DOUBLES);
        DoubleVector im0 = re0;
        for (int k = 0; k < a0Re.length; k++) {
            DoubleVector bRe = DoubleVector.fromArray(DOUBLES, rightRe[k], j);
            DoubleVector bIm = DoubleVector.fromArray(DOUBLES, rightIm[k], j);
            DoubleVector c = DoubleVector.broadcast(DOUBLES, a0Re[k]);
            DoubleVector d = DoubleVector.broadcast(DOUBLES, a0Im[k]);
            re0 = re0.add(c.mul(bRe).sub(d.mul(bIm)));
            im0 = im0.add(c.mul(bIm).add(d.mul(bRe)));
        }
        re0.intoArray(product.re(i), j);
        im0.intoArray(product.im(i), j);
    }

    @Override
    public void inner(ComplexMatrix left, int i0, int i1, ComplexMatrix right, int j0, int j1, double[] sums) {
        for (int lane = 0; lane < DOUBLE_LANES; lane += DOUBLES.length()) {
            innerOfLanes(left, i0, i1, right, j0, j1, lane, sums);
        }
    }

    private static void innerOfLanes(
            ComplexMatrix left, int i0, int i1, ComplexMatrix right, int j0, int j1, int lane, double[] sums) {
        double[] a0Re = left.re(i0);
        double[] a0Im = left.im(i0);
        double[] a1Re = left.re(i1);
        double[] a1Im = left.im(i1);
        double[] b0Re = right.re(j0);
        double[] b0Im = right.im(j0);
        double[] b1Re = right.re(j1);
        double[] b1Im = right.im(j1);
        DoubleVector re0 = DoubleVector.zero(DOUBLES);
        DoubleVector im0 = re0;
        DoubleVector re1 = re0;
        DoubleVector im1 = re0;
        DoubleVector re2 = re0;
        DoubleVector im2 = re0;
        DoubleVector re3 = re0;
        DoubleVector im3 = re0;
        int end = a0Re.length / DOUBLE_LANES * DOUBLE_LANES;
        for (int n = lane; n < end; n += DOUBLE_LANES) {
            DoubleVector c0 = DoubleVector.fromArray(DOUBLES, b0Re, n);
            DoubleVector d0 = DoubleVector.fromArray(DOUBLES, b0Im, n);
            DoubleVector c1 = DoubleVector.fromArray(DOUBLES, b1Re, n);
            DoubleVector d1 = DoubleVector.fromArray(DOUBLES, b1Im, n);
            DoubleVector aRe = DoubleVector.fromArray(DOUBLES, a0Re, n);
            DoubleVector aIm = DoubleVector.fromArray(DOUBLES, a0Im, n);
            re0 = re0.add(aRe.mul(c0).add(aIm.mul(d0)));
            im0 = im0.add(aIm.mul(c0).sub(aRe.mul(d0)));
            re1 = re1.add(aRe.mul(c1).add(aIm.mul(d1)));
            im1 = im1.add(aIm.mul(c1).sub(aRe.mul(d1)));
            aRe = DoubleVector.fromArray(DOUBLES, a1Re, n);
            aIm = DoubleVector.fromArray(DOUBLES, a1Im, n);
            re2 = re2.add(aRe.mul(c0).add(aIm.mul(d0)));
            im2 = im2.add(aIm.mul(c0).sub(aRe.mul(d0)));
            re3 = re3.add(aRe.mul(c1).add(aIm.mul(d1)));
            im3 = im3.add(aIm.mul(c1).sub(aRe.mul(d1)));
        }
        re0.intoArray(sums, lane);
        im0.intoArray(sums, DOUBLE_LANES + lane);
        re1.intoArray(sums, 2 * DOUBLE_LANES + lane);
        im1.intoArray(sums, 3 * DOUBLE_LANES + lane);
        re2.intoArray(sums, 4 * DOUBLE_LANES + lane);
        im2.intoArray(sums, 5 * DOUBLE_LANES + lane);
        re3.intoArray(sums, 6 * DOUBLE_LANES + lane);
        im3.intoArray(sums, 7 * DOUBLE_LANES + lane);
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
        FloatVector re = FloatVector.zero(FLOATS);
        FloatVector im = re;
        int count = steering.length / PACK;
        for (int n = 0; n < count; n++) {
            FloatVector a = FloatVector.broadcast(FLOATS, values[valuesAt + 2 * n]);
            FloatVector b = FloatVector.broadcast(FLOATS, values[valuesAt + 2 * n + 1]);
            FloatVector c = FloatVector.fromArray(FLOATS, steering, n * PACK + lane);
            FloatVector d = FloatVector.fromArray(FLOATS, steering, n * PACK + LANES + lane);
            re = re.add(c.mul(a).sub(d.mul(b)));
            im = im.add(c.mul(b).add(d.mul(a)));
        }
        FloatVector c = FloatVector.fromArray(FLOATS, taper, from);
        FloatVector d = FloatVector.fromArray(FLOATS, taper, from + LANES);
        re.mul(c).sub(im.mul(d)).intoArray(out, to);
        re.mul(d).add(im.mul(c)).intoArray(out, to + LANES);
    }

    @Override
    public void butterflies(float[] packs, int size, int half, float[] twiddles) {
        for (int lane = 0; lane < LANES; lane += FLOATS.length()) {
            butterfliesOfLanes(packs, size, half, twiddles, lane);
        }
    }

    private static void butterfliesOfLanes(float[] packs, int size, int half, float[] twiddles, int lane) {
        int stride = size / half;
        for (int pair = 0; pair < size / 2; pair++) {
            int place = pair & (half - 1);
            int top = (2 * pair - place) * PACK + lane;
            int bottom = top + half * PACK;
            FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[place * stride]);
            FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[place * stride + 1]);
            FloatVector aRe = FloatVector.fromArray(FLOATS, packs, top);
            FloatVector aIm = FloatVector.fromArray(FLOATS, packs, top + LANES);
            FloatVector bRe = FloatVector.fromArray(FLOATS, packs, bottom);
            FloatVector bIm = FloatVector.fromArray(FLOATS, packs, bottom + LANES);
            FloatVector re = aRe.sub(bRe);
            FloatVector im = aIm.sub(bIm);
            aRe.add(bRe).intoArray(packs, top);
            aIm.add(bIm).intoArray(packs, top + LANES);
            re.mul(cos).sub(im.mul(sin)).intoArray(packs, bottom);
            re.mul(sin).add(im.mul(cos)).intoArray(packs, bottom + LANES);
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
