package org.ringsweep.internal.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.estimate.Method;

/** The paper's four result figures and its table of times, and a test on pure noise. */
public enum Figure {
    SNR("SNR (dB)"),
    ANTENNAS("Antennas, in 10 rings"),
    MODES("Highest mode"),
    PATHS("Paths, on 8 subcarriers"),
    NOISE("Paths"),
    TIMES("Rings");

    private static final int USUAL_PATHS = 5;
    private static final double USUAL_SNR_DB = -5;

    private final String axis;

    Figure(String axis) {
        this.axis = axis;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What varies from point to point. */
    public String axis() {
        return axis;
    }

    public List<StudyPoint> points() {
        Synthesis preset = Synthesis.paper(10, 40, 12, 20);
        Stream<StudyPoint> points = switch (this) {
            case SNR ->
                IntStream.rangeClosed(-5, 6).mapToObj(i -> new StudyPoint(5.0 * i, preset, USUAL_PATHS, 5.0 * i));
            case ANTENNAS ->
                IntStream.of(8, 12, 16, 20, 25, 32, 40, 60)
                        .mapToObj(m -> usual(10 * m, Synthesis.paper(10, m, Math.min(12, (m - 1) / 2), 20)));
            case MODES ->
                IntStream.of(2, 4, 6, 8, 10, 12, 14, 16).mapToObj(p -> usual(p, Synthesis.paper(10, 40, p, 20)));
            case PATHS ->
                IntStream.of(2, 3, 4, 5, 6, 8, 10, 12)
                        .mapToObj(k -> new StudyPoint(k, Synthesis.paper(10, 40, 12, 8), k, USUAL_SNR_DB));
            case NOISE -> Stream.of(new StudyPoint(0, preset, 0, 0));
            case TIMES -> Stream.of(usual(20, Synthesis.paper(20, 40, 12, 20)));
        };
        return points.toList();
    }

    private static StudyPoint usual(int x, Synthesis bench) {
        return new StudyPoint(x, bench, USUAL_PATHS, USUAL_SNR_DB);
    }

    /** Those of the paper's own figure, with {@code t-ml}. */
    public List<Method> methods() {
        return switch (this) {
            case SNR, ANTENNAS, TIMES -> List.of(Method.values());
            case MODES, PATHS -> List.of(Method.T_ML, Method.T_CTLS, Method.M_CTLS);
            case NOISE -> List.of(Method.T_ML);
        };
    }
}
