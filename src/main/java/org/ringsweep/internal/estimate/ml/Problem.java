package org.ringsweep.internal.estimate.ml;

import java.util.List;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.estimate.errors.ErrorShape;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.estimate.search.Search;

/**
 * What an estimate starts from.
 *
 * @param frames of about unit power
 * @param shapes of the array errors that the bench can have
 * @param selfCalibration whether they are estimated, beyond those that a calibration states
 */
public record Problem(
        SignalModel model,
        Search search,
        Observation observation,
        Frames frames,
        List<ErrorShape> shapes,
        boolean selfCalibration) {}
