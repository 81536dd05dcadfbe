package org.ringsweep.internal.tensor;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Fused multiply-add where the CPU has it. Elsewhere {@link Math#fma} is emulated, a thousand times more slowly. */
final class Fma {
    static final boolean AVAILABLE = isAvailable();

    private Fma() {}

    /** {@code a·b + c}. */
    static double of(double a, double b, double c) {
        return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
    }

    static float of(float a, float b, float c) {
        return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean isAvailable() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return false;
        }
    }
}
