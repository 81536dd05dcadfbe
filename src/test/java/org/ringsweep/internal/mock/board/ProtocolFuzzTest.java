package org.ringsweep.internal.mock.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringsweep.DeviceException;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.ChannelMap;
import org.ringsweep.internal.device.Identity;
import org.ringsweep.internal.device.iio.AdarBoard;
import org.ringsweep.internal.device.iio.IioSetup;
import org.ringsweep.internal.device.link.Inbox;
import org.ringsweep.internal.device.link.Line;
import org.ringsweep.internal.device.link.Link;
import org.ringsweep.internal.device.rig.Faults;
import org.ringsweep.internal.device.rig.Profile;
import org.ringsweep.internal.device.scpi.ScpiBoard;
import org.ringsweep.internal.mock.Telltale;

/**
 * Damages the traffic between each driver and its mock, in both directions. Neither side may throw anything but a
 * {@link DeviceException}, and a latch that the driver accepts must be what the board drives. For a long run give
 * {@code -Dfuzz.cases} and {@code -Dfuzz.seed}.
 */
class ProtocolFuzzTest {
    private static final int CASES = Integer.getInteger("fuzz.cases", 1500);
    private static final int CHANNELS = 8;
    private static final Board.Facts FACTS =
            new Board.Facts(Identity.of("MOCK-BOARD", "1"), CHANNELS, 7, 4, Duration.ZERO, true);
    private static final List<String> FRAGMENTS = List.of(
            "\n",
            "\r\n",
            ";",
            ",",
            "-",
            "0",
            "9999999",
            "99999999999999999999",
            "\0",
            " ",
            "<",
            "&x;",
            "\"",
            "NaN",
            "\u001b[2J");

    private final SplittableRandom random = new SplittableRandom(Long.getLong("fuzz.seed", 1));

    @Test
    void scpi() {
        fuzz(chips -> new ScpiFirmware(FACTS, chips), ScpiBoard::new, 20, true);
    }

    /** iiod has no checksum and leaves it to TCP to guard what it is sent, so a damaged request may go unnoticed. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void iiod(boolean damageRequests) {
        IioSetup setup = Profile.builtIn("cn0566").orElseThrow().iio();
        fuzz(
                chips -> new IiodFirmware(FACTS, setup, chips),
                (name, line) -> new AdarBoard(name, line, setup, 4),
                150,
                damageRequests);
    }

    private void fuzz(
            Function<Chips, Firmware> firmware,
            BiFunction<String, Line, Board> driver,
            int oneIn,
            boolean damageRequests) {
        int accepted = 0;
        for (int run = 0; run < CASES; run++) {
            ControlLines outputs = new ControlLines(CHANNELS);
            Firmware running =
                    firmware.apply(new Chips(outputs, ChannelMap.inOrder(0, CHANNELS), 7, Faults.NONE, random));
            Link link = new DamagingLink(new MockBoard(running, Faults.NONE, random), oneIn, damageRequests);
            List<int[]> table = Telltale.randomStates(3, CHANNELS, 7, run);
            try (Board board = driver.apply("board", new Line(timeout -> link, Duration.ZERO, Duration.ZERO, ""))) {
                board.store(table);
                board.latch(1, false).await();
                board.confirm().await();
                accepted++;
                if (running instanceof ScpiFirmware || !damageRequests) {
                    assertThat(outputs.latched().codes()).as("case %d", run).isEqualTo(table.get(1));
                    assertThat(board.facts().identity()).as("case %d", run).isEqualTo(FACTS.identity());
                }
            } catch (DeviceException refused) {
                assertThat(refused.getMessage()).startsWith("board: ").doesNotContainPattern("\\p{Cc}");
            }
        }
        assertThat(accepted).as("cases that came through").isBetween(CASES / 10, CASES * 9 / 10);
    }

    private String damage(String text, int oneIn) {
        if (random.nextInt(oneIn) > 0) {
            return text;
        }
        int at = random.nextInt(text.length());
        String put = switch (random.nextInt(4)) {
            case 0 -> "";
            case 1 -> String.valueOf((char) random.nextInt(256));
            case 2 -> text.substring(at);
            default -> FRAGMENTS.get(random.nextInt(FRAGMENTS.size()));
        };
        return new StringBuilder(text).replace(at, at + random.nextInt(3), put).toString();
    }

    private final class DamagingLink implements Link, MockBoard.Wire {
        private final Inbox inbox = new Inbox();
        private final StringBuilder input = new StringBuilder();
        private final MockBoard board;
        private final int oneIn;
        private final boolean damageRequests;

        DamagingLink(MockBoard board, int oneIn, boolean damageRequests) {
            this.board = board;
            this.oneIn = oneIn;
            this.damageRequests = damageRequests;
        }

        @Override
        public void send(String text) {
            board.serve(input.append(damageRequests && !text.isEmpty() ? damage(text, oneIn) : text), this);
        }

        @Override
        public void write(String text) {
            inbox.put(damage(text, oneIn));
        }

        @Override
        public Inbox inbox() {
            return inbox;
        }

        @Override
        public void hangUp() {
            inbox.end("hung up");
        }

        @Override
        public void close() {
            hangUp();
        }
    }
}
