package org.ringsweep.internal.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Position;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.channel.scene.ScenePath;
import org.ringsweep.internal.tensor.ComplexMatrix;

/**
 * Frequency responses of a scene, straight from the formula in docs/conventions.md. It shares no code with the
 * estimators, so that a study tests their model too.
 */
public record Synthesis(Geometry geometry, Band band, Weights weights) {
    /** The paper's array at 28 GHz, with rings of radius 2λ that are λ/2 apart, over 2 GHz. */
    public static Synthesis paper(int rings, int elementsPerRing, int highestMode, int subcarriers) {
        double wavelength = Band.LIGHT_METRES_PER_SECOND / 28e9;
        return new Synthesis(
                new Cylinder(rings, elementsPerRing, 2 * wavelength, wavelength / 2),
                new Band(28e9, subcarriers, 2e9 / subcarriers),
                Weights.RingModes.exact(elementsPerRing, highestMode));
    }

    /** [path, frame]: symbols of unit modulus and random phase, the same for all paths of a source. */
    public static ComplexMatrix symbols(Scene scene, int frames, RandomGenerator random) {
        Map<String, double[]> phases = new HashMap<>();
        ComplexMatrix symbols = new ComplexMatrix(scene.paths().size(), frames);
        for (int k = 0; k < symbols.rows(); k++) {
            double[] ofSource = phases.computeIfAbsent(
                    scene.paths().get(k).source(),
                    source -> random.doubles(frames, 0, 2 * Math.PI).toArray());
            for (int t = 0; t < frames; t++) {
                symbols.setPolar(k, t, 1, ofSource[t]);
            }
        }
        return symbols;
    }

    /** What the rows hold of a scene that sends these symbols, with white noise of a power. */
    public Observation observe(Scene scene, ComplexMatrix symbols, double noisePower, RandomGenerator random) {
        ComplexMatrix responses = new ComplexMatrix(scene.paths().size(), weights.rows(geometry) * band.subcarriers());
        List<Position> positions = geometry.positions();
        for (int k = 0; k < responses.rows(); k++) {
            ComplexMatrix rows = combine(atElements(scene.paths().get(k), positions));
            for (int r = 0; r < rows.rows(); r++) {
                responses.rows(k, 1).paste(r * band.subcarriers(), rows.rows(r, 1), 0, band.subcarriers());
            }
        }
        ComplexMatrix frames = symbols.transpose().times(responses);
        double deviation = Math.sqrt(noisePower / 2);
        for (int t = 0; t < frames.rows() && deviation > 0; t++) {
            for (int i = 0; i < frames.columns(); i++) {
                frames.add(t, i, deviation * random.nextGaussian(), deviation * random.nextGaussian());
            }
        }
        return new Observation(geometry, band, weights, frames);
    }

    /** [element, subcarrier]. The phase is linear in frequency, so each subcarrier is the last one turned. */
    private ComplexMatrix atElements(ScenePath path, List<Position> positions) {
        double azimuth = Math.toRadians(path.azimuthDeg());
        double zenith = Math.toRadians(path.zenithDeg());
        ComplexMatrix values = new ComplexMatrix(positions.size(), band.subcarriers());
        for (int m = 0; m < positions.size(); m++) {
            Position r = positions.get(m);
            double nearer = (r.xMetres() * Math.cos(azimuth) + r.yMetres() * Math.sin(azimuth)) * Math.sin(zenith)
                    + r.zMetres() * Math.cos(zenith);
            double radiansPerHz = 2 * Math.PI * (nearer / Band.LIGHT_METRES_PER_SECOND - path.delayNs() * 1e-9);
            values.setPolar(
                    m,
                    0,
                    Math.sqrt(path.power()),
                    Math.toRadians(path.phaseDeg()) + radiansPerHz * band.frequencyHz(0));
            double cos = Math.cos(radiansPerHz * band.spacingHz());
            double sin = Math.sin(radiansPerHz * band.spacingHz());
            double[] re = values.re(m);
            double[] im = values.im(m);
            for (int f = 1; f < band.subcarriers(); f++) {
                values.set(m, f, re[f - 1] * cos - im[f - 1] * sin, re[f - 1] * sin + im[f - 1] * cos);
            }
        }
        return values;
    }

    /** [row, subcarrier]. */
    private ComplexMatrix combine(ComplexMatrix atElements) {
        if (weights instanceof Weights.RingModes modes) {
            int perRing = modes.matrix().columns();
            return ComplexMatrix.stack(IntStream.range(0, geometry.elements() / perRing)
                    .mapToObj(ring -> modes.matrix().times(atElements.rows(ring * perRing, perRing)))
                    .toList());
        }
        if (weights instanceof Weights.General general) {
            return ComplexMatrix.stack(IntStream.range(0, general.firstElement().length)
                    .mapToObj(row -> generalRow(general, row, atElements))
                    .toList());
        }
        return atElements;
    }

    private ComplexMatrix generalRow(Weights.General general, int row, ComplexMatrix atElements) {
        ComplexMatrix sum = new ComplexMatrix(1, band.subcarriers());
        for (int q = 0; q < general.terms().size(); q++) {
            ComplexMatrix term = general.terms().get(q).rows(row, 1);
            ComplexMatrix part = term.times(atElements.rows(general.firstElement()[row], term.columns()));
            for (int f = 0; f < band.subcarriers(); f++) {
                double factor = Math.pow(band.place(f), q);
                sum.add(0, f, factor * part.re(0)[f], factor * part.im(0)[f]);
            }
        }
        return sum;
    }
}
