package org.ringsweep.internal.mock;

import java.time.Duration;
import java.util.function.Supplier;
import org.ringsweep.internal.mock.physics.Latched;
import org.ringsweep.internal.mock.physics.SampleSource;

/** Makes the samples that a mock radio hands out. */
@FunctionalInterface
public interface Physics {
    /** The bits and the settling time are those of the mock boards. */
    SampleSource build(Supplier<Latched> latched, int bits, Duration settling);
}
