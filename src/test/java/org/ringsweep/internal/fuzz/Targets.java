package org.ringsweep.internal.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.antenna.Antenna;
import org.ringsweep.internal.antenna.Band;
import org.ringsweep.internal.antenna.Cylinder;
import org.ringsweep.internal.antenna.Elements;
import org.ringsweep.internal.antenna.Geometry;
import org.ringsweep.internal.antenna.PatternTable;
import org.ringsweep.internal.antenna.Vector3;
import org.ringsweep.internal.antenna.manifold.ArrayManifold;
import org.ringsweep.internal.antenna.table.Referencing;
import org.ringsweep.internal.bench.BenchFile;
import org.ringsweep.internal.bench.BenchTemplate;
import org.ringsweep.internal.bench.RadioFit;
import org.ringsweep.internal.campaign.BeamCampaign;
import org.ringsweep.internal.campaign.Plans;
import org.ringsweep.internal.campaign.plan.Plan;
import org.ringsweep.internal.campaign.store.CampaignFolder;
import org.ringsweep.internal.campaign.store.Header;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.channel.scene.Walk;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.array.Npy;
import org.ringsweep.internal.format.array.NpzWriter;
import org.ringsweep.internal.format.pattern.ManifoldFile;
import org.ringsweep.internal.format.pattern.PatternFiles;
import org.ringsweep.internal.format.rf.SigmfWriter;
import org.ringsweep.internal.format.rf.Touchstone;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.format.storage.Checksums;
import org.ringsweep.internal.format.storage.Folders;
import org.ringsweep.internal.format.text.PositionsFile;
import org.ringsweep.internal.format.text.SceneFile;
import org.ringsweep.internal.format.text.TextFile;
import org.ringsweep.internal.input.Form;
import org.ringsweep.internal.input.FrequencyList;
import org.ringsweep.internal.input.InputOptions;
import org.ringsweep.internal.input.Mask;
import org.ringsweep.internal.input.ResponseInput;
import org.ringsweep.internal.input.ResponsesByDirection;
import org.ringsweep.internal.input.SampleTimes;
import org.ringsweep.internal.input.SavedForms;
import org.ringsweep.internal.recording.Recording;
import org.ringsweep.internal.support.Text;
import org.ringsweep.internal.tensor.ComplexMatrix;
import org.ringsweep.internal.waveform.Numerology;
import org.ringsweep.internal.worker.Exchange;
import org.ringsweep.internal.worker.Wire;
import org.ringsweep.testing.Outcome;

