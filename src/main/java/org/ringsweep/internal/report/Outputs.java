package org.ringsweep.internal.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Journal;
import org.ringsweep.internal.campaign.verdict.Verdict;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;

/**
 * The files that were written for people. Files that exist are left as they are; those of an unfinished campaign have
 * its count of points in their names.
 *
 * @param files the report first
 */
public record Outputs(Verdict verdict, boolean mock, List<String> warnings, List<Path> files) {
    private Outputs(Digest digest, List<Path> files) {
        this(
                digest.verdict(),
                digest.anyMock(),
                digest.warnings().stream()
                        .map(warning -> warning.where() + ": " + warning.text())
                        .toList(),
                files);
    }

    /** With a file named for the report, nothing is written in the folder. */
    public static Outputs of(CampaignFolder folder, Optional<Path> reportFile) {
        Journal journal = folder.journal();
        if (journal.count() == 0) {
            throw FileProblem.of(folder.path(), "has no points yet");
        }
        Subject subject = Subject.of(folder);
        List<Path> files = new ArrayList<>();
        if (reportFile.isPresent()) {
            files.add(addIfAbsent(reportFile.get(), text(() -> ReportPage.of(subject))));
        } else {
            String part = journal.isComplete()
                    ? ""
                    : "-" + journal.count() + "-of-" + folder.header().points();
            files.add(
                    addIfAbsent(folder.path().resolve("report" + part + ".html"), text(() -> ReportPage.of(subject))));
            files.add(addIfAbsent(
                    folder.path().resolve("results" + part + ".csv"),
                    out -> new ResultsCsv(folder.header(), subject.digest().anyDistanceOrSlant())
                            .write(journal.points(), out)));
            if (journal.isComplete()) {
                files.add(addIfAbsent(folder.path().resolve("junit.xml"), text(() -> JunitXml.of(subject))));
            }
        }
        return new Outputs(subject.digest(), files);
    }

    public static Outputs ofRecording(Path folder, Optional<Path> reportFile) {
        Subject subject = Subject.ofRecording(folder);
        Path file = addIfAbsent(reportFile.orElse(folder.resolve("report.html")), text(() -> ReportPage.of(subject)));
        return new Outputs(subject.digest(), List.of(file));
    }

    private static AtomicFile.Content text(Supplier<String> text) {
        return out -> out.write(text.get().getBytes(StandardCharsets.UTF_8));
    }

    private static Path addIfAbsent(Path file, AtomicFile.Content content) {
        if (!Files.exists(file)) {
            AtomicFile.create(file, content);
        }
        return file;
    }
}
