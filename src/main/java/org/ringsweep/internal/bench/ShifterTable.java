package org.ringsweep.internal.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** The measured transmission of a phase shifter: a Touchstone file for each state, whose natural order gives the codes. */
public final class ShifterTable {
    private static final int MOST_STATES = 4096;

    /** A state whose power is below this share of the mean passes nothing: its file is of something else. */
    private static final double WEAKEST_STATE = 1e-3;

    /** S21 of one state. */
    private record Trace(Path file, double[] frequenciesHz, Complex[] values) {
        /** The last point at or below a frequency. */
        int below(double hz) {
            int found = Arrays.binarySearch(frequenciesHz, hz);
            return found >= 0 ? found : -found - 2;
        }

        /** Magnitude and phase are interpolated apart, since a fixture's delay turns the phase quickly. */
        Complex at(double hz) {
            int low = below(hz);
            if (frequenciesHz[low] == hz) {
                return values[low];
            }
            double share = (hz - frequenciesHz[low]) / (frequenciesHz[low + 1] - frequenciesHz[low]);
            double magnitude = (1 - share) * values[low].norm() + share * values[low + 1].norm();
            double turn = values[low + 1].multiply(values[low].conjugate()).getArgument();
            return Phasors.unit(values[low].getArgument() + share * turn).multiply(magnitude);
        }
    }

    private final Path folder;
    private final List<Trace> states;

    private ShifterTable(Path folder, List<Trace> states) {
        this.folder = folder;
        this.states = states;
    }

    static ShifterTable read(Path folder) {
        List<Path> files = Touchstone.filesIn(folder);
        if (files.size() < 2 || files.size() > MOST_STATES) {
            throw FileProblem.of(
                    folder,
                    "a shifter table needs one Touchstone file for each state, from 2 to " + MOST_STATES
                            + ", but this has " + files.size());
        }
        return new ShifterTable(folder, files.stream().map(ShifterTable::trace).toList());
    }

    /** [state, subcarrier], scaled to a mean power of 1. */
    public ComplexMatrix over(Band band) {
        ComplexMatrix table = new ComplexMatrix(states.size(), band.subcarriers());
        for (int state = 0; state < states.size(); state++) {
            Trace trace = covering(states.get(state), band);
            for (int i = 0; i < band.subcarriers(); i++) {
                Phasors.put(table, state, i, trace.at(band.frequencyHz(i)));
            }
        }
        double meanPower = table.energy() / states.size() / band.subcarriers();
        for (int state = 0; state < states.size(); state++) {
            if (Phasors.power(Phasors.at(table, state, band.subcarriers() / 2)) <= WEAKEST_STATE * meanPower) {
                throw FileProblem.of(
                        states.get(state).file,
                        "S21 is next to nothing in the band. Measure the shifter from port 1 to port 2, or remove this file");
            }
        }
        Phasors.divideRows(table, Collections.nCopies(band.subcarriers(), new Complex(Math.sqrt(meanPower))));
        return table;
    }

    Path folder() {
        return folder;
    }

    /** Writes the points that {@link #over} needs for this band as a table of its own. */
    void write(Path target, Band band) {
        Folders.create(target);
        for (int state = 0; state < states.size(); state++) {
            Trace trace = covering(states.get(state), band);
            StringBuilder text = new StringBuilder("! Only S21 is kept.\n# Hz S RI R 50\n");
            int last = Math.min(trace.values.length - 1, trace.below(band.topHz()) + 1);
            for (int point = trace.below(band.frequencyHz(0)); point <= last; point++) {
                Complex value = trace.values[point];
                text.append(Text.format(
                        "%s 0 0 %s %s 0 0 0 0\n", trace.frequenciesHz[point], value.getReal(), value.getImaginary()));
            }
            AtomicFile.create(target.resolve("state" + state + ".s2p"), text.toString());
        }
    }

    private static Trace trace(Path file) {
        Touchstone network = Touchstone.read(file);
        if (network.ports() != 2) {
            throw FileProblem.of(
                    file,
                    "has " + Text.count(network.ports(), "port") + ", but a shifter's state is a two-port (.s2p)");
        }
        return new Trace(file, network.frequenciesHz(), network.parameter(2, 1));
    }

    private static Trace covering(Trace trace, Band band) {
        double lowestHz = trace.frequenciesHz[0];
        double highestHz = trace.frequenciesHz[trace.frequenciesHz.length - 1];
        if (lowestHz > band.frequencyHz(0) || highestHz < band.topHz()) {
            throw FileProblem.of(
                    trace.file,
                    Text.format(
                            "covers %s to %s, but the band is %s to %s. Measure the shifter over the band, or move [band] center_hz",
                            Text.quantity(lowestHz, "Hz"),
                            Text.quantity(highestHz, "Hz"),
                            Text.quantity(band.frequencyHz(0), "Hz"),
                            Text.quantity(band.topHz(), "Hz")));
        }
        return trace;
    }
}
