package org.ringsweep.internal.tensor;

/** The kernels as ordinary loops. */
final class PlainKernels implements Kernels {
    @Override
    public void addProduct(ComplexMatrix left, ComplexMatrix right, ComplexMatrix sum, int from, int to) {
        for (int i = 0; i < left.rows(); i++) {
            for (int k = 0; k < left.columns(); k++) {
                addMultiple(left.re(i)[k], left.im(i)[k], right.re(k), right.im(k), sum.re(i), sum.im(i), from, to);
            }
        }
    }

    static void addMultiple(
            double re, double im, double[] rowRe, double[] rowIm, double[] sumRe, double[] sumIm, int from, int to) {
        double negated = -im;
        for (int j = from; j < to; j++) {
            double a = rowRe[j];
            double b = rowIm[j];
            sumRe[j] = Fma.of(negated, b, Fma.of(re, a, sumRe[j]));
            sumIm[j] = Fma.of(im, a, Fma.of(re, b, sumIm[j]));
        }
    }

    @Override
    public void inner(ComplexMatrix left, int i, ComplexMatrix right, int j0, int j1, double[] sums) {
        for (int lane = 0; lane < DOUBLE_LANES; lane++) {
            innerOfLane(left.re(i), left.im(i), right.re(j0), right.im(j0), lane, sums, 0);
            innerOfLane(left.re(i), left.im(i), right.re(j1), right.im(j1), lane, sums, 2 * DOUBLE_LANES);
        }
    }

    private static void innerOfLane(
            double[] aRe, double[] aIm, double[] bRe, double[] bIm, int lane, double[] sums, int at) {
        int end = aRe.length / DOUBLE_LANES * DOUBLE_LANES;
        double reRe = 0;
        double imIm = 0;
        double imRe = 0;
        double reIm = 0;
        for (int n = lane; n < end; n += DOUBLE_LANES) {
            reRe = Fma.of(aRe[n], bRe[n], reRe);
            imIm = Fma.of(aIm[n], bIm[n], imIm);
            imRe = Fma.of(aIm[n], bRe[n], imRe);
            reIm = Fma.of(aRe[n], bIm[n], reIm);
        }
        sums[at + lane] = reRe + imIm;
        sums[at + DOUBLE_LANES + lane] = imRe - reIm;
    }

    @Override
    public void beam(
            float[] values, int valuesAt, float[] steering, float[] taper, int taperAt, float[] out, int outAt) {
        int count = steering.length / PACK;
        for (int lane = 0; lane < LANES; lane++) {
            float reRe = 0;
            float imIm = 0;
            float reIm = 0;
            float imRe = 0;
            for (int n = 0; n < count; n++) {
                float a = values[valuesAt + 2 * n];
                float b = values[valuesAt + 2 * n + 1];
                float c = steering[n * PACK + lane];
                float d = steering[n * PACK + LANES + lane];
                reRe = Fma.of(c, a, reRe);
                imIm = Fma.of(d, b, imIm);
                reIm = Fma.of(c, b, reIm);
                imRe = Fma.of(d, a, imRe);
            }
            float re = reRe - imIm;
            float im = reIm + imRe;
            float c = taper[taperAt * PACK + lane];
            float d = taper[taperAt * PACK + LANES + lane];
            out[outAt * PACK + lane] = re * c - im * d;
            out[outAt * PACK + LANES + lane] = re * d + im * c;
        }
    }

    @Override
    public void butterflies(float[] packs, int size, int quarter, float[] twiddles) {
        int apart = quarter * PACK;
        for (int n = 0; n < size / 4; n++) {
            int place = n & (quarter - 1);
            int twiddle = place * (size / quarter / 2);
            int first = (4 * n - 3 * place) * PACK;
            for (int at = first; at < first + LANES; at++) {
                float evenRe = packs[at] + packs[at + 2 * apart];
                float evenIm = packs[at + LANES] + packs[at + 2 * apart + LANES];
                float aRe = packs[at] - packs[at + 2 * apart];
                float aIm = packs[at + LANES] - packs[at + 2 * apart + LANES];
                float oddRe = packs[at + apart] + packs[at + 3 * apart];
                float oddIm = packs[at + apart + LANES] + packs[at + 3 * apart + LANES];
                float bRe = packs[at + apart] - packs[at + 3 * apart];
                float bIm = packs[at + apart + LANES] - packs[at + 3 * apart + LANES];
                packs[at] = evenRe + oddRe;
                packs[at + LANES] = evenIm + oddIm;
                rotate(evenRe - oddRe, evenIm - oddIm, twiddles, 2 * twiddle, packs, at + apart);
                rotate(aRe - bIm, aIm + bRe, twiddles, twiddle, packs, at + 2 * apart);
                rotate(aRe + bIm, aIm - bRe, twiddles, 3 * twiddle, packs, at + 3 * apart);
            }
        }
    }

    private static void rotate(float re, float im, float[] twiddles, int twiddle, float[] packs, int at) {
        packs[at] = re * twiddles[twiddle] - im * twiddles[twiddle + 1];
        packs[at + LANES] = re * twiddles[twiddle + 1] + im * twiddles[twiddle];
    }

    @Override
    public void sumsAndDifferences(float[] packs, int size) {
        for (int first = 0; first < size * PACK; first += 2 * PACK) {
            for (int at = first; at < first + PACK; at++) {
                float other = packs[at + PACK];
                packs[at + PACK] = packs[at] - other;
                packs[at] += other;
            }
        }
    }

    @Override
    public void addPower(float[] packs, int size, float[] power, int powerAt) {
        for (int n = 0; n < size; n++) {
            for (int lane = 0; lane < LANES; lane++) {
                float re = packs[n * PACK + lane];
                float im = packs[n * PACK + LANES + lane];
                power[powerAt + n * LANES + lane] += re * re + im * im;
            }
        }
    }
}
