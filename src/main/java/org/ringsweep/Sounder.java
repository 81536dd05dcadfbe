package org.ringsweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ringsweep.internal.calibration.Calibration;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.station.Station;
import org.ringsweep.internal.support.Progress;

/**
 * An open bench, real or mock. Use it from one thread at a time, and close it to release the devices.
 *
 * <p>A call that uses the devices throws {@link DeviceException} if one fails, and may then be tried again. It throws
 * {@link java.util.concurrent.CancellationException} if the thread is interrupted.
 */
public final class Sounder implements AutoCloseable {
    private final Station station;
    private Estimator estimator = Estimator.DEFAULT;
    private boolean closed;

    Sounder(Station station) {
        this.station = station;
    }

    /**
     * Measures every element and chain on the source at the bench's known place, which must be the only one on. Saves
     * the calibration, and uses it from now on.
     *
     * @return warnings, such as of dead elements
     * @throws InputException before anything is measured, if the file exists
     */
    public List<String> calibrate(Path newFile) {
        Station open = station();
        NewFile.check(newFile);
        Calibration calibration = open.calibrate(Progress.SILENT);
        CalibrationFile.write(newFile, calibration);
        return List.copyOf(calibration.warnings());
    }

    /**
     * Uses a saved calibration from now on.
     *
     * @throws InputException if it is of another bench or of other devices
     */
    public void useCalibration(Path file) {
        station().use(CalibrationFile.read(file));
    }

    /** Uses the method and the number of paths of this estimator from now on. Its other settings are for files. */
    public void useEstimator(Estimator estimator) {
        this.estimator = Objects.requireNonNull(estimator);
    }

    /**
     * Has the mock play a scene from now on.
     *
     * @param sceneFile a CSV file, as for {@code --scene}
     * @param snrDb the summed power of all paths at one antenna, on one subcarrier, in one frame, over the noise there
     * @throws InputException if the file is bad, or the bench was not opened as a mock
     */
    public void play(Path sceneFile, double snrDb) {
        Conditions.checkedSnrDb("snrDb", snrDb);
        station().play(SceneFile.read(sceneFile), snrDb);
    }

    /** Takes one sweep and returns its paths. Nothing is saved. */
    public Result measure() {
        return estimator
                .analysis()
                .of(station().measure(Progress.SILENT), "sweep")
                .result();
    }

    /**
     * Takes one sweep into a recording, as {@code ringsweep run} does, and returns its paths.
     *
     * @throws InputException before anything is measured, if the folder holds anything
     */
    public Result record(Path newFolder) {
        return estimator
                .analysis()
                .finish(station().record(newFolder, Progress.SILENT), newFolder)
                .result();
    }

    /** Releases the devices. A second call does nothing. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            station.close();
        }
    }

    private Station station() {
        if (closed) {
            throw new IllegalStateException("the sounder is closed");
        }
        return station;
    }
}
