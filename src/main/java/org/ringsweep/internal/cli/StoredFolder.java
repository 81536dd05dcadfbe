package org.ringsweep.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.recording.Recording;

/** Tells apart the two kinds of folder that Ringsweep writes. */
final class StoredFolder {
    private StoredFolder() {}

    /** True for a campaign and false for a recording. Anything else is refused. */
    static boolean isCampaign(Path folder) {
        if (!CampaignFolder.isOne(folder) && !Recording.isOne(folder)) {
            throw FileProblem.of(
                    folder, Files.exists(folder) ? "is neither a recording nor a campaign" : "no such folder");
        }
        return CampaignFolder.isOne(folder);
    }

    /** Refuses a campaign where one input is wanted. */
    static Path notACampaign(Path input) {
        if (CampaignFolder.isOne(input)) {
            throw FileProblem.of(input, "is a campaign. Use `ringsweep reestimate`, or name its recordings in points/");
        }
        return input;
    }
}
