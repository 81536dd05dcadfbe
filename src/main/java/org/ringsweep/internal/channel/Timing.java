package org.ringsweep.internal.channel;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When the values of an observation were taken, as far as that tells Doppler: at the time of their row plus that of their
 * repeat. The frames of one repeat may carry any symbols, and each further repeat carries the same.
 *
 * @param rows if they were taken in turn
 * @param repeats if there are several
 * @param common what the receiver took out of all values as the drift of its oscillators
 * @param delayStdNs with which the receiver has set the zero of delay. All paths share that error, so no residual shows it.
 */
public record Timing(@Nullable TimeAxis rows, @Nullable TimeAxis repeats, Common common, double delayStdNs) {
    public static final Timing NONE = new Timing(null, null, Common.NONE);

    /** A path has five real numbers over the steps. With fewer steps than this, too little is left to check its Doppler by. */
    public static final int FEWEST_STEPS = 12;

    /**
     * A steady turn that all paths share.
     *
     * @param stdHz by which the wander of the oscillators blurs every Doppler
     * @param leastHz below which a Doppler may be nothing but that wander
     */
    public record Common(double hz, double stdHz, double leastHz) {
        public static final Common NONE = new Common(0, 0, 0);
    }

    public Timing(@Nullable TimeAxis rows, @Nullable TimeAxis repeats, Common common) {
        this(rows, repeats, common, 0);
    }

    public Timing withDelayStd(double stdNs) {
        return new Timing(rows, repeats, common, stdNs);
    }

    /** Of frames that all carry one signal. */
    public static Timing ofFrames(int frames, double intervalS) {
        return new Timing(
                null,
                TimeAxis.of(
                                IntStream.range(0, frames)
                                        .mapToDouble(t -> t * intervalS)
                                        .toArray(),
                                2)
                        .orElse(null),
                Common.NONE);
    }
}
