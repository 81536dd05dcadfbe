package org.ringsweep.internal.station;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ringsweep.internal.bench.Bench;
import org.ringsweep.internal.bench.BenchText;
import org.ringsweep.internal.channel.scene.Conditions;
import org.ringsweep.internal.device.Closer;
import org.ringsweep.internal.device.Tuning;
import org.ringsweep.internal.device.rig.Address;
import org.ringsweep.internal.device.rig.BoardSettings;
import org.ringsweep.internal.device.rig.DeviceSettings;
import org.ringsweep.internal.device.rig.Fault;
import org.ringsweep.internal.device.rig.Profile;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.format.FileProblem;
import org.ringsweep.internal.format.storage.AtomicFile;
import org.ringsweep.internal.mock.board.MockBoards;
import org.ringsweep.internal.mock.physics.MockAir;
import org.ringsweep.internal.mock.radio.MockStream;
import org.ringsweep.internal.mock.radio.SampleServer;
import org.ringsweep.internal.sweep.Planner;

/** A mock bench that other programs can reach: boards on loopback or pseudo-terminals, and a radio for SoapySDR. */
public final class ServedMock implements AutoCloseable {
    /** The first line of the bench files that it writes, by which it knows those that it may replace. */
    private static final String HEADING =
            "# A mock bench that Ringsweep serves. The addresses hold for as long as it runs.";

    /** The mock makes its samples as they are read, which takes a while on a busy machine. */
    private static final int RADIO_TIMEOUT_MS = 10_000;

    /** A stalled stream shows only by its silence. */
    private static final int STALLING_RADIO_TIMEOUT_MS = 500;

    private final Bench bench;
    private final MockBoards boards;
    private final SampleServer radio;
    private final List<RadioSettings> radios;
    private final Closer closer;

    /** With {@code serial}, boards that speak Ringsweep's protocol go on pseudo-terminals. */
    public ServedMock(Bench bench, Conditions conditions, boolean serial) {
        Planner.checkSize(bench);
        this.bench = bench;
        DeviceSettings devices = bench.devices();
        radios = devices.radios().isEmpty() ? List.of() : devices.radiosFor(bench.demand());
        try (Closer rollback = new Closer()) {
            boards = rollback.add(
                    new MockBoards(bench.demand(), devices.boards(), bench.faults(), conditions.seed(), serial));
            MockAir air = new MockAir(bench, conditions, boards, boards.bits(), boards.settling());
            Tuning tuning = bench.tuning(bench.numerology().subbands().get(0), OptionalDouble.empty());
            radio = rollback.add(
                    new SampleServer(new MockStream(air, bench.faults(), conditions.seed()), boards, tuning));
            closer = rollback.release();
        }
    }

    public List<Address> boardAddresses() {
        return boards.settings().stream().map(BoardSettings::address).toList();
    }

    /** SoapySDR's arguments. */
    public String radioDevice() {
        return radio.device();
    }

    /** What each shifter is driven with now. */
    public int[] codes() {
        return boards.get().codes().clone();
    }

    /** Removes what an earlier mock left at this place, so that the file's presence means ready; refuses any other. */
    public static void clearBenchFile(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : null) {
            String start = in == null ? "?" : new String(in.readNBytes(HEADING.length()), StandardCharsets.UTF_8);
            if (!start.isEmpty() && !start.equals(HEADING)) {
                throw FileProblem.of(file, "exists, and was not written by a mock. Name a new file");
            }
        } catch (IOException e) {
            throw FileProblem.reading(file, e);
        }
        try {
            Files.delete(file);
        } catch (IOException e) {
            throw FileProblem.writing(file, e);
        }
    }

    /** Writes, whole or not at all, the bench with the mocks as its devices. */
    public void writeBenchFile(Path file) {
        StringBuilder text = new StringBuilder(HEADING)
                .append("\n# The next mock that is given this name replaces the file: edit a copy.\n")
                .append(BenchText.of(bench));
        boards.settings().forEach(board -> text.append(boardTable(board)));
        if (radios.size() < 2) {
            text.append(radioTable("[radio]", radio.device(), radios.stream().findAny()));
        }
        for (int unit = 0, first = 0; radios.size() > 1 && unit < radios.size(); unit++) {
            int end = first + radios.get(unit).channels().size();
            text.append(radioTable(
                    "[[radio]]", radio.device() + ",serial=radio-" + (unit + 1), Optional.of(radios.get(unit))));
            text.append("channels = " + IntStream.range(first, end).boxed().toList() + "\n");
            first = end;
        }
        clearBenchFile(file);
        AtomicFile.create(file, text.toString());
    }

    private static String boardTable(BoardSettings board) {
        Profile profile = board.profile();
        return "\n[[board]]\naddress = " + TextNode.valueOf(board.address().toString()) + "\n"
                + (profile == null ? "" : "profile = " + TextNode.valueOf(profile.name()) + "\n")
                + (board.shifters().isEmpty() ? "" : "shifters = " + board.shifters() + "\n")
                + (board.settling().isZero()
                        ? ""
                        : "settling_us = " + board.settling().toNanos() / 1e3 + "\n")
                + "switch_ms = 0\ntimeout_ms = " + board.timeout().toMillis() + "\n";
    }

    private String radioTable(String heading, String device, Optional<RadioSettings> like) {
        boolean stamped = like.map(real -> real.stream().timestamps()).orElse(true);
        boolean stalls = bench.faults().chances().containsKey(Fault.TIMEOUT);
        return "\n" + heading + "\ndevice = \"" + device + "\"\n"
                + (stamped ? "stale_samples = 0\n" : "timestamps = false\n")
                + "timeout_ms = " + (stalls ? STALLING_RADIO_TIMEOUT_MS : RADIO_TIMEOUT_MS) + "\n";
    }

    @Override
    public void close() {
        closer.close();
    }
}
