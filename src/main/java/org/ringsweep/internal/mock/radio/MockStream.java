package org.ringsweep.internal.mock.radio;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.Iq;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.mock.physics.SampleSource;

/** The mock's samples as a driver would hand them out, faults and all. One thread at a time. */
public final class MockStream {
    private static final List<Fault> FAULTS = List.of(
            Fault.OVERFLOW,
            Fault.TIMEOUT,
            Fault.STALE_BUFFER,
            Fault.GAP,
            Fault.SLIP,
            Fault.CLIPPING,
            Fault.DEAD_CHAIN,
            Fault.LOST_SIGNAL,
            Fault.SOURCE_DROPOUT,
            Fault.LOST_LOCK);

    /** A fault comes within this many samples after the start of a capture. */
    private static final int LATEST_ONSET = 400;

    /** Radios lose whole packets. */
    private static final int SHORTEST_LOSS = 16;

    private static final int LONGEST_LOSS = 2000;

    private final SampleSource source;
    private final Faults faults;
    private final SplittableRandom random;
    private final ChainDamage damage;
    private final Deque<Fault> due = new ArrayDeque<>();
    private long onset;
    private long inFlight;
    private boolean stalled;
    private @Nullable Iq old;

    /** How a read ended. */
    enum Status {
        SAMPLES,
        OVERFLOW,
        TIMEOUT
    }

    record Packet(Status status, @Nullable Iq iq) {}

    public MockStream(SampleSource source, Faults faults, long seed) {
        this.source = source;
        this.faults = faults;
        this.random = new SplittableRandom(~seed);
        this.damage = new ChainDamage(source.channels(), random.split());
    }

    int channels() {
        return source.channels();
    }

    void tune(Tuning tuning) {
        source.tune(tuning);
        old = null;
        damage.relock();
        restart();
        long read = source.read(1).firstSample() + 1;
        inFlight = source.clock() - read;
    }

    /** The timestamp of the next sample that a read gives, unless a fault comes between. */
    long next() {
        return source.clock() - inFlight;
    }

    long clock() {
        return source.clock();
    }

    boolean isLocked() {
        return damage.isLocked();
    }

    /** Lets as much time pass as the links of the bench take for a step. */
    void awaitLinks() {
        skipTo(next() + source.linkSamples());
    }

    /** Draws the faults of a capture that is about to begin. */
    void beginCapture() {
        damage.nextCapture();
        FAULTS.stream().filter(fault -> faults.strikes(fault, random)).forEach(due::add);
        onset = due.isEmpty() ? 0 : source.clock() + random.nextInt(LATEST_ONSET);
    }

    void restart() {
        stalled = false;
        due.clear();
        damage.healSlips();
    }

    void skipTo(long timestamp) {
        if (timestamp > next()) {
            source.skip(timestamp - next());
        }
    }

    Packet read(int most) {
        while (!due.isEmpty() && next() >= onset) {
            Packet instead = strike(due.remove());
            if (instead != null) {
                return instead;
            }
        }
        if (stalled) {
            return new Packet(Status.TIMEOUT, null);
        }
        Iq iq = source.read(due.isEmpty() ? most : (int) Math.min(most, onset - next()));

        damage.apply(iq.channels());
        old = old == null ? iq : old;
        return new Packet(Status.SAMPLES, iq);
    }

    /** Returns what the read gives in place of new samples, if anything. */
    private @Nullable Packet strike(Fault fault) {
        switch (fault) {
            case OVERFLOW, GAP -> {
                skipTo(next() + random.nextInt(SHORTEST_LOSS, LONGEST_LOSS));
                return fault == Fault.OVERFLOW ? new Packet(Status.OVERFLOW, null) : null;
            }
            case STALE_BUFFER -> {
                return old == null ? null : new Packet(Status.SAMPLES, old);
            }
            case TIMEOUT -> stalled = true;
            default -> damage.inflict(fault, faults.chain().orElseGet(() -> random.nextInt(channels())));
        }
        return null;
    }
}
