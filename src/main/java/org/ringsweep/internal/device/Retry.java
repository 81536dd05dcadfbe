package org.ringsweep.internal.device;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Does work again after a {@link Glitch}, a bounded number of times. */
public final class Retry {
    /** Before each further try. The longer ones let a board finish booting. */
    private static final int[] PAUSES_MS = {0, 0, 20, 100, 400};

    static final int TRIES = PAUSES_MS.length + 1;

    private Retry() {}

    /** Tells {@code notes} of each glitch that led to another try. */
    public static <T> T get(Supplier<T> work, Consumer<String> notes) {
        for (int tries = 1; ; tries++) {
            Waits.checkInterrupt();
            try {
                return work.get();
            } catch (Glitch glitch) {
                if (tries == TRIES) {
                    throw glitch.lasting(tries);
                }
                notes.accept(glitch.note());
                Waits.pause(Duration.ofMillis(PAUSES_MS[tries - 1]));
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
