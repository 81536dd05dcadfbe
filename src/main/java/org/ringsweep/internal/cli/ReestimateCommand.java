package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.campaign.Reestimation;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.FolderLock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep reestimate}. */
@Command(
        name = "reestimate",
        description = "Estimate a whole campaign again, with another method or calibration, into a new folder.")
@SuppressWarnings("NullAway.Init") // picocli fills the required fields
final class ReestimateCommand extends BaseCommand {
    @Parameters(
            paramLabel = "DIR",
            description = "A campaign that kept its IQ. Its --method and --paths stand unless either is given.")
    private Path source;

    @Option(names = "--out", required = true, paramLabel = "NEW", description = "A new folder for the results.")
    private Path target;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "Use this calibration. Give one for each centre frequency.")
    private List<Path> calibrations = new ArrayList<>();

    @Mixin
    private AnalysisOptions estimator = new AnalysisOptions();

    @Override
    public Integer call() {
        CampaignFolder campaign = CampaignFolder.read(source);
        boolean chosen =
                Stream.of("--method", "--paths").anyMatch(spec.commandLine().getParseResult()::hasMatchedOption);
        Reestimation work = new Reestimation(
                campaign,
                chosen ? estimator.analysis() : campaign.header().analysis(),
                calibrations.stream().map(CalibrationFile::read).toList());
        CampaignFolder.checkUnused(target);
        work.check();
        try (FolderLock lock = FolderLock.take(target)) {
            return VerdictView.conclude(work.into(target, progress()), out());
        }
    }
}
