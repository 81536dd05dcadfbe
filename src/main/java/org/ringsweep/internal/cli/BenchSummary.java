package org.ringsweep.internal.cli;

import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.sweep.SweepPlan;

/** What several commands say of a bench. */
final class BenchSummary {
    private BenchSummary() {}

    static String delayRange(Band band) {
        double seconds = 1 / band.spacingHz();
        return Text.quantity(seconds, "s") + " (" + Text.quantity(seconds * Band.LIGHT_METRES_PER_SECOND, "m") + ")";
    }

    static String line(Bench bench, SweepPlan plan) {
        String array = bench.geometry() instanceof Cylinder cylinder
                ? cylinder.rings() + " x " + cylinder.elementsPerRing()
                : String.valueOf(bench.geometry().elements());
        return Text.format(
                "%s elements at %s, %s wiring: %s, %s, %s",
                array,
                Text.quantity(bench.band().centerHz(), "Hz"),
                Text.kebab(bench.combiner().wiring()),
                Text.count(bench.channels(), "channel"),
                Text.count(bench.band().subcarriers(), "subcarrier"),
                Text.count(plan.steps(bench), "step"));
    }
}
