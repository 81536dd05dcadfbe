package org.ringsweep.internal.estimate.diagnosis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Survey;
import org.ringsweep.internal.estimate.disturbance.Disturbance;
import org.ringsweep.internal.estimate.errors.ArrayErrors;
import org.ringsweep.internal.estimate.errors.ErrorFamily;
import org.ringsweep.internal.estimate.errors.ErrorTerm;
import org.ringsweep.internal.estimate.ml.Hypothesis;
import org.ringsweep.internal.estimate.ml.Solution;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import org.ringsweep.internal.tensor.Principal;

/** Says when the array or its frequency response is not the one that the bench describes, and names the error and its fix. */
public final class ModelMismatch {
    /** A weaker path's pattern error would be notable only if it were all of that path. */
    private static final int MOST_EXAMINED = 3;

    private static final String PATTERNS =
            "Calibrate, or give the elements' patterns in [element] or [array] manifold.";

    private ModelMismatch() {}

    /** For the paths of the fit that are reported, strongest first. */
    public static Optional<Warning> of(Solution solution, List<Integer> reported) {
        Hypothesis best = solution.best();
        if (reported.isEmpty()) {
            return holdsSignal(solution)
                    ? Optional.of(
                            Warning.Code.MODEL_MISMATCH.says(
                                    "A signal is there, but it fits no direction. Calibrate the array, and check the order and positions of its elements."))
                    : Optional.empty();
        }
        // A measured manifold has stated its own error, and the deviations hold it.
        double notable = Math.max(
                Thresholds.NOTABLE_MISMATCH,
                Thresholds.FAULTY
                        * best.model().manifold().survey().map(Survey::error).orElse(0.0));
        ArrayErrors found = best.errors().where(term -> term.isFound() && term.isOfArray());
        double ofFamilies = found.share();
        // What a cluster leaves at its delay is its own weaker rays. Among many clusters, no delay is free of those.
        double ofPatterns = reported.stream()
                        .limit(MOST_EXAMINED)
                        .filter(k -> !(best.isRich() || best.isInCluster(k))
                                || !best.model().band().tellsDelay())
                        .mapToDouble(
                                k -> best.disturbance().peak(best.rays().get(k).delayNs())
                                        / best.fit().strongestEnergy())
                        .max()
                        .orElse(0)
                // The path itself has taken its share of the error.
                / Math.max(
                        0.5,
                        1
                                - (1 + best.model().aperture().angles() / 2.0)
                                        / best.model().independentRows());
        if (ofFamilies + ofPatterns > notable) {
            return Optional.of(Warning.Code.MODEL_MISMATCH.says(
                    ofFamilies > ofPatterns
                            ? describe(found, ofFamilies)
                            : Text.format(
                                    "The model fits badly: errors that differ from element to element, or unresolved multipath, scatter %.0f dB of the strongest path, so deviations are wider. %s",
                                    10 * Math.log10(ofPatterns), PATTERNS)));
        }
        double ratio = best.fit().residual().energy() / best.fit().explained();
        return Solution.isOneSnapshot(best) && ratio > notable
                ? Optional.of(Warning.Code.ONE_SNAPSHOT.says(Text.format(
                        "The paths leave %.2g %% of the power. One frame of one subcarrier cannot tell noise from a model that fits badly, so the deviations may be too small. Take more frames.",
                        100 * ratio / (1 + ratio))))
                : Optional.empty();
    }

    private static String describe(ArrayErrors found, double share) {
        ErrorTerm largest = Collections.max(
                found.terms(),
                Comparator.comparingDouble(term -> term.posterior().share()));
        return Text.format(
                "The model fits badly: array errors scatter %.0f dB of the signal. They were estimated from the scene, and the deviations include them. %s",
                10 * Math.log10(share / (1 + share)),
                cause(largest, 100 * Objects.requireNonNull(found.sizes().get(largest.family()))));
    }

