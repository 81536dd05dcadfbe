package org.ringsweep.internal.response;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.CalibrationSetup;
import org.ringsweep.internal.bench.Combiner;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.sweep.KnownSource;
import org.ringsweep.internal.sweep.ShifterModel;
import org.ringsweep.internal.sweep.Sweep;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.waveform.Subband;

/**
 * The gain, phase and delay of each chain at one tuning, from the step that shows all of them one known signal.
 *
 * @param ramps for each channel, what to divide its tones by
 * @param commonVariance of the phase over the tones, in square radians, that its errors of delay give to all chains alike
 */
record Alignment(List<Ramp> ramps, double commonVariance) {
    private static final double SIGNIFICANT_DEVIATIONS = 6;

    /** The energy of a chain's fit over the noise of one cell: at this, its phase is good to 4 degrees. */
    private static final double USABLE_SNR = 100;

    private static final double WEAKEST_CHAIN = 0.01;

    /** A chain's fit, with the energy that it explains and that it leaves. */
    private record Fit(ComplexMatrix heard, Ramp ramp, Complex mean, double explained, double left) {}

    static Alignment alike(int channels, Ramp ramp) {
        return new Alignment(Collections.nCopies(channels, ramp), 0);
    }

    /** Differences that noise can explain are left alone. */
    static Alignment of(Sweep sweep, ShifterModel model, Subband subband, IntFunction<ComplexMatrix> responses) {
        Bench bench = sweep.bench();
        boolean onSource = bench.calibration().align() == CalibrationSetup.Align.SOURCE;
        ComplexMatrix source = KnownSource.heard(
                bench,
                bench.calibration().first(),
                Arrays.copyOfRange(
                        bench.band().frequenciesHz(),
                        subband.firstSubcarrier(),
                        subband.firstSubcarrier() + (onSource ? subband.tones() : 1)));
        source.scale(Math.sqrt(source.rows() * source.columns() / source.energy()));
        List<Fit> fits = IntStream.range(0, bench.channels())
                .parallel()
                .mapToObj(channel -> {
                    ComplexMatrix heard = responses.apply(channel);
                    if (onSource && channel < bench.combiner().chains()) {
                        Phasors.divideRows(heard, expected(sweep, model, source, subband, channel));
                    }
                    return fit(heard);
                })
                .toList();
        int cells = sweep.plan().frames() * subband.tones();
        double parameters = subband.tones() > 1 ? 1.5 : 1;
        List<Fit> chains = fits.subList(0, bench.combiner().chains());
        double typical = Median.of(chains.stream().mapToDouble(Fit::explained));
        for (int channel = 0; channel < fits.size(); channel++) {
            Fit fit = fits.get(channel);
            boolean weak = channel < chains.size() && fit.explained < WEAKEST_CHAIN * typical;
            if (weak || fit.explained * Math.max(1, cells - parameters) <= USABLE_SNR * fit.left) {
                throw new DeviceException(
                        "radio channel " + channel,
                        "does not show the signal that aligns the chains. "
                                + "Check its cable, the calibration switch and the source, or set [calibration] align = \"none\".");
            }
        }
        if (agree(fits, cells, parameters)) {
            Complex common = fits.stream().map(Fit::mean).reduce(Complex.ZERO, Complex::add);
            return alike(fits.size(), new Ramp(Phasors.unit(common.getArgument()), 0));
        }
        double level =
                Math.sqrt(chains.stream().mapToDouble(Fit::explained).average().orElseThrow() / cells);
        double variance = variance(Looks.mean(
                chains.stream().map(fit -> Looks.without(fit.heard, fit.ramp)).toList()));
        return new Alignment(
                fits.stream()
                        .map(fit -> new Ramp(fit.ramp.atCenter().divide(level), fit.ramp.radiansPerTone()))
                        .toList(),
                variance);
    }

    /**
     * From how the slope of the chains' mean [frame, tone] scatters over the frames. Thermal noise averages out over the chains, and
     * phase noise does not: on a chirp, a phase that drifts within a frame is mistaken for a delay.
     */
    private static double variance(ComplexMatrix common) {
        double[] slopes = IntStream.range(0, common.rows())
                .mapToDouble(frame ->
                        Ramp.fit(Phasors.meanRow(common.rows(frame, 1))).radiansPerTone())
                .toArray();
        double ofMean = Arrays.stream(slopes).map(slope -> slope * slope).sum()
                / slopes.length
                / Math.max(1, slopes.length - 1);
        return ofMean * common.columns() * common.columns() / 12;
    }

    private static Fit fit(ComplexMatrix heard) {
        List<Complex> tones = Phasors.meanRow(heard);
        Ramp ramp = Ramp.fit(tones);
        double explained = Phasors.power(ramp.atCenter()) * Looks.cells(heard);
        Complex mean = tones.stream().reduce(Complex.ZERO, Complex::add).divide(tones.size());
        return new Fit(heard, ramp, mean, explained, Math.max(0, heard.energy() - explained));
    }

    /** Whether one constant for all chains explains as much as their own fits, but for noise. */
    private static boolean agree(List<Fit> fits, int cells, double parameters) {
        if (cells <= parameters) {
            return false;
        }
        double noise = fits.stream().mapToDouble(Fit::left).average().orElseThrow() / (cells - parameters);
        Complex common =
                fits.stream().map(Fit::mean).reduce(Complex.ZERO, Complex::add).divide(fits.size());
        double gained = fits.stream().mapToDouble(Fit::explained).sum() - Phasors.power(common) * cells * fits.size();
        double freedoms = parameters * fits.size();
        return gained < noise * (freedoms + SIGNIFICANT_DEVIATIONS * Math.sqrt(freedoms));
    }

    /** What a flawless chain would hear of the known source, scaled to about 1, from what the elements hear [tone, element]. */
    private static List<Complex> expected(
            Sweep sweep, ShifterModel model, ComplexMatrix source, Subband subband, int chain) {
        Combiner combiner = sweep.bench().combiner();
        Band band = sweep.bench().band();
        int inputs = combiner.shiftersPerChain();
        int[] codes = sweep.plan().states().get(0).codes();
        return IntStream.range(subband.firstSubcarrier(), subband.firstSubcarrier() + subband.tones())
                .mapToObj(i -> IntStream.range(0, inputs)
                        .mapToObj(input -> model.weight(codes[chain * inputs + input])
                                .at(band.place(i))
                                .multiply(Phasors.at(
                                        source, i - subband.firstSubcarrier(), combiner.firstElement(chain) + input)))
                        .reduce(Complex.ZERO, Complex::add)
                        .multiply(model.commonResponse().get(i))
                        .divide(inputs))
                .toList();
    }
}
