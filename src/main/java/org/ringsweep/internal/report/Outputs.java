package org.ringsweep.internal.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Journal;
import org.ringsweep.internal.campaign.verdict.Verdict;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;

/**
 * The files that were written for people. Files that exist are left as they are; those of an unfinished campaign have its
 * count of points in their names.
 *
 * @param summary a table for the terminal, whose first row is the heading; it may have no rows
 * @param files the report first
 */
public record Outputs(
        Verdict verdict, boolean mock, List<String> warnings, List<List<String>> summary, List<Path> files) {
    /** With a file named for the report, nothing is written in the folder. */
    public static Outputs of(CampaignFolder folder, Optional<Path> reportFile) {
        Journal journal = folder.journal();
        if (journal.count() == 0) {
            throw FileProblem.of(folder.path(), "has no points yet");
        }
        Subject subject = Subject.of(folder);
        Content content = content(subject, folder);
        String part = journal.isComplete()
                ? ""
                : "-" + journal.count() + "-of-" + folder.header().points();
        Outputs outputs =
                withReport(subject, content, reportFile.orElse(folder.path().resolve("report" + part + ".html")));
        if (reportFile.isEmpty()) {
            content.tables(folder)
                    .forEach((name, table) -> outputs.add(folder.path().resolve(name + part + ".csv"), table));
            if (journal.isComplete()) {
                outputs.add(folder.path().resolve("junit.xml"), text(() -> JunitXml.of(subject, outputs.verdict)));
            }
        }
        return outputs;
    }

    /** Writes nothing. */
    public static Verdict verdict(CampaignFolder folder) {
        return folder.journal().count() == 0
                ? new Verdict(0, folder.header().points(), List.of(), List.of())
                : content(Subject.of(folder), folder).verdict();
    }

    private static Content content(Subject subject, CampaignFolder folder) {
        return switch (folder.header().measure()) {
            case PATHS -> new PathContent(subject);
            case MANIFOLD -> new ManifoldContent(subject, folder);
            case BEAMS -> new BeamContent(subject, folder);
        };
    }

    public static Outputs ofRecording(Path folder, Optional<Path> reportFile) {
        Subject subject = Subject.ofRecording(folder);
        return withReport(subject, new PathContent(subject), reportFile.orElse(folder.resolve("report.html")));
    }

    private static Outputs withReport(Subject subject, Content content, Path file) {
        Outputs outputs = new Outputs(
                content.verdict(),
                subject.digest().anyMock(),
                Stream.concat(content.warnings().stream(), subject.digest().warnings().stream())
                        .toList(),
                content.summary(),
                new ArrayList<>());
        outputs.add(file, text(() -> ReportPage.of(subject, content, outputs.verdict, outputs.warnings)));
        return outputs;
    }

    private static AtomicFile.Content text(Supplier<String> text) {
        return out -> out.write(text.get().getBytes(StandardCharsets.UTF_8));
    }

    private void add(Path file, AtomicFile.Content content) {
        if (!Files.exists(file)) {
            AtomicFile.create(file, content);
        }
        files.add(file);
    }
}
