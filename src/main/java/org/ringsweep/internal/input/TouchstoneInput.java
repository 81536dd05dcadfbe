package org.ringsweep.internal.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.Phasors;
import org.ringsweep.internal.antenna.Weights;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.channel.Observation;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.ComplexArray;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.format.storage.NaturalOrder;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;

/** A folder of Touchstone files from a network analyser and a positioner: a file for each element, and one frame. */
record TouchstoneInput(ArrayManifold manifold, Band band) {
    private static final Pattern PARAMETER = Pattern.compile("[sS](?:(\\d)(\\d)|(\\d{1,4})[,_](\\d{1,4}))");

    private static final double CARRIER_TOLERANCE = 1e-4;

    Reading read(Path folder, Optional<String> parameter, boolean conjugated) {
        List<Path> files = Touchstone.filesIn(folder);
        checkSeries(folder, files);
        double[] wantedHz = wantedHz(files.get(0));
        Subcarriers subcarriers = Subcarriers.listed(
                new FrequencyList(
                        wantedHz,
                        (index, text) -> FileProblem.of(
                                files.get(0), Text.format("its point at %.0f Hz %s", wantedHz[index], text))),
                band);
        ComplexArray.checkSize(folder.toString(), 1, (double) files.size() * wantedHz.length);
        ComplexMatrix frames = new ComplexMatrix(1, files.size() * wantedHz.length);
        for (int element = 0; element < files.size(); element++) {
            Path file = files.get(element);
            Touchstone network = Touchstone.read(file);
            Complex[] values = parameter.map(name -> named(network, name)).orElseGet(() -> usual(network, file));
            double[] frequenciesHz = network.frequenciesHz();
            for (int i = 0; i < wantedHz.length; i++) {
                double hz = wantedHz[i];
                Complex value = values[
                        pointAt(hz, frequenciesHz, subcarriers.band())
                                .orElseThrow(() -> FileProblem.of(
                                        file,
                                        Text.format(
                                                "has no point at %.0f Hz, where the bench or the first file has one; %s",
                                                hz, FrequencyGrid.advice(frequenciesHz))))];
                Phasors.put(frames, 0, element * wantedHz.length + i, conjugated ? value.conjugate() : value);
            }
        }
        return new Reading(
                new Observation(manifold, subcarriers.band(), new Weights.Direct(), subcarriers.onBand(frames))
                        .from(subcarriers.places()),
                List.of(),
                Set.of(),
                Layout.ofElements(geometry(), subcarriers.places(), 1, conjugated));
    }

    /** The bench's subcarriers, or all points within its band of a segmented sweep that lacks some. An even sweep should be the bench's own. */
    private double[] wantedHz(Path first) {
        double[] own = Touchstone.read(first).frequenciesHz();
        double[] within =
                Arrays.stream(own).filter(hz -> Subcarriers.isWithin(band, hz)).toArray();
        boolean segmented = within.length > 2
                && new FrequencyGrid(own)
                        .even()
                        .filter(grid -> grid.band().subcarriers() == own.length)
                        .isEmpty();
        return segmented
                        && band.tellsDelay()
                        && Arrays.stream(band.frequenciesHz())
                                .anyMatch(hz -> pointAt(hz, own, band).isEmpty())
                ? within
                : band.frequenciesHz();
    }

    /** A stray file in place of a missing one would shift every element after it. */
    private void checkSeries(Path folder, List<Path> files) {
        Map<String, Long> series =
                files.stream().collect(Collectors.groupingBy(NaturalOrder::pattern, Collectors.counting()));
        if (Collections.max(series.values()) * 4 >= files.size() * 3L) {
            for (Path file : files) {
                if (series.getOrDefault(NaturalOrder.pattern(file), 0L) * 4 <= files.size() && series.size() > 1) {
                    throw FileProblem.of(
                            file, "is not named like the other files; move it out of the folder, or rename it");
                }
            }
        }
        if (files.size() != geometry().elements()) {
            throw FileProblem.of(
                    folder,
                    Text.format(
                            "expected a Touchstone file for each of the bench's %d elements, found %d (%s to %s)",
                            geometry().elements(),
                            files.size(),
                            files.get(0).getFileName(),
                            files.get(files.size() - 1).getFileName()));
        }
    }

    private static Complex[] usual(Touchstone network, Path file) {
        if (network.ports() > 2) {
            throw FileProblem.of(file, "has " + network.ports() + " ports; say which to use, as in --parameter S21");
        }
        return network.parameter(network.ports(), 1);
    }

    private static Complex[] named(Touchstone network, String name) {
        Matcher ports = PARAMETER.matcher(name.strip());
        if (!ports.matches()) {
            throw new InputException("--parameter must be like S21 or S10,2, not " + Spelling.quote(name));
        }
        int first = ports.group(1) == null ? 3 : 1;
        return network.parameter(Integer.parseInt(ports.group(first)), Integer.parseInt(ports.group(first + 1)));
    }

    /** Nothing is interpolated: between two points, a long delay can turn the phase by any angle. */
    private static OptionalInt pointAt(double wantedHz, double[] frequenciesHz, Band band) {
        int found = Arrays.binarySearch(frequenciesHz, wantedHz);
        int above = Math.min(found < 0 ? -found - 1 : found, frequenciesHz.length - 1);
        int nearest =
                above > 0 && wantedHz - frequenciesHz[above - 1] < frequenciesHz[above] - wantedHz ? above - 1 : above;
        double toleranceHz =
                band.tellsDelay() ? Subcarriers.TOLERANCE * band.spacingHz() : CARRIER_TOLERANCE * wantedHz;
        return Math.abs(frequenciesHz[nearest] - wantedHz) > toleranceHz
                ? OptionalInt.empty()
                : OptionalInt.of(nearest);
    }

    private Geometry geometry() {
        return manifold.geometry();
    }
}
