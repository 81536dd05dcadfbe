package org.ringsweep.internal.fuzz;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.campaign.Plans;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.format.rf.SigmfWriter;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.text.PositionsFile;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.ResponseInput;
import org.ringsweep.internal.input.SavedForms;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.waveform.Numerology;

/** Each parser of files, with a valid file to start from. */
final class Targets {
    /** The reader is given the file, which is spoilt in place. */
    record Target(String name, Path file, Consumer<Path> reader) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final ResponseInput INPUT =
            new ResponseInput(new Cylinder(2, 8, 0.004, 0.005), new Band(28e9, 5, 100e6), OptionalInt.empty(), 2);
    private static final InputOptions VARIABLE_H =
            new InputOptions(Optional.empty(), Optional.empty(), Optional.of("H"), Optional.empty());

    private static final String TOUCHSTONE_2 = """
            [Version] 2.0
            # MHz S DB R 50
            [Number of Ports] 3
            [Number of Frequencies] 2
            [Reference] 50 50
            75
            [Matrix Format] Lower
            [Network Data]
            1 -1 10
            -2 20 -3 30
            -4 40 -5 50 -6 60
            2 -1 10 -2 20 -3 30 -4 40 -5 50 -6 60 ! a comment
            [End]
            """;

    private static final String DEVICES = """
            [[board]]
            address = "tcp://127.0.0.1:5025"
            [radio]
            device = "driver=mock"
            gain_db = 10
            [mock.faults]
            reset = 0.1
            """;

    private final Path folder;
    private final List<Target> targets = new ArrayList<>();

    private Targets(Path folder) {
        this.folder = folder;
    }

    static List<Target> in(Path folder) {
        Targets all = new Targets(folder);
        all.addMeasurements();
        all.addTypedFiles();
        all.addStoredFiles();
        return all.targets;
    }

    private void addMeasurements() {
        SavedForms.write(folder);
        for (String name :
                List.of("h.npy", "version3.npy", "several.npz", "plain.mat", "several.mat", "several-v73.mat")) {
            add(name, file -> INPUT.read(file, VARIABLE_H));
        }
        add("struct.mat", file -> INPUT.read(file, InputOptions.NONE));
        add("vna/position1.s2p", file -> INPUT.read(file.getParent(), InputOptions.NONE));
        write("version2.ts", TOUCHSTONE_2, file -> Touchstone.read(file).parameter(3, 2));

        Numerology numerology = Numerology.of(INPUT.band(), OptionalDouble.empty());
        float[] frame = numerology.soundingFrame(numerology.subbands().get(0));
        float[] frames = new float[8 * frame.length];
        IntStream.range(0, frames.length).forEach(i -> frames[i] = frame[i % frame.length]);
        try (SigmfWriter writer = new SigmfWriter(folder.resolve("iq"), numerology.sampleRateHz(), 16, "")) {
            writer.append(Collections.nCopies(16, frames).toArray(float[][]::new), 28e9, 0, "a note");
            writer.append(Collections.nCopies(16, frames).toArray(float[][]::new), 28e9, 1000, "");
        }
        ResponseInput narrow = new ResponseInput(INPUT.geometry(), new Band(28e9, 1, 0), OptionalInt.empty(), 2);
        add("iq.sigmf-meta", file -> Stream.of(narrow, INPUT).forEach(input -> input.read(file, InputOptions.NONE)));
        write(
                "set.sigmf-collection",
                "{\"collection\": {\"core:streams\": [[\"iq\", \"0\"]]}}",
                file -> narrow.read(file, InputOptions.NONE));
    }

    private void addTypedFiles() {
        write("scene.csv", "A title\n" + SceneFile.text(Conditions.defaultScene(INPUT.band())), SceneFile::read);
        write("positions.csv", "x_mm;y_mm;z_mm\r\n1,5;2;3\r\n\r\n\"4\";5,25;-6\r\n", PositionsFile::read);
        write("devices.toml", Plans.BENCH + DEVICES, BenchFile::read);
        Plans.write(
                folder,
                "interval_s = 0",
                Plans.TURNTABLE,
                "scene = \"scene.csv\"",
                "[turntable]",
                "address = \"tcp://127.0.0.1:4533\"");
        add("plan.toml", file -> Header.of(Plan.read(file, true)));
    }

    private void addStoredFiles() {
        Path campaign = folder.resolve("campaign");
        Plans.rehearse(Plans.write(Folders.create(folder.resolve("rehearsal")), Plans.TURNTABLE), campaign)
                .succeeded();
        Path page = folder.resolve("page.html");
        for (String name : List.of(
                "campaign.json", "journal.jsonl", "starts/000001.json", "calibrations/000005-28000000000Hz.json")) {
            add("campaign/" + name, file -> {
                page.toFile().delete();
                org.ringsweep.internal.report.Outputs.of(CampaignFolder.read(campaign), Optional.of(page));
            });
        }
        Path recording = campaign.resolve("points/000001");
        add("campaign/points/000001/SHA256SUMS", file -> Checksums.verify(recording));
        for (String name : List.of("recording.json", "codes.npy", "iq.sigmf-meta")) {
            add(
                    "campaign/points/000001/" + name,
                    file -> Recording.read(recording).sweep().captures().get(0));
        }
    }

    private void write(String name, String text, Consumer<Path> reader) {
        AtomicFile.create(folder.resolve(name), text);
        add(name, reader);
    }

    private void add(String name, Consumer<Path> reader) {
        targets.add(new Target(name, folder.resolve(name), reader));
    }
}
