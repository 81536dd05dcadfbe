package org.ringsweep.internal.estimate.subspace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.Aperture;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.manifold.ModeGains;
import org.ringsweep.internal.antenna.manifold.Wave;
import org.ringsweep.internal.estimate.model.Frames;
import org.ringsweep.internal.estimate.model.IdealModes;
import org.ringsweep.internal.estimate.model.SignalModel;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.tensor.HermitianEigen;
import org.ringsweep.internal.tensor.Linear;
import org.ringsweep.internal.tensor.Scratch;

/**
 * A cylinder as the paper models it: ideal Q-DFT modes on each ring, with heights taken from the middle of the stack.
 * Frames in this space have the rows [ring * modes + mode]. Thread-safe.
 */
public final class ModeSpace {
    /** How much the map to ideal modes may raise the noise, on average. */
    private static final double WORST_CONDITION = 30;

    /** A chain's delay cancels in the normal equations, so they change slowly over the band. */
    private static final int NORMAL_BLOCKS = 5;

    private final SignalModel model;
    private final Cylinder cylinder;
    private final ArrayManifold axis;
    private final ModeGains gains;
    private final int highest;

    /** Null if the rows are ideal modes already. */
    private final @Nullable IdealModes projection;

    /** The inverses of the normal equations, for equal parts of the band. None if the projection is enough. */
    private final List<ComplexMatrix> corrections = new ArrayList<>();

    private @Nullable Focusing focusing;

    /** @throws InputException if the bench is not one that the paper's model describes */
    public ModeSpace(SignalModel model) {
        if (!(model.geometry() instanceof Cylinder given)
                || given.rings() < 3
                || given.elementsPerRing() < 3
                || model.aperture().shape() != Aperture.Shape.SOLID
                || model.band().subcarriers() < 4) {
            throw unsuited("a cylinder of at least 3 rings of 3 elements, and at least 4 subcarriers");
        }
        if (model.manifold().ringOf(1).isEmpty()) {
            throw unsuited(
                    "rings of one element, turned to face outward. It cannot use a manifold table, coupling or mixed slants");
        }
        this.model = model;
        cylinder = given;
        axis = ArrayManifold.isotropic(cylinder.axis());
        highest = highestMode();
        if (highest < 1) {
            throw unsuited("at least the modes -1 to 1 of each ring");
        }
        gains = ModeGains.of(model.manifold(), band(), highest).orElseThrow();
        projection = IdealModes.error(model.weights()) < 1e-12 ? null : new IdealModes(model, cylinder, highest);
        if (projection != null && !(model.weights() instanceof Weights.Direct)) {
            int blocks = model.beamformer().degree() == 0 ? 1 : NORMAL_BLOCKS;
            for (int block = 0; block < blocks; block++) {
                corrections.add(correction(projection
                        .inRows(model.rows(), (2 * block + 1.0) / blocks - 1)
                        .gram()));
            }
        }
    }

    private static InputException unsuited(String need) {
        return new InputException("this method needs " + need + ". Use --method t-ml, which takes any bench.");
    }

    /** The highest mode that the weights pass on. */
    private int highestMode() {
        if (model.weights() instanceof Weights.RingModes modes) {
            return modes.highestMode();
        }
        int most = Math.min((cylinder.elementsPerRing() - 1) / 2, IdealModes.excited(model, cylinder));
        if (model.weights() instanceof Weights.Direct) {
            return most;
        }
        ComplexMatrix inRows = new IdealModes(model, cylinder, most).inRows(model.rows(), 0);
        IntToDoubleFunction passed =
                p -> inRows.rows(most + p, cylinder.rings(), 2 * most + 1).energy();
        int mode = 0;
        while (mode < most && passed.applyAsDouble(mode + 1) > 0.3 * passed.applyAsDouble(0)) {
            mode++;
        }
        return mode;
    }

    private static ComplexMatrix correction(ComplexMatrix normal) {
        ComplexMatrix inverse = Linear.inverseOfGram(normal);
        if (!(inverse.trace() * normal.trace() < WORST_CONDITION * normal.rows() * normal.rows())) {
            throw unsuited("weights from which the modes of every ring can be recovered");
        }
        return inverse;
    }

