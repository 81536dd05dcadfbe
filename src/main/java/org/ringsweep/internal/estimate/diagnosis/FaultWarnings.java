package org.ringsweep.internal.estimate.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.channel.Naming;
import org.ringsweep.internal.channel.Variances;
import org.ringsweep.internal.estimate.disturbance.NoiseMap;
import org.ringsweep.internal.estimate.ml.FrameRepair;
import org.ringsweep.internal.estimate.ml.Trajectory;
import org.ringsweep.internal.estimate.model.LinearFit;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.model.Thresholds;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Median;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;

/** Names the subcarriers, rows and frames that a fit found at fault. */
public final class FaultWarnings {

    private static final int MOST_NAMED = 4;

    private FaultWarnings() {}

    public static List<Warning> of(NoiseMap noise, Naming naming) {
        IntFunction<String> rowName = naming.row();
        List<Warning> warnings = new ArrayList<>();
        naming.subcarriers(IntStream.of(where(noise.faults().subcarriers(), Variances::isLeftOut)))
                .ifPresent(
                        names -> warnings.add(
                                Warning.Code.INTERFERENCE.says(
                                        "Left out " + names
                                                + ", where there is more than the paths and noise. Look for another transmitter, a spur or the radio's DC.")));
        double[] rows = noise.faults().rows();
        double[] levels = noise.noise().rows();
        name(where(noise.known().rows(), Variances::isLeftOut), rowName)
                .ifPresent(
                        names -> warnings.add(
                                Warning.Code.BAD_ELEMENT.says(
                                        "Left out " + names
                                                + ", for being masked, missing or only zeros. If that was not meant, check the cable and the chain.")));
        name(where(rows, Variances::isLeftOut), rowName)
                .ifPresent(
                        names -> warnings.add(
                                Warning.Code.BAD_ELEMENT.says(
                                        "Left out " + names
                                                + ", for not following the paths. Look for a dead element, a stuck shifter, or swapped cables.")));
        int[] noisy = IntStream.range(0, rows.length)
                .filter(r -> levels[r] > Thresholds.NOISY && !Variances.isLeftOut(rows[r]))
                .toArray();
        name(noisy, rowName)
                .ifPresent(names -> warnings.add(Warning.Code.BAD_ELEMENT.says(Text.format(
                        "Gave less weight to %s, for up to %.0f dB more noise than usual. Check the gain, the amplifier and the cable.",
                        names,
                        10
                                * Math.log10(Arrays.stream(noisy)
                                        .mapToDouble(r -> levels[r])
                                        .max()
                                        .orElse(1))))));
        return warnings;
    }

    private static int[] where(double[] values, DoublePredicate test) {
        return IntStream.range(0, values.length)
                .filter(i -> test.test(values[i]))
                .toArray();
    }

    private static Optional<String> name(int[] rows, IntFunction<String> rowName) {
        if (rows.length > MOST_NAMED) {
            return Optional.of(Text.format(
                    "%d rows, from %s to %s",
                    rows.length, rowName.apply(rows[0]), rowName.apply(rows[rows.length - 1])));
        }
        return rows.length == 0
                ? Optional.empty()
                : Optional.of(Arrays.stream(rows).mapToObj(rowName).collect(Collectors.joining(", ")));
    }

    public static List<Warning> of(FrameRepair repair, SignalModel model) {
        List<Warning> warnings = new ArrayList<>();
        int[] late = where(repair.lateNs(), ns -> model.delayCells(ns, 0) > Thresholds.LEAST_SLIP_CELLS);
        if (late.length > 0) {
            warnings.add(Warning.Code.FRAME_JUMP.says(Text.format(
                    "Lined up %s (counted from 0), off in time by up to %.3g ns. Check the trigger and the clock, and look for dropped samples.",
                    Text.runs("frame", late),
                    Arrays.stream(repair.lateNs()).map(Math::abs).max().orElse(0))));
        }
        int[] noisy = where(repair.variances(), variance -> variance > 1);
        if (noisy.length > 0) {
            warnings.add(Warning.Code.FRAME_JUMP.says(Text.format(
                    "Gave less weight to %s (counted from 0), for a larger residual. Look for bursts of interference, and turn automatic gain off.",
                    Text.runs("frame", noisy))));
        }
        return warnings;
    }

    /** Each frame has symbols of its own, so a step of gain costs only the level. It shows in a source that is otherwise steady. */
    public static Optional<Warning> ofGain(LinearFit whole) {
        if (whole.count() == 0 || whole.residual().count() != whole.residual().snapshots()) {
            return Optional.empty();
        }
        int strongest = whole.strongestFirst().get(0);
        double[] logs = IntStream.range(0, whole.residual().count())
                .mapToDouble(t -> Math.log(whole.symbols().energy(strongest, t)))
                .toArray();
        double usual = Median.of(Arrays.stream(logs));
        double wander = Median.of(Arrays.stream(logs).map(log -> Math.abs(log - usual)));
        double noise =
                Math.sqrt(2 * whole.residual().energy() / whole.residual().size() / whole.ownEnergy(strongest));
        // Noise is normal in the amplitude, where it is half as large. In the logarithm it has a long lower tail.
        int[] jumped = where(
                logs,
                log -> Math.abs(log - usual) > Math.log(Thresholds.LEAST_GAIN_STEP)
                        && Math.abs(Math.expm1((log - usual) / 2)) > Thresholds.OUTLIER * noise / 2);
        boolean steady = logs.length > 4
                && wander < Math.max(noise, Math.log(Thresholds.LEAST_GAIN_STEP) / 10)
                && 3 * jumped.length < logs.length;
        return steady && jumped.length > 0
                ? Optional.of(Warning.Code.FRAME_JUMP.says(Text.format(
                        "The level jumps in %s (counted from 0), and level_db is the mean. Turn automatic gain off, and check the source.",
                        Text.runs("frame", jumped))))
                : Optional.empty();
    }

    /** The pilots spread an IQ image over all delays, so it is such a signal too. */
    public static Warning ofBroadband(Vector3 direction) {
        return Warning.Code.INTERFERENCE.says(Text.format(
                "A signal from azimuth %.0f, zenith %.0f degrees covers the band and has no delay. Look for another transmitter there, or turn on the radio's IQ correction.",
                Circle.wrap(Math.toDegrees(direction.azimuth()), 360), Math.toDegrees(direction.zenith())));
    }

    public static Warning of(Trajectory trajectory) {
        Vector3 first = trajectory.rays().get(0).direction();
        Vector3 last = trajectory.rays().get(trajectory.rays().size() - 1).direction();
        return Warning.Code.MOTION.says(Text.format(
                "A path moves over the frames, from azimuth %.0f, zenith %.0f to %.0f, %.0f degrees. Its mean is given, with its spread as deviations. Estimate fewer frames at a time.",
                Circle.wrap(Math.toDegrees(first.azimuth()), 360),
                Math.toDegrees(first.zenith()),
                Circle.wrap(Math.toDegrees(last.azimuth()), 360),
                Math.toDegrees(last.zenith())));
    }
}
