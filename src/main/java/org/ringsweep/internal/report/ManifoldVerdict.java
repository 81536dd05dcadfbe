package org.ringsweep.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ringsweep.internal.antenna.table.Interpolant;
import org.ringsweep.internal.chamber.manifold.FittedManifold;
import org.ringsweep.internal.support.Text;

/** Whether a fitted manifold can be used as it is. */
public record ManifoldVerdict(FittedManifold fitted) {
    private static final double POOR_DB = 10 * Math.log10(Interpolant.Shortfall.COARSE);
    private static final double UNUSABLE_DB = 10 * Math.log10(Interpolant.Shortfall.ALIASED);

    /** The fit's own warnings decide, since a manifold has no limits. */
    private boolean isSound() {
        return fitted.doubts().isEmpty();
    }

    private boolean isPoor() {
        return errorDb() > POOR_DB;
    }

    private double errorDb() {
        return 10 * Math.log10(fitted.survey().error());
    }

    public String word() {
        return isPoor() ? "POOR" : isSound() ? "GOOD" : "CHECK";
    }

    public String summary() {
        int odd = fitted.odd().size();
        return Text.format(
                        "The error is %.1f dB, %s the %.0f dB that a good manifold stays below. ",
                        errorDb(), isPoor() ? "above" : "within", POOR_DB)
                + (odd == 0 ? "No element differs" : Text.count(odd, "element") + (odd == 1 ? " differs" : " differ"))
                + " from the rest."
                + (isSound() ? "" : " Read the warnings before you use it.");
    }

    Html banner() {
        return VerdictSection.banner(
                isPoor() ? "fail" : isSound() ? "pass" : "incomplete",
                word(),
                summary(),
                List.of(),
                fitted.survey().mock());
    }

    /** The error on a line from negligible to unusable. */
    Html scale() {
        Scale scale = Scale.covering("Cross-validation error (dB)", DoubleStream.of(Math.min(-50, errorDb()), 0));
        Chart chart = new Chart(scale, Scale.UNMARKED, 80);
        zone(chart, scale.min(), POOR_DB, "good", "Good");
        zone(chart, POOR_DB, UNUSABLE_DB, "poor", "Poor: weak paths are lost");
        zone(chart, UNUSABLE_DB, 0, "unusable", "Unusable");
        chart.dot(new Chart.Spot(errorDb(), 0.5), 6, "marker", "");
        chart.explain("marker", Text.format("This fit: %.1f dB", errorDb()));
        return chart.figure("Error");
    }

    private static void zone(Chart chart, double fromDb, double toDb, String style, String meaning) {
        chart.area(
                List.of(
                        new Chart.Spot(fromDb, 0),
                        new Chart.Spot(fromDb, 1),
                        new Chart.Spot(toDb, 1),
                        new Chart.Spot(toDb, 0)),
                style);
        chart.explain(style, meaning);
    }
}
