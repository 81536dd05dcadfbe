package org.ringsweep.internal.device.rig;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.format.text.Spelling;
import org.ringsweep.internal.format.text.TomlTable;

/**
 * One {@code [[board]]} of a bench file.
 *
 * @param number its place in the file, from 1
 * @param shifters for each channel the shifter that it is; if empty, its shifters follow those of the boards before
 * @param timeout for each reply
 * @param settling at the least
 * @param switching how long the switch on its calibration output takes
 */
public record BoardSettings(
        int number,
        Address address,
        @Nullable Profile profile,
        List<Integer> shifters,
        Duration timeout,
        Duration settling,
        Duration switching,
        int baud) {

    /** Enough for a coaxial relay. */
    private static final int USUAL_SWITCH_MS = 25;

    static BoardSettings read(int number, TomlTable table) {
        table.allow("address", "profile", "shifters", "timeout_ms", "settling_us", "switch_ms", "baud");
        Address address = Address.parse(table.string("address"))
                .orElseThrow(() -> table.problem(
                        "address",
                        "cannot be " + Spelling.quote(table.string("address"))
                                + "; write tcp://HOST:PORT, serial:PORT (such as serial:/dev/ttyUSB0) or iio://HOST"));
        Profile profile = table.has("profile") ? Profile.of(table) : null;
        if ((address.kind() == Address.Kind.IIO) != (profile != null && profile.iio() != null)) {
            throw table.problem("an iio:// address and an ADAR1000 profile, such as \"cn0566\", need each other");
        }
        List<Integer> shifters = table.has("shifters")
                ? table.integers("shifters", ChannelMap.UNUSED, Profile.MOST_SHIFTERS)
                : List.of();
        if (table.has("shifters") && shifters.isEmpty()) {
            throw table.problem("shifters", "is empty; give a number for each channel, or leave the key out");
        }
        if (profile != null
                && !shifters.isEmpty()
                && shifters.size() != profile.elements().size()) {
            throw table.problem(
                    "shifters",
                    "needs a number for each of the profile's "
                            + profile.elements().size() + " channels, not " + shifters.size());
        }
        return new BoardSettings(
                number,
                address,
                profile,
                shifters,
                Duration.ofMillis(table.integer("timeout_ms", 10, 60_000, 1000)),
                table.has("settling_us") || profile == null ? Profile.settling(table) : profile.settling(),
                Duration.ofMillis(table.integer("switch_ms", 0, 10_000, USUAL_SWITCH_MS)),
                Profile.baud(table, profile == null ? Profile.USUAL_BAUD : profile.baud()));
    }

    /** A board with the given channels in order, and no profile. */
    public static BoardSettings plain(int number, Address address, Duration timeout) {
        return new BoardSettings(
                number, address, null, List.of(), timeout, Duration.ZERO, Duration.ZERO, Profile.USUAL_BAUD);
    }

    /** For this board's mock, whose switch takes no time. */
    public BoardSettings mocked(Address at, Duration patience) {
        return new BoardSettings(number, at, profile, shifters, patience, settling, Duration.ZERO, baud);
    }

    public String name() {
        return "board " + number + " (" + address + ")";
    }

    /** A guess from the traffic of a step, with a millisecond for each round trip on a network or through USB. */
    Duration timePerStep(int channels) {
        int roundTrips = address.kind() == Address.Kind.IIO ? 3 * channels + channels * 3 / 4 : 2;
        // A latch and its check with their replies, and the upload of one state; a byte takes ten bits.
        long serialBits = address.kind() == Address.Kind.SERIAL ? 10L * (175 + 4L * channels) : 0;
        return Duration.ofMillis(roundTrips).plus(Duration.ofSeconds(serialBits).dividedBy(baud));
    }

    /** The wiring, if it is known without asking the board how many channels it has. */
    public Optional<ChannelMap> map(int firstShifter) {
        if (!shifters.isEmpty()) {
            return Optional.of(new ChannelMap(shifters));
        }
        return Optional.ofNullable(profile)
                .map(known -> new ChannelMap(known.elements().stream()
                        .map(element -> element == ChannelMap.UNUSED ? element : firstShifter + element)
                        .toList()));
    }
}
