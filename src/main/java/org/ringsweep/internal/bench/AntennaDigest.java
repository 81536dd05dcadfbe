package org.ringsweep.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ringsweep.internal.antenna.Antenna;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Scattering;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.support.Text;

/** Short texts that change when an antenna does. Calibrations and campaigns store them, so they must never change otherwise. */
public final class AntennaDigest {
    private AntennaDigest() {}

    /** Of all but the geometry. Empty for isotropic elements that are not coupled. */
    public static Optional<String> of(Antenna antenna) {
        List<String> parts = new ArrayList<>();
        Elements elements = antenna.elements();
        if (elements instanceof Elements.Formula formula) {
            parts.add(formula.shape().label()
                    + (formula.exponent() == 1 ? "" : Text.format("^%.3f", formula.exponent())));
        } else if (elements instanceof Elements.Sampled sampled) {
            parts.add(
                    "pattern " + of(sampled.table()) + " " + sampled.boresight().label());
        } else if (elements instanceof Elements.Embedded embedded) {
            parts.add("manifold " + of(embedded.table()));
        }
        if (!elements.mounts().isEmpty()) {
            parts.add("mounts "
                    + of(elements.mounts().stream()
                            .flatMapToDouble(mount ->
                                    DoubleStream.of(mount.azimuthDeg(), mount.zenithDeg(), mount.slantDeg()))));
        }
        Scattering coupling = antenna.coupling();
        if (coupling != null) {
            parts.add("coupling "
                    + of(coupling.matrices().stream()
                            .flatMapToDouble(s -> IntStream.range(0, s.rows())
                                    .mapToDouble(
                                            port -> Arrays.stream(s.re(port)).sum()))));
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", parts));
    }

    /** By a weighted mean of each element's values, so coarsely that no rounding of single values moves it. */
    public static String of(PatternTable table) {
        int length = table.values().length / table.elements();
        double unit = Math.sqrt(table.meanGain() * length);
        return of(IntStream.range(0, table.elements()).mapToDouble(element -> {
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += table.values()[element * length + i] * (i % 13 - 5.0);
            }
            return sum / unit / 1e4;
        }));
    }

    /** To six decimals. */
    public static String of(DoubleStream values) {
        return Checksums.ofText(values.mapToObj(value -> Long.toString(Math.round(value * 1e6)))
                        .collect(Collectors.joining(" ")))
                .substring(0, 12);
    }
}
