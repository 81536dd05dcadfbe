package org.ringsweep.internal.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ringsweep.internal.antenna.table.PhaseOrigin;

/**
 * What a bench file says of its antenna beside the geometry of its rings, as it says it.
 *
 * @param table the file or folder of {@code manifold}, or else of {@code pattern}
 * @param phaseOrigin of that table
 * @param slantsDeg empty if there are none
 */
record AntennaKeys(
        Optional<Path> positions,
        boolean centred,
        Optional<Path> table,
        Optional<PhaseOrigin> phaseOrigin,
        List<Double> slantsDeg,
        Optional<Path> coupling) {}
