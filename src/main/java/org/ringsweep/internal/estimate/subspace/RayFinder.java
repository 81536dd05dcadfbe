package org.ringsweep.internal.estimate.subspace;

import java.util.List;
import org.ringsweep.internal.channel.Ray;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.tensor.Scratch;

/** A method that finds a given number of paths in the modes of a cylinder. */
public interface RayFinder {
    /** Beyond this, the eigenproblems grow dear and the subspaces of a real array are full. */
    int MOST_PATHS = 32;

    /** The most paths that it can find in so many frames. */
    int mostPaths(ModeSpace space, int frames);

    /** At most so many rays, from frames of the bench's own rows. */
    List<Ray> find(ModeSpace space, Frames frames, int paths, Scratch scratch);
}
