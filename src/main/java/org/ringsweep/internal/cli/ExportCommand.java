package org.ringsweep.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.calibration.CalibrationFile;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.device.Waits;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.storage.NewFile;
import org.ringsweep.internal.recording.Measurement;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.report.ResponseExport;
import org.ringsweep.internal.support.Progress;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.support.Warning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ringsweep export}. */
@Command(
        name = "export",
        description = "Write the frequency responses of a recording, or of each point of a campaign, as .npy or .mat.")
@SuppressWarnings("NullAway.Init") // picocli fills the required fields
final class ExportCommand extends BaseCommand {
    @Parameters(paramLabel = "DIR", description = "A recording, or a campaign that kept its IQ.")
    private Path source;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PATH",
            description = "A new .npy or .mat file; for a campaign, a new folder.")
    private Path target;

    @Option(names = "--format", paramLabel = "npy|mat", description = "The kind of file for a campaign. Default: npy.")
    private ResponseExport.@Nullable Format format;

    @Option(
            names = "--calibration",
            paramLabel = "FILE",
            description = "Use this calibration in place of the recording's own.")
    private @Nullable Path calibrationFile;

    private ResponseExport of(Path recording) {
        Measurement recorded = Recording.read(recording);
        return new ResponseExport(
                calibrationFile == null ? recorded : recorded.calibratedBy(CalibrationFile.read(calibrationFile)));
    }

    @Override
    public Integer call() {
        if (StoredFolder.isCampaign(source)) {
            exportCampaign(CampaignFolder.read(source), Objects.requireNonNullElse(format, ResponseExport.Format.NPY));
        } else {
            ResponseExport.Format named = Stream.of(ResponseExport.Format.values())
                    .filter(kind -> (format == null || format == kind)
                            && target.toString().toLowerCase(Locale.ROOT).endsWith("." + Text.kebab(kind)))
                    .findAny()
                    .orElseThrow(() -> FileProblem.of(
                            target,
                            "end the name with " + (format == null ? ".npy or .mat" : "." + Text.kebab(format))));
            NewFile.check(target);
            ResponseExport export = of(source);
            export.write(target, named).forEach(out()::println);
            printWarnings(export.warnings().stream().map(Warning::text).toList());
        }
        return Main.DONE;
    }

    private void exportCampaign(CampaignFolder campaign, ResponseExport.Format kind) {
        CampaignFolder.checkUnused(target);
        int[] points = IntStream.rangeClosed(1, campaign.header().points())
                .filter(campaign.journal()::has)
                .toArray();
        Progress progress = progress();
        for (int done = 0; done < points.length; done++) {
            Waits.checkInterrupt();
            ResponseExport export = of(campaign.recording(points[done]));
            export.write(Folders.create(target).resolve(Text.format("%06d.%s", points[done], Text.kebab(kind))), kind);
            progress.report("Exporting", done + 1L, points.length);
        }
        out().println(target + ": " + Text.count(points.length, "point"));
    }
}
