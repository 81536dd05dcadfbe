package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.station.Doctor;
import org.ringsweep.internal.station.Finding;
import org.ringsweep.internal.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ringsweep doctor}. */
@Command(
        name = "doctor",
        description = "Check each device, link and setting of a bench, and say how to mend what fails.")
final class DoctorCommand extends BaseCommand {
    @Parameters(paramLabel = "BENCH.toml", description = "The bench.")
    private Path benchFile = Path.of("");

    @Override
    public Integer call() {
        List<Finding> findings = new ArrayList<>();
        Doctor.examine(BenchFile.read(benchFile), finding -> {
            findings.add(finding);
            out().println(Text.format("%-5s %s", label(finding.verdict()), finding.text()));
        });
        long failed = findings.stream().filter(Finding::failed).count();
        out().println(failed == 0 ? "The bench is ready to measure." : Text.count(failed, "check") + " failed.");
        if (findings.stream().anyMatch(finding -> finding.verdict() == Finding.Verdict.DEVICE_FAILED)) {
            return Main.DEVICE_FAILED;
        }
        return failed == 0 ? Main.DONE : Main.BAD_INPUT;
    }

    private static String label(Finding.Verdict verdict) {
        return switch (verdict) {
            case PASSED -> "ok";
            case DOUBTFUL -> "warn";
            case WRONG_SETTING, DEVICE_FAILED -> "FAIL";
        };
    }
}
