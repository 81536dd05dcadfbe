package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.report.Outputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep report}. */
@Command(name = "report", description = "Write the HTML report of a run, or of a campaign as far as it has come.")
@SuppressWarnings("NullAway.Init") // picocli fills the required field
final class ReportCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A recording or a campaign.")
    private Path folder;

    @Option(
            names = "--out",
            paramLabel = "FILE.html",
            description = "A new file for the report. Default: in DIR, unless it is there already.")
    private @Nullable Path file;

    @Override
    public Integer call() {
        boolean campaign = StoredFolder.isCampaign(folder);
        Optional<Path> target = Optional.ofNullable(file);
        target.ifPresent(NewFile::check);
        VerdictView.print(
                campaign ? Outputs.of(CampaignFolder.read(folder), target) : Outputs.ofRecording(folder, target),
                out());
        return Main.DONE;
    }
}