/** Each parser of files, with a valid file to start from. */
final class Targets {
    /** The reader is given the file, which is spoilt in place. */
    record Target(String name, Path file, Consumer<Path> reader) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final ResponseInput INPUT = new ResponseInput(
            ArrayManifold.isotropic(new Cylinder(2, 8, 0.004, 0.005)),
            new Band(28e9, 5, 100e6),
            OptionalInt.empty(),
            2);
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
        all.addForms();
        all.addTypedFiles();
        all.addPatterns();
        all.addStoredFiles();
        all.addChamber();
        return all.targets;
    }

    private void addForms() {
        String listed = Arrays.stream(INPUT.band().frequenciesHz())
                .mapToObj(Double::toString)
                .collect(Collectors.joining("\n", "frequency_hz\nHz\n", "\n"));
        write(
                "frequencies.csv",
                listed,
                file -> INPUT.read(
                        folder.resolve("h.npy"),
                        InputOptions.NONE.with(new Form(
                                false,
                                false,
                                Optional.of(FrequencyList.read(file)),
                                Mask.NONE,
                                OptionalLong.empty(),
                                Optional.empty()))));
        write(
                "uneven.csv",
                "frequency_hz\n27.81e9\n27.9137e9\n28.0021e9\n28.1e9\n28.1777e9\n",
                file -> INPUT.read(
                        folder.resolve("h.npy"),
                        InputOptions.NONE.with(
                                Form.PLAIN.with(Optional.of(FrequencyList.read(file)), Optional.empty()))));
        write(
                "request",
                "{\"words\": [\"estimate\", \"h\"], \"stamps\": {\"a\": \"b\"}, \"frequency_hz\": [1e9, 2e9], \"arrays\": {\"h\": [2, 1]}}\n"
                        + "x".repeat(32),
                Targets::receive);
        ComplexMatrix values = new ComplexMatrix(1, 64);
        IntStream.range(0, 64).forEach(i -> values.setPolar(0, i, 1, i));
        Npy.writeFrames(folder.resolve("e.npy"), values.columns(0, 20), 4, 5);
        Npy.writeFrames(folder.resolve("e-weights.npy"), values, 4, 16);
        new NpzWriter()
                .real("version", new double[] {1}, 1)
                .real("row_noise", new double[] {1, 2, 1, 1}, 4)
                .real("row_times_s", new double[] {0, 3, 1, 2}, 4)
                .write(folder.resolve("e-sweep.npz"));
        Stream.of("e-weights.npy", "e-sweep.npz")
                .forEach(name -> add(name, file -> INPUT.read(folder.resolve("e.npy"), InputOptions.NONE)));
        ComplexMatrix seconds = new ComplexMatrix(3, 4);
        IntStream.range(0, 12).forEach(i -> seconds.set(i / 4, i % 4, i, 0));
        Npy.writeFrames(folder.resolve("times.npy"), seconds, 4);
        add("times.npy", file -> SampleTimes.of(Npy.open(file), file.toString()));
    }

    /** The worker ends with a message where its pipe holds no request. */
    private static void receive(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Exchange exchange = new Exchange(new Wire(in, OutputStream.nullOutputStream()));
            while (exchange.next()) {
                exchange.completed(InputOptions.NONE);
            }
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        } catch (InputException refusal) {
            // A Python caller has no file: it is told which of its arguments is wrong.
            throw refusal.getMessage().matches("(?s)(frequency_hz|array)\\b.*")
                    ? FileProblem.of(file, refusal.getMessage())
                    : refusal;
        }
    }

    private void addMeasurements() {
        SavedForms.write(folder);
        for (String name : List.of(
                "h.npy", "version3.npy", "several.npz", "plain.mat", "several.mat", "object.mat", "several-v73.mat")) {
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
        ResponseInput narrow = new ResponseInput(INPUT.manifold(), new Band(28e9, 1, 0), OptionalInt.empty(), 2);
        add("iq.sigmf-meta", file -> Stream.of(narrow, INPUT).forEach(input -> input.read(file, InputOptions.NONE)));
        write(
                "set.sigmf-collection",
                "{\"collection\": {\"core:streams\": [[\"iq\", \"0\"]]}}",
                file -> narrow.read(file, InputOptions.NONE));
    }

    private void addTypedFiles() {
        write("scene.csv", "A title\n" + SceneFile.text(Conditions.defaultScene(INPUT.band())), SceneFile::read);
        write("walk.csv", SceneFile.text(Walk.demonstration(INPUT.band())), SceneFile::read);
        write("positions.csv", "x_mm;y_mm;z_mm\r\n1,5;2;3\r\n\r\n\"4\";5,25;-6\r\n", PositionsFile::read);
        write("devices.toml", Plans.BENCH + DEVICES, BenchFile::read);
        BenchTemplate.CN0566.companions().forEach((name, text) -> AtomicFile.create(folder.resolve(name), text));
        for (BenchTemplate template : List.of(BenchTemplate.VNA, BenchTemplate.CN0566)) {
            write(
                    Text.kebab(template) + ".toml",
                    template.text().replaceAll("#.*", ""),
                    file -> RadioFit.faults(BenchFile.read(file)));
        }
        Plans.write(
                folder,
                "interval_s = 0",
                Plans.TURNTABLE,
                "scene = \"scene.csv\"",
                "[turntable]",
                "address = \"tcp://127.0.0.1:4533\"");
        add("plan.toml", file -> Header.of(Plan.read(file, true)));
    }

    private void addPatterns() {
        Path patterns = Folders.create(folder.resolve("patterns"));
        Function<String, String> rows = format -> IntStream.range(0, 40)
                .mapToObj(i -> Text.format(
                        format,
                        i / 8 * 45,
                        i % 8 * 45,
                        1 + Math.sin(i / 8 * Math.PI / 4) * (2 + Math.cos(i * Math.PI / 4)) / 9))
                .collect(Collectors.joining("\n", "", "\n"));
        Map<String, String> texts = new TreeMap<>(Map.of(
                "one.ffd",
                "0 180 5\n0 315 8\nFrequencies 1\nFrequency 2.8e10\n" + rows.apply("%3$f 0 0.1 0"),
                "one.ffs",
                "// CST Farfield Source File\n3.0\nFarfield\n1\n0 0 0\n0 0 1\n1 0 0\n1\n1\n1\n2.8e10\n8 5\n"
                        + rows.apply("%2$d %1$d %3$f 0 0 0"),
                "one.txt",
                "Theta [deg.] Phi [deg.] Abs(E)[V/m] Abs(Theta)[V/m] Phase(Theta)[deg.] Abs(Phi)[V/m] Phase(Phi)[deg.] Ax.Ratio[]\n---\n"
                        + rows.apply("%d %d 1 %f 0 0 0 40"),
                "one.out",
                "FREQUENCY : 2.8E+04 MHz\n--- RADIATION PATTERNS ---\nEXP(-JKR)/R: 1.0E-01 AT PHASE: -200.05 DEGREES\n"
                        + rows.apply("%d %d 0 0 0 0 0 LINEAR %f 0 0 0"),
                "one.ffe",
                "##File Type: Far field\n** a comment\n#Frequency: 2.8E+10\n#U-Vector: (1, 0, 0)\n#No. of Theta Samples: 5\n#No. of Phi Samples: 8\n"
                        + "# \"Theta\" \"Phi\" \"Re(Etheta)\" \"Im(Etheta)\" \"Re(Ephi)\" \"Im(Ephi)\"\n"
                        + rows.apply("%d %d %f 0 0 0"),
                "cut.csv",
                "Theta (deg),Phi (deg),Freq (GHz),Gain (dBi),Phase (deg)\n"
                        + IntStream.range(-6, 6)
                                .mapToObj(i -> 30 * i + ",20,28,1,0\n")
                                .collect(Collectors.joining()),
                "one.csv",
                "zenith_deg,azimuth_deg,re,im\n" + rows.apply("%d,%d,%f,0")));
        Consumer<Path> read = file -> {
            PatternTable table = PatternFiles.at(file).read(28e9);
            Geometry one = new Cylinder(1, 1, 0.004, 0);
            ArrayManifold.of(
                            new Antenna(
                                    one,
                                    true,
                                    new Elements.Embedded(Referencing.of(table, one, Optional.empty())
                                            .apply(table, one)),
                                    null),
                            INPUT.band())
                    .toward(Vector3.X, 28e9);
        };
        texts.forEach((name, text) -> write("patterns/" + name, text, read));
        ManifoldFile.write(
                patterns.resolve("one.npz"),
                PatternFiles.at(patterns.resolve("one.ffd")).read(28e9),
                0);
        add("patterns/one.npz", read);
        AtomicFile.create(Folders.create(patterns.resolve("hfss")).resolve("e_1.ffd"), texts.get("one.ffd"));
        write(
                "patterns/hfss/e.txt",
                "Source File X Y Z\nA[1]:1 e_1 0 1e-2 0\n",
                file -> PatternFiles.at(file.getParent()).positions());
        write(
                "facing.csv",
                "x_m,y_m,z_m,facing_azimuth_deg,facing_zenith_deg\n0,0,0,10,80\n1,0,0,20,90\n",
                PositionsFile::readFacing);
        write(
                "near.csv",
                "azimuth_deg,zenith_deg,delay_ns,distance_m,slant_deg\n1,2,3,4,5\n6,7,8,,\n9,8,7,inf,0\n",
                SceneFile::read);
        write(
                "elements.toml",
                Plans.BENCH + "\n[element]\npattern = \"cosine\"\nexponent = 2\nslant_deg = [45, -45]\n",
                BenchFile::read);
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

    private void addChamber() {
        write(
                "directions.csv",
                "azimuth_deg,zenith_deg,slant_deg,distance_m\n0,90,0,2\n10,-80,,inf\n20,70,90,\n",
                file -> ResponsesByDirection.aspects(file, null));
        write("outline.toml", Plans.BENCH, BenchFile::outline);
        Path frozen = Path.of("src/test/resources/frozen");
        Outcome.of(
                        "cp",
                        "-r",
                        frozen.resolve("campaign-2-beams").toString(),
                        frozen.resolve("measured-manifold-1.npz").toString(),
                        folder.toString())
                .succeeded();
        add(
                "measured-manifold-1.npz",
                file -> Optional.ofNullable(PatternFiles.at(file).read(28e9).survey())
                        .ifPresent(survey -> survey.covers(Vector3.X)));
        write(
                "beams.toml",
                "bench = 'bench.toml'\n"
                        + TextFile.read(frozen.resolve("campaign-2-beams/plan.toml"))
                                .replaceFirst("bench = .*", "")
                        + "[turntable]\naddress = 'tcp://127.0.0.1:4533'\nelevation = 'slant'\nelevation_zero_deg = 10\n",
                file -> Header.of(Plan.read(file, true)));
        for (String name : List.of("campaign.json", "responses/000002.npz")) {
            add(
                    "campaign-2-beams/" + name,
                    file -> new BeamCampaign(CampaignFolder.read(folder.resolve("campaign-2-beams"))).codebooks());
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