    private static String cause(ErrorTerm term, double percent) {
        Complex first = Phasors.at(term.coefficients(), 0, 0);
        if (term.family().isStrain() && Math.abs(first.getImaginary()) > Math.abs(first.getReal())) {
            return "The elements that face a source receive it differently from the others. Give their pattern in [element] or [array] manifold.";
        }
        return switch (term.family()) {
            case ELEMENT_GAIN ->
                Text.format("The elements' complex gains differ by %.0f %% RMS. %s", percent, PATTERNS);
            case ELEMENT_DELAY ->
                "The elements' delays differ. Calibrate over the band, or use cables of equal length.";
            case RING_GAIN ->
                Text.format(
                        "The complex gains of whole rings or RF chains differ by %.0f %% RMS. Calibrate, and align the chains.",
                        percent);
            case OVALITY ->
                Text.format(
                        "The rings are out of round by %.1f %% of the radius. Give the measured [array] positions.",
                        percent);
            case RING_OFFSET ->
                Text.format(
                        "The rings are off the axis by %.1f %% of the radius, RMS. Centre them, or give the measured [array] positions.",
                        percent);
            case SMOOTH_GAIN ->
                Text.format("The complex gain varies smoothly across the array by %.0f %% RMS. %s", percent, PATTERNS);
            case COLUMN_GAIN ->
                Text.format(
                        "The complex gains of whole columns of elements differ by %.0f %% RMS. %s", percent, PATTERNS);
            case COUPLING ->
                Text.format(
                        "Neighbouring elements are coupled at %.0f dB. Give embedded patterns in [array] manifold.",
                        20 * Math.log10(percent / 100));
            case RADIUS ->
                Text.format(
                        "The radius is off by %+.1f %%. Check radius_m, which is that of the phase centres, and center_hz.",
                        100 * first.getReal());
            case RING_SPACING ->
                Text.format("The ring spacing is off by %+.1f %%. Check ring_spacing_m.", 100 * first.getReal());
            case BEAM_SQUINT ->
                Text.format(
                        "The beam squint is %.0f %% of that of a real array. A simulator should give each element its own delay.",
                        100 * (1 + first.getReal()));
            case STEP_GAIN ->
                Text.format(
                        "The complex gain changes from step to step by %.0f %% RMS. Check the reference, and the phase noise.",
                        percent);
            case FREQUENCY_RESPONSE ->
                throw new IllegalArgumentException("a frequency response has a warning of its own");
        };
    }

    /** A frequency response that would otherwise have given paths strong enough to report. */
    public static Optional<Warning> ofResponse(Hypothesis best) {
        double size = best.errors().sizes().getOrDefault(ErrorFamily.FREQUENCY_RESPONSE, 0.0);
        return best.errors().terms().stream()
                .filter(term -> !term.isOfArray() && !term.isBelow(Thresholds.DECISIVE))
                .max(Comparator.comparingDouble(term -> term.posterior().share()))
                .filter(any -> size * size > Thresholds.REPORTED_RANGE)
                .map(largest -> Warning.Code.ECHOES.says(Text.format(
                        "All paths share a frequency response, which departs from flat by %.0f dB and is mostly %s. It was estimated and taken out. To be sure of delays and levels, calibrate or divide it out.",
                        20 * Math.log10(size), largest.shape().detail())));
    }

    /** A signal at one delay that has no direction, and is stronger than any error of a path could be. */
    public static Optional<Warning> ofLeak(Hypothesis best, List<Integer> reported) {
        SignalModel model = best.model();
        double delayNs = best.disturbance().loudestNs();
        boolean leaks = !reported.isEmpty()
                && best.disturbance().peak(delayNs)
                        > Thresholds.STRONGEST_GHOST * best.fit().energy(reported.get(0))
                && reported.stream()
                        .allMatch(k ->
                                model.delayCells(best.rays().get(k).delayNs(), delayNs) > Thresholds.NEIGHBOURHOOD);
        return leaks
                ? Optional.of(Warning.Code.INTERFERENCE.says(Text.format(
                        "A signal at a delay of %.3g ns has no direction, and was given no path. Look for leakage from the transmitter into the receivers.",
                        model.band().isEven()
                                ? Circle.wrap(delayNs, model.band().delayRangeNs())
                                : delayNs)))
                : Optional.empty();
    }

    /** Array errors and further paths explain the same data. */
    public static Optional<Warning> ofRival(Solution solution) {
        return solution.closeRival()
                .map(rival -> Warning.Code.AMBIGUOUS.says(Text.format(
                        "A fit with %s and %s is nearly as likely as this one. A calibration, or a measurement with the array turned, would decide.",
                        Text.count(rival.significant(), "path"),
                        rival.errors().isEmpty() ? "no array error" : "array errors")));
    }

    /** Noise neither gathers at a delay, nor repeats from frame to frame, nor has the same magnitude in all rows. */
    private static boolean holdsSignal(Solution solution) {
        Frames frames = solution.best().data().all();
        if (Disturbance.isPeaked(
                solution.best().model(), solution.best().data().sources().frames())) {
            return true;
        }
        if (Solution.isOneSnapshot(solution.best())) {
            double[] powers = frames.rowPowers();
            double spread = Arrays.stream(powers).map(power -> power * power).sum()
                            * powers.length
                            / Math.pow(frames.energy(), 2)
                    - 1;
            // For noise that is one, and its logarithm has the variance 4 / rows.
            return Math.log(spread) < -Thresholds.LIKELY * 2 / Math.sqrt(powers.length);
        }
        if (frames.count() == 1) {
            return false;
        }
        double top = Principal.components(
                        IntStream.range(0, frames.subcarriers())
                                .mapToObj(frames::subcarrier)
                                .toList(),
                        1)
                .values()[0];
        double noise = (frames.energy() - top) / (frames.snapshots() - 1) / Math.max(1, frames.size() - 1);
        return top > noise * Math.pow(Math.sqrt(frames.snapshots()) + Math.sqrt(frames.size()) + Thresholds.LIKELY, 2);
    }
}
