package org.ringsweep.internal.device.rig;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.Demand;
import org.ringsweep.internal.device.RadioModel;
import org.ringsweep.internal.device.RadioUse;
import org.ringsweep.internal.device.soapy.RadioSettings;
import org.ringsweep.internal.format.text.TomlTable;
import org.ringsweep.internal.support.Text;

/**
 * The devices of a bench file. It has at most one of: radios, an AD9361, an analyser.
 *
 * @param radios those that SoapySDR drives
 * @param oscillator that of a CN0566
 */
public record DeviceSettings(
        List<BoardSettings> boards,
        List<RadioSettings> radios,
        @Nullable Ad9361Settings ad9361,
        @Nullable AnalyserSettings analyser,
        @Nullable Remote oscillator) {
    public static final DeviceSettings NONE = new DeviceSettings(List.of(), List.of(), null, null, null);

    private static final int MOST_BOARDS = 1024;
    private static final int MOST_RADIOS = 256;

    /** Guesses for plans: a reading of the clock and one block; 16 blocks of a sixtieth of a second; a dozen commands to iiod. */
    private static final Duration RADIO_LATENCY = Duration.ofMillis(2);

    private static final Duration RADIO_FLUSH = Duration.ofMillis(270);
    private static final Duration IIOD_LATENCY = Duration.ofMillis(20);
    private static final Duration OSCILLATOR_CHECK = Duration.ofMillis(4);

    /** Reads the tables of devices, and no others. */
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
        if (root.has("analyser") && !radioTables.isEmpty()) {
            throw root.problem("has both a [radio] and an [analyser]. Keep the one that receives.");
        }
        boolean onIiod = radioTables.size() == 1 && radioTables.get(0).has("address");
        return new DeviceSettings(
                List.copyOf(boards),
                onIiod ? List.of() : radios(radioTables),
                onIiod ? Ad9361Settings.read(radioTables.get(0)) : null,
                root.has("analyser") ? AnalyserSettings.read(root.table("analyser")) : null,
                root.has("oscillator")
                        ? Remote.read(
                                "oscillator",
                                root.table("oscillator").allow("address", "timeout_ms"),
                                Address.Kind.IIO,
                                OptionalInt.empty())
                        : null);
    }

    private static List<RadioSettings> radios(List<TomlTable> radioTables) {
        List<RadioSettings> radios = new ArrayList<>();
        for (TomlTable table : radioTables) {
            RadioSettings radio = RadioSettings.read(radioTables.size() > 1 ? radios.size() + 1 : 0, table);
            if (radios.stream().anyMatch(other -> other.device().equals(radio.device()))) {
                throw table.problem("device", "is that of an earlier radio; list all its channels in one table");
            }
            if (radioTables.size() > 1 && !(radio.keepsTime() && table.has("channels"))) {
                throw table.problem("each of several radios needs timestamps, and a list of its channels");
            }
            radios.add(radio);
        }
        return List.copyOf(radios);
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** Whether the instrument's timestamps tell where frames begin, as far as is known before it is opened. */
    public boolean keepsTime(Demand demand) {
        return ad9361 == null && listed(demand).allMatch(RadioSettings::keepsTime);
    }

    /** The devices on the network, but for the boards. */
    public List<Remote> remotes() {
        return Stream.of(
                        Stream.ofNullable(oscillator),
                        Stream.ofNullable(ad9361).map(Ad9361Settings::remote),
                        Stream.ofNullable(analyser).map(AnalyserSettings::remote))
                .flatMap(Function.identity())
                .toList();
    }

    /** The radios whose models are known. */
    public List<RadioUse> uses(Demand demand) {
        return ad9361 != null
                ? List.of(ad9361.use(demand))
                : listed(demand).flatMap(radio -> radio.use().stream()).toList();
    }

    private Stream<RadioSettings> listed(Demand demand) {
        return radios.stream().map(radio -> radio.channels().isEmpty() ? radio.withChannels(demand.chains()) : radio);
    }

    /** The boards' resolution, if a profile gives it. */
    public OptionalInt knownBits() {
        return knownBits(boards);
    }

    public static OptionalInt knownBits(List<BoardSettings> boards) {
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
                .plus(longest(listed(demand)
                        .map(radio -> radio.timestamps() && !radio.is(RadioModel.PLUTO) ? RADIO_LATENCY : RADIO_FLUSH)))
                .plus(ad9361 == null ? Duration.ZERO : IIOD_LATENCY)
                .plus(oscillator == null ? Duration.ZERO : OSCILLATOR_CHECK);
    }

    private static Duration longest(Stream<Duration> times) {
        return times.max(Comparator.naturalOrder()).orElse(Duration.ZERO);
    }

    /** The radios, each with a list of its channels, which together are the chains of the demand. */
    public List<RadioSettings> radiosFor(Demand demand) {
        if (radios.isEmpty()) {
            throw demand.problem("has boards but no [radio] or [analyser]. Add one, or rehearse with --mock.");
        }
        List<RadioSettings> listed = listed(demand).toList();
        checkChannels(listed.stream().mapToInt(radio -> radio.channels().size()).sum(), demand);
        return listed;
    }

    static void checkChannels(int given, Demand demand) {
        if (given != demand.chains()) {
            throw demand.problem(Text.format(
                    "the bench needs %s, but [radio] channels lists %d. List one for each chain, with the reference"
                            + " chain last, or choose another [combiner] wiring.",
                    Text.count(demand.chains(), "radio channel"), given));
        }
    }
}
