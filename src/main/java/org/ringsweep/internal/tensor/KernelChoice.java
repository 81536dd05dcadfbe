package org.ringsweep.internal.tensor;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Picks the kernels. Vector code crawls until the JVM has compiled it, which takes about a second, so a process starts
 * on the plain loops and changes over once it has shown that it has enough to do.
 */
public final class KernelChoice {
    static final Kernels PLAIN = new PlainKernels();

    /** About a second of plain arithmetic. */
    private static final long WORTHWHILE_PRODUCTS = 600_000_000;

    private static final AtomicLong PRODUCTS = new AtomicLong();

    private KernelChoice() {}

    /** The kernels for so many complex multiplications. */
    public static Kernels forWork(long products) {
        boolean worthwhile =
                PRODUCTS.get() >= WORTHWHILE_PRODUCTS || PRODUCTS.addAndGet(products) >= WORTHWHILE_PRODUCTS;
        return worthwhile ? Fastest.KERNELS : PLAIN;
    }

    /** Says that much work is to come, so that the change is made at once. */
    public static void expectMuchWork() {
        PRODUCTS.set(WORTHWHILE_PRODUCTS);
    }

    /** Loaded on first use. */
    private static final class Fastest {
        static final Kernels KERNELS = load();

        private static Kernels load() {
            if (!Fma.AVAILABLE
                    || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return PLAIN;
            }
            try {
                return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                // The API is incubating: a later JDK may have changed it.
                return PLAIN;
            }
        }
    }
}
