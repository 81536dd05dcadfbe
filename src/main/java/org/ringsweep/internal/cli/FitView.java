package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.PathEstimate;
import org.ringsweep.Result;
import org.ringsweep.internal.channel.Spreads;
import org.ringsweep.internal.channel.scene.Scene;
import org.ringsweep.internal.estimate.Estimate;
import org.ringsweep.internal.estimate.ml.MoveLog;
import org.ringsweep.internal.support.Circle;
import org.ringsweep.internal.support.Text;

/** What a fit holds beside its list of paths: a summary of all power, its moves and the candidates that it turned down. */
final class FitView {
    /** A delay range that no scene fills. */
    private static final double NO_WRAP_NS = 1e9;

    private FitView() {}

    /** With the figures of the mock's scene beside it, if that is known. Its delay spread is the true one, even if the result's delays wrap. */
    static void printSummary(Result result, @Nullable Scene truth, PrintWriter out) {
        Spreads known = Spreads.of(
                truth == null
                        ? List.of()
                        : truth.paths().stream()
                                .map(path -> new Spreads.Part(
                                        path.azimuthDeg(), path.zenithDeg(), path.delayNs(), path.power()))
                                .toList(),
                List.of(),
                NO_WRAP_NS);
        Double levelDb = result.totalLevelDb();
        out.println("All received power:" + (levelDb == null ? "" : Text.format(" level %.1f dB", levelDb)));
        printFigure("RMS delay spread", result.delaySpreadNs(), known.delayNs(), "ns", out);
        printFigure("Azimuth spread", result.azimuthSpreadDeg(), known.azimuthDeg(), "deg", out);
        printFigure("Zenith spread", result.zenithSpreadDeg(), known.zenithDeg(), "deg", out);
        printFigure("K-factor", result.ricianKFactorDb(), known.ricianDb(), "dB", out);
    }

    private static void printFigure(String name, @Nullable Double value, double known, String unit, PrintWriter out) {
        if (value != null) {
            out.println(Text.format("  %-16s %8.2f %-3s", name, value, unit).stripTrailing()
                    + (Double.isFinite(known)
                            ? Text.format("%s  (the scene's rays: %.2f)", " ".repeat(3 - unit.length()), known)
                            : ""));
        }
    }

    static void printMoves(List<MoveLog.Move> moves, PrintWriter out) {
        out.println(Text.format(
                "%-30s %5s %8s %12s  %s", "Move", "paths", "noise/dB", "objective", "disturbance and array errors"));
        for (MoveLog.Move move : moves) {
            out.println(Text.format(
                    "%-30s %5d %8.1f %12.1f  %s",
                    move.name(),
                    move.paths(),
                    move.noiseDb(),
                    move.objective(),
                    Stream.concat(Stream.of(move.white() ? "white" : "coloured"), move.arrayErrors().stream())
                            .collect(Collectors.joining(", "))));
        }
    }

    static void printRejected(List<Estimate.Rejected> rejected, PrintWriter out) {
        out.println(
                rejected.isEmpty()
                        ? "No candidate was rejected."
                        : "Rejected candidates (azimuth, zenith, delay, power):");
        for (Estimate.Rejected each : rejected) {
            PathEstimate at = each.candidate();
            String place = Stream.of(Circle.shown(at.azimuthDeg(), 2), at.zenithDeg(), at.delayNs())
                    .map(value -> value == null ? Text.format("%9s", "-") : Text.format("%9.2f", value))
                    .collect(Collectors.joining());
            out.println(Text.format("%s %6.1f dB  %s", place, at.powerDb(), each.reason()));
        }
    }
}
