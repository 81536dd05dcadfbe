package org.ringsweep.internal.estimate.search;

import org.ringsweep.internal.array.Cylinder;
import org.ringsweep.internal.array.Weights;
import org.ringsweep.internal.estimate.model.Aperture;
import org.ringsweep.internal.estimate.model.Combiner;
import org.ringsweep.internal.estimate.model.Manifold;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.Scratch;

/** Projects any rows of a cylinder back onto the exact Q-DFT modes of its rings. */
final class IdealModes {
    /** Weights whose error has less of the energy than this are as good as exact, for a search. */
    private static final double NEARLY_EXACT = 0.02;

    private final Combiner combiner;
    private final Cylinder cylinder;
    private final int highest;
    private final boolean already;

    /** [element in ring, mode]. */
    private final ComplexMatrix transform;

    IdealModes(Manifold manifold, Cylinder cylinder) {
        this.cylinder = cylinder;
        combiner = manifold.combiner();
        int perRing = cylinder.elementsPerRing();
        int excited = (int) Math.ceil(Aperture.wavenumber(manifold.band().topHz()) * cylinder.radiusMetres()) + 2;
        int given = manifold.weights() instanceof Weights.RingModes modes && isNearlyExact(modes)
                ? modes.highestMode()
                : -1;
        // With too few elements the excited modes fold onto the given ones, and must be unfolded.
        already = given >= 0 && perRing - given > excited;
        highest = already ? given : excited;
        transform = Weights.RingModes.exact(perRing, highest).matrix().transpose();
    }

    private static boolean isNearlyExact(Weights.RingModes modes) {
        ComplexMatrix exact = Weights.RingModes.exact(modes.matrix().columns(), modes.highestMode())
                .matrix();
        return exact.rows() == modes.matrix().rows()
                && exact.addScaled(-1, modes.matrix()).energy() < NEARLY_EXACT * exact.rows();
    }

    int highest() {
        return highest;
    }

    /** [frame, ring * modes + mode], from the rows at a {@link Band#place}. */
    ComplexMatrix of(ComplexMatrix rows, double place, Scratch scratch) {
        if (already) {
            return rows;
        }
        ComplexMatrix atElements = combiner.backProject(rows, place, scratch);
        int count = transform.columns();
        ComplexMatrix ring = scratch.matrix(rows.rows(), transform.rows());
        ComplexMatrix ofRing = scratch.matrix(rows.rows(), count);
        ComplexMatrix all = scratch.matrix(rows.rows(), cylinder.rings() * count);
        for (int v = 0; v < cylinder.rings(); v++) {
            ring.paste(0, atElements, v * ring.columns(), ring.columns());
            all.paste(v * count, ring.times(transform, ofRing), 0, count);
        }
        return all;
    }
}
