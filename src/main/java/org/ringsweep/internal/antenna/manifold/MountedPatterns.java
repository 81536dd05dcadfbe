package org.ringsweep.internal.antenna.manifold;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Mount;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.table.BandFit;
import org.ringsweep.internal.antenna.table.Coverage;
import org.ringsweep.internal.antenna.table.Interpolant;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * One pattern, turned to each element's mount.
 *
 * @param mounted for each element; those with equal mounts share one
 * @param twins for each element, the first with its mount, which gets the same from a plane wave
 */
record MountedPatterns(
        ElementPattern pattern,
        List<Mount> mounts,
        List<ElementPattern.Mounted> mounted,
        int[] twins,
        boolean differInPolarisation)
        implements Patterns {

    static MountedPatterns of(ElementPattern pattern, List<Mount> mounts) {
        Map<Mount, Integer> firsts = new HashMap<>();
        int[] twins = IntStream.range(0, mounts.size())
                .map(e -> firsts.computeIfAbsent(mounts.get(e), mount -> e))
                .toArray();
        return new MountedPatterns(
                pattern, mounts, mounts.stream().map(pattern::on).toList(), twins, !pattern.isCopolar(mounts));
    }

    @Override
    public List<ComplexMatrix> toward(List<Vector3> directions, List<Polarisation> fields) {
        List<ComplexMatrix> gains = Receiving.gains(fields, overBand(), mounts.size());
        double[] values = new double[4 * overBand().nodes()];
        boolean plane = directions.size() == 1;
        for (int element = 0; element < twins.length; element++) {
            if (plane && twins[element] < element) {
                copy(gains, twins[element], element);
            } else {
                List<Vector3> axes = mounted.get(element).toward(directions.get(plane ? 0 : element), values);
                Receiving.set(values, 0, axes, fields, gains, element);
            }
        }
        return gains;
    }

    private static void copy(List<ComplexMatrix> gains, int from, int to) {
        for (ComplexMatrix ofField : gains) {
            for (int node = 0; node < ofField.rows(); node++) {
                ofField.set(node, to, ofField.re(node)[from], ofField.im(node)[from]);
            }
        }
    }

    @Override
    public BandFit overBand() {
        return pattern.overBand();
    }

    @Override
    public Coverage coverage() {
        return Coverage.SPHERE;
    }

    @Override
    public Optional<Interpolant.Shortfall> shortfall() {
        return pattern.shortfall();
    }

    /** A cylinder's mounts repeat from ring to ring. */
    @Override
    public Optional<Patterns> ofRing(Cylinder cylinder) {
        return Optional.of(of(pattern, mounts.subList(0, cylinder.elementsPerRing())));
    }

    @Override
    public Optional<Patterns> around(Cylinder ring) {
        double slantDeg = mounts.get(0).slantDeg();
        return mounts.stream().anyMatch(mount -> mount.slantDeg() != slantDeg)
                ? Optional.empty()
                : Optional.of(of(
                        pattern,
                        IntStream.range(0, ring.elements())
                                .mapToObj(m -> new Mount(Math.toDegrees(ring.bearingRadians(m)), 90, slantDeg))
                                .toList()));
    }
}
