package org.ringsweep.internal.antenna.manifold;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.Mount;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.antenna.table.Interpolant;

/** One element's pattern from a table. A table of part of the sphere is taken to leave out where it hears nothing. */
final class SampledPattern implements ElementPattern {
    private final Interpolant table;
    private final Axes inFile;

    SampledPattern(Elements.Sampled sampled, Band band) {
        table = new Interpolant(sampled.table(), List.of(Vector3.ZERO), band);
        inFile = Axes.upright(sampled.boresight().mount());
    }

    @Override
    public Mounted on(Mount mount) {
        Axes axes = Axes.upright(mount).slanted(mount.slantDeg());
        return (direction, pattern) -> {
            Vector3 u = inFile.outward(axes.inward(direction));
            double[] fields = table.fields();
            table.evaluate(u, 0, 1, fields);
            System.arraycopy(fields, 0, pattern, 0, fields.length);
            fade(u, pattern);
            return table.polarisations() == 1
                    ? List.of()
                    : List.of(axes.outward(inFile.inward(u.thetaHat())), axes.outward(inFile.inward(u.phiHat())));
        };
    }

    /** Over the margin, since a step at the edge would stop a fit. */
    private void fade(Vector3 u, double[] pattern) {
        Coverage coverage = table.coverage();
        double beyond = coverage.beyond(u);
        if (beyond > 0) {
            double share = Math.max(
                    0,
                    1
                            - beyond
                                    / Math.max(
                                            coverage.zenith().margin(),
                                            coverage.azimuth().margin()));
            Arrays.setAll(pattern, i -> share * pattern[i]);
        }
    }

    @Override
    public boolean isCopolar(List<Mount> mounts) {
        return table.polarisations() == 1;
    }

    @Override
    public BandFit overBand() {
        return table.overBand();
    }

    @Override
    public Optional<Interpolant.Shortfall> shortfall() {
        return Optional.of(table.error());
    }
}
