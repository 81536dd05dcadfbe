package org.ringsweep.internal.device.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ringsweep.InputException;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.support.Text;

/** The boards and radios of a bench file. */
public record DeviceSettings(List<BoardSettings> boards, List<RadioSettings> radios) {
    public static final DeviceSettings NONE = new DeviceSettings(List.of(), List.of());

    private static final int MOST_BOARDS = 1024;
    private static final int MOST_RADIOS = 256;

    /** Guesses for plans: a reading of the clock and one block, or 16 blocks of a sixtieth of a second. */
    private static final Duration RADIO_LATENCY = Duration.ofMillis(2);

    private static final Duration RADIO_FLUSH = Duration.ofMillis(270);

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

    /** The boards' resolution, if a profile gives it. */
    public OptionalInt knownBits() {
        return boards.stream()
                .flatMap(board -> Stream.ofNullable(board.profile()))
                .mapToInt(Profile::bits)
                .findFirst();
    }

    /** The longest that the file or a profile gives. A board may ask for more once it is open. */
    public Duration knownSettling() {
        return longest(boards.stream().map(BoardSettings::settling));
    }

    /** A rough figure for what a step costs beyond its samples: the slowest board, and a radio's stale samples. */
    public Duration linkTimePerStep(Demand demand) {
        int channels = demand.shifters() / Math.max(1, boards.size());
        return longest(boards.stream().map(board -> board.timePerStep(channels)))
                .plus(longest(radios.stream().map(radio -> radio.stream().timestamps() ? RADIO_LATENCY : RADIO_FLUSH)));
    }

    private static Duration longest(Stream<Duration> times) {
        return times.max(Comparator.naturalOrder()).orElse(Duration.ZERO);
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
