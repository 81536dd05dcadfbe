package org.ringsweep.internal.device.rig;

import java.util.ArrayList;
import java.util.List;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.format.TomlTable;
import org.ringsweep.internal.support.Text;

/** The boards and radios of a bench file. */
public record DeviceSettings(List<BoardSettings> boards, List<RadioSettings> radios) {
    public static final DeviceSettings NONE = new DeviceSettings(List.of(), List.of());

    private static final int MOST_BOARDS = 1024;
    private static final int MOST_RADIOS = 256;

    /** Reads the keys {@code board} and {@code radio}, and no others. */
    public static DeviceSettings read(TomlTable root) {
        List<TomlTable> boardTables = root.tables("board");
        List<TomlTable> radioTables = root.tables("radio");
        if (boardTables.size() > MOST_BOARDS || radioTables.size() > MOST_RADIOS) {
            throw root.problem("a bench has at most " + MOST_BOARDS + " boards and " + MOST_RADIOS + " radios");
        }
        List<BoardSettings> boards = new ArrayList<>();
        for (TomlTable table : boardTables) {
            BoardSettings board = BoardSettings.read(boards.size() + 1, table);
            if (boards.stream().anyMatch(other -> other.address().equals(board.address()))) {
                throw table.problem("address", "is that of an earlier board; each board needs its own");
            }
            boards.add(board);
        }
        List<RadioSettings> radios = new ArrayList<>();
        for (TomlTable table : radioTables) {
            RadioSettings radio = RadioSettings.read(radioTables.size() > 1 ? radios.size() + 1 : 0, table);
            if (radios.stream().anyMatch(other -> other.device().equals(radio.device()))) {
                throw table.problem("device", "is that of an earlier radio; list all its channels in one table");
            }
            if (radioTables.size() > 1 && !(radio.stream().timestamps() && table.has("channels"))) {
                throw table.problem("each of several radios needs timestamps, and a list of its channels");
            }
            radios.add(radio);
        }
        return new DeviceSettings(List.copyOf(boards), List.copyOf(radios));
    }

    public boolean isEmpty() {
        return boards.isEmpty() && radios.isEmpty();
    }

    /** The radios, each with a list of its channels, which together are the chains of the demand. */
    public List<RadioSettings> radiosFor(Demand demand) {
        if (radios.isEmpty()) {
            throw new InputException("the bench file has boards but no [radio]. Add one, or rehearse with --mock.");
        }
        if (radios.get(0).channels().isEmpty()) {
            return List.of(radios.get(0).withChannels(demand.chains()));
        }
        int given = radios.stream().mapToInt(radio -> radio.channels().size()).sum();
        if (given != demand.chains()) {
            throw new InputException(Text.format(
                    "the bench needs %s, but [radio] channels lists %d. List one for each chain, with the reference"
                            + " chain last, or choose another [combiner] wiring.",
                    Text.count(demand.chains(), "radio channel"), given));
        }
        return radios;
    }
}
