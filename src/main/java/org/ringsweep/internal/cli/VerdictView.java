package org.ringsweep.internal.cli;

import java.io.PrintWriter;
import java.util.Optional;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.verdict.Check;
import org.ringsweep.internal.campaign.verdict.Verdict;
import org.ringsweep.internal.report.Outputs;
import org.ringsweep.internal.support.Text;

/** The end of a campaign, as the terminal shows it. */
final class VerdictView {
    private VerdictView() {}

    /** Writes the outputs, seals a finished folder, prints the verdict and gives the exit code. */
    static int conclude(CampaignFolder folder, PrintWriter out) {
        Outputs outputs = Outputs.of(folder, Optional.empty());
        folder.seal();
        print(outputs, out);
        return outputs.verdict().checks().stream().allMatch(Check::passed) ? Main.DONE : Main.LIMIT_MISSED;
    }

    static void print(Outputs outputs, PrintWriter out) {
        Verdict verdict = outputs.verdict();
        out.println((outputs.mock() ? "MOCK " : "") + verdict.outcome().word() + ": " + verdict.summary());
        if (!verdict.checks().isEmpty()) {
            out.println();
            for (Check check : verdict.checks()) {
                out.println(Text.format(
                        "  %-7s%-21s%14s   %s",
                        check.passed() ? "met" : "MISSED", check.title(), check.measured(), check.limit()));
            }
            out.println();
        }
        verdict.causes().forEach(out::println);
        outputs.warnings().forEach(warning -> out.println(Paragraph.warning(warning)));
        outputs.files().forEach(out::println);
    }
}
