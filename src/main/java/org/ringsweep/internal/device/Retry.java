package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does work again after a {@link Glitch}, a bounded number of times. */
public final class Retry {
    /** Before each further try. The longer ones let a board finish booting. */
    private static final int[] PAUSES_MS = {0, 0, 20, 100, 400};

    private static final int TRIES_A_DEVICE = PAUSES_MS.length + 1;

    /** Among many boards, another may fail at each try without any being broken. */
    private static final int TRIES_IN_ALL = 4 * TRIES_A_DEVICE;

    private Retry() {}

    /** Tells {@code notes} of each glitch that led to another try. */
    public static <T> T get(Supplier<T> work, Consumer<String> notes) {
        Map<String, Integer> failures = new HashMap<>();
        for (int tries = 1; ; tries++) {
            Waits.checkInterrupt();
            try {
                return work.get();
            } catch (Glitch glitch) {
                int own = failures.merge(glitch.device(), 1, Integer::sum);
                if (own == TRIES_A_DEVICE || tries == TRIES_IN_ALL) {
                    throw glitch.lasting(tries);
                }
                notes.accept(glitch.note());
                Waits.pause(Duration.ofMillis(PAUSES_MS[own - 1]));
            }
        }
    }

    public static <T> T get(Supplier<T> work) {
        return get(work, note -> {});
    }

    public static void run(Runnable work, Consumer<String> notes) {
        get(
                () -> {
                    work.run();
                    return true;
                },
                notes);
    }

    public static void run(Runnable work) {
        run(work, note -> {});
    }
}