    /** The least-squares estimate of the ideal modes. */
    Frames toModes(Frames frames, Scratch scratch) {
        if (projection == null) {
            return frames;
        }
        Frames inModes = Frames.borrow(frames.count(), frames.subcarriers(), rings() * modes(), scratch);
        for (int f = 0; f < frames.subcarriers(); f++) {
            try (Scratch brief = new Scratch()) {
                ComplexMatrix projected = projection.of(frames.subcarrier(f), band().place(f), brief);
                if (corrections.isEmpty()) {
                    inModes.subcarrier(f).paste(0, projected, 0, projected.columns());
                } else {
                    projected.times(
                            corrections.get(f * corrections.size() / frames.subcarriers()), inModes.subcarrier(f));
                }
            }
        }
        return inModes;
    }

    synchronized Focusing focusing() {
        if (focusing == null) {
            focusing = new Focusing(this);
        }
        return focusing;
    }

    Band band() {
        return model.band();
    }

    int rings() {
        return cylinder.rings();
    }

    int modes() {
        return 2 * highest + 1;
    }

    /** [zenith, ring]: the vertical response. */
    ComplexMatrix vertical(double frequencyHz, double... zeniths) {
        return ComplexMatrix.stack(Arrays.stream(zeniths)
                .mapToObj(zenith -> axis.steer(Wave.plane(Vector3.toward(0, zenith)), frequencyHz))
                .toList());
    }

    /** [zenith, mode]: the response of a ring, for azimuth zero. */
    ComplexMatrix horizontal(double frequencyHz, double... zeniths) {
        return ComplexMatrix.stack(Arrays.stream(zeniths)
                .mapToObj(zenith -> copolar(frequencyHz, zenith))
                .toList());
    }

    /** In the polarisation that the ring hears best at the centre of the band. */
    private ComplexMatrix copolar(double frequencyHz, double zenith) {
        ComplexMatrix heard = gains.at(frequencyHz, zenith);
        return heard.rows() == 1
                ? heard
                : HermitianEigen.of(gains.at(band().centerHz(), zenith).gram())
                        .leading(1)
                        .times(heard);
    }

    /** The row [mode] of a ring's response to any direction. */
    ComplexMatrix horizontal(double frequencyHz, Vector3 direction) {
        return horizontal(frequencyHz, direction.zenith()).timesEach(Tones.row(modes(), -direction.azimuth()));
    }

    private double ringPhase(double frequencyHz) {
        return Band.wavenumber(frequencyHz) * cylinder.ringSpacingMetres();
    }

    /** The zenith at which the phase grows so from ring to ring, at the centre of the band. */
    double zenith(double radiansPerRing) {
        double cosine = -Math.IEEEremainder(radiansPerRing, 2 * Math.PI) / ringPhase(band().centerHz());
        return Math.acos(Math.max(-1, Math.min(1, cosine)));
    }

    double delayNs(double radiansPerSubcarrier) {
        return -radiansPerSubcarrier / (2 * Math.PI) * band().delayRangeNs();
    }

    /**
     * The azimuth of one path's modes [1, mode]. With one path the noise subspace is all that is at right angles to
     * them, so the peak of the MUSIC spectrum is where the response correlates best with them.
     */
    double azimuth(ComplexMatrix ofPath, double zenith) {
        return -Tones.strongest(
                ofPath.timesEach(horizontal(band().centerHz(), zenith).conjugate()));
    }

    /** A direction with the same phase from ring to ring, if the rings are far enough apart to have one. */
    public Optional<Vector3> gratingLobe(Vector3 direction) {
        double cosine = direction.z() - Math.copySign(2 * Math.PI / ringPhase(band().centerHz()), direction.z());
        return Math.abs(cosine) < 1.02
                ? Optional.of(Vector3.toward(direction.azimuth(), Math.acos(Math.max(-1, Math.min(1, cosine)))))
                : Optional.empty();
    }
}
